import { css } from 'lit';
import { SavedViews, viewStyles } from '../../../views/index.js';
import type { ToolApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { toolBar, toolBarStyles, type ToolName } from '../../shared/tool-bar.js';
import { GridSubject } from './grid-subject.js';

/** A slow store holds the first rows back for no longer than this. */
const LONGEST_HOLD_MS = 1500;

const styles = css`
  ${toolBarStyles}
  ${viewStyles}
`;

/** Named views of the grid's state, in a bar above the header. */
class Views implements BuiltInHooks, ToolApi {
  readonly styles = styles;

  readonly #grid: BuiltInContext<ToolName>;
  readonly #subject: GridSubject;
  readonly #views: SavedViews;
  readonly #timer: ReturnType<typeof setTimeout>;
  #mayHold = true;

  constructor(grid: BuiltInContext<ToolName>) {
    this.#grid = grid;
    this.#subject = new GridSubject(grid);
    this.#views = new SavedViews(grid.element, this.#subject);
    this.#timer = setTimeout(() => this.#release(), LONGEST_HOLD_MS);
  }

  get busy(): boolean {
    return this.#views.busy;
  }

  /** So a source is asked once, and the user does not see rows that the default view leaves out. */
  get holdsRows(): boolean {
    return this.#mayHold && this.#views.awaitsDefault && (this.#subject.isReady || this.#grid.records.awaitsLimits);
  }

  update(): void {
    const wasHolding = this.#views.awaitsDefault;
    this.#views.update();
    // Lit ignores a request while it updates.
    if (wasHolding && !this.#views.awaitsDefault) queueMicrotask(() => this.#release());
  }

  above(): unknown {
    return toolBar(this.#grid);
  }

  tool(): unknown {
    return this.#views.render();
  }

  destroy(): void {
    clearTimeout(this.#timer);
    this.#views.destroy();
  }

  #release(): void {
    clearTimeout(this.#timer);
    this.#mayHold = false;
    this.#grid.requestUpdate();
  }
}

export const plugin: BuiltInPlugin = (grid) => new Views(grid);

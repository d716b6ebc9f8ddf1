import { css, html, nothing } from 'lit';
import { isSame } from '../../../../base/values.js';
import { icon } from '../../../../core/icons.js';
import type { Filter } from '../../../../data/query/query.js';
import type { ToolApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { messages } from '../../filters/messages.js';
import { messages as gridMessages } from '../../messages.js';
import { barStyles } from '../../shared/bar-styles.js';
import { ColumnFields } from '../../shared/column-fields.js';
import { chipStyles, renderChips } from '../../shared/filter-chips.js';
import { clearFilters, join, split } from '../../shared/split-filter.js';
import type { BuilderDialog } from './builder-dialog.js';

const FUNNEL = 'M2.5 3.5h11L9.5 8.5v4l-3 1v-5z';

const styles = css`
  ${barStyles}
  ${chipStyles}

  .filter-bar {
    padding-inline: 4px;
    font-size: 0.93em;
  }

  .filter-bar > .button,
  .tool-bar > .open-builder {
    min-height: 28px;
    padding-inline: 8px;
    color: var(--_accent);
  }

  .filter-bar > .filter-chips:first-child {
    margin-inline-start: 4px;
  }

  .builder-dialog {
    --x-dialog-width: 56em;
  }
`;

/** A bar above the rows, with the filter's conditions as chips and the button that opens the filter builder. */
class FilterBar implements BuiltInHooks, ToolApi {
  readonly styles = styles;
  busy = false;

  readonly #grid: BuiltInContext<'filters'>;
  readonly #fields: ColumnFields;
  #dialog?: BuilderDialog;

  constructor(grid: BuiltInContext<'filters'>) {
    this.#grid = grid;
    this.#fields = new ColumnFields(grid);
  }

  above(): unknown {
    const grid = this.#grid;
    const { filterBuilder, views, findBar } = grid.element;
    // Where there is a tool bar, the button stands in that.
    const hasButton = filterBuilder && !views && !findBar;
    const chips = renderChips(grid, this.#fields.current);
    const clear = html`<button class="button quiet" part="button" @click=${() => clearFilters(grid)}>
      ${grid.t(gridMessages.clearFilters)}
    </button>`;
    // The filter row has this button in its own bar.
    const canClear = chips !== nothing && !grid.use('filters');
    const bar = html`<div class="bar filter-bar" part="filter-bar">
      ${hasButton ? this.tool() : nothing} ${chips} ${canClear ? clear : nothing}
    </div>`;
    const dialog = filterBuilder ? this.#dialog?.render(this.#fields.setup) : nothing;
    return html`${hasButton || chips !== nothing ? bar : nothing}${dialog}`;
  }

  tool(): unknown {
    const grid = this.#grid;
    if (!grid.element.filterBuilder) return nothing;
    return html`<button class="button quiet open-builder" part="button" aria-haspopup="dialog" @click=${this.#open}>
      ${icon(FUNNEL)}${grid.t(messages.builder)}
    </button>`;
  }

  readonly #open = async (): Promise<void> => {
    const grid = this.#grid;
    this.busy = true;
    try {
      const { BuilderDialog } = await import('./builder-dialog.js');
      this.#dialog ??= new BuilderDialog(grid, (filter) => this.#apply(filter));
      this.#dialog.open(split(grid.element.filter).filter);
    } catch (error) {
      grid.fail(error, () => void this.#open());
    } finally {
      this.busy = false;
      grid.requestUpdate();
    }
  };

  #apply(filter: Filter | undefined): void {
    const grid = this.#grid;
    const before = split(grid.element.filter);
    if (isSame(filter, before.filter)) return;
    grid.element.filter = join(grid, { ...before, filter });
    grid.state.announce(true);
  }
}

export const plugin: BuiltInPlugin = (grid) => new FilterBar(grid);

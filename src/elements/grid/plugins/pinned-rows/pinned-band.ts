import { html, nothing } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { toError } from '../../../../base/errors.js';
import type { Renderer } from '../../../../core/renderer.js';
import type { Column } from '../../columns/column.js';
import type { GridCellContext, GridHeading } from '../../columns/options.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { Widget } from '../../contract/decorations.js';
import type { Band, Extent } from '../../contract/view.js';
import { messages } from '../../messages.js';

export type PinnedContext = BuiltInContext<'readyCells' | 'spans'>;
export type Edge = 'top' | 'bottom';

/** What a cell shows: a heading or a widget. */
interface Look {
  heading?: GridHeading;
  widget?: Widget;
  parts?: string | null;
}

class WidgetDirective extends Directive {
  #made?: { create: Widget['create']; node: Node };

  render(widget: Widget): Node {
    if (this.#made?.create !== widget.create) this.#made = { create: widget.create, node: widget.create() };
    widget.update(this.#made.node);
    return this.#made.node;
  }
}

const showWidget = directive(WidgetDirective);

function withArguments<Args extends unknown[]>(renderer: Renderer<Args>, ...args: Args): Renderer<[]> {
  if (typeof renderer === 'function') return () => renderer(...args);
  return {
    create: () => renderer.create(),
    update: (node) => renderer.update(node, ...args),
    destroy: (node) => renderer.destroy?.(node),
  };
}

/** One pinned item, as a row of the header or footer whose cells look like those of the body. */
export class PinnedBand implements Band {
  readonly name = 'pinned';
  readonly item: unknown;

  readonly #grid: PinnedContext;
  readonly #edge: Edge;
  readonly #index: number;
  /** The view runs a renderer again when it is another, and its nodes may hold the focus. */
  readonly #renderers = new WeakMap<Column, { text: string; renderer: Renderer<[]> }>();
  #hasReported = false;

  constructor(grid: PinnedContext, item: unknown, edge: Edge, index: number) {
    this.#grid = grid;
    this.item = item;
    this.#edge = edge;
    this.#index = index;
  }

  get parts(): string {
    try {
      return `pinned-${this.#edge}-row ${this.#grid.element.rowParts?.(this.item) ?? ''}`;
    } catch (error) {
      this.#report(error);
      return `pinned-${this.#edge}-row`;
    }
  }

  extentOf(index: number): Extent | undefined {
    return this.#grid.use('spans')?.extentOf(this.item, index);
  }

  partsOf(column: Column): string | null | undefined {
    return this.#lookOf(column).parts;
  }

  headingOf(column: Column): GridHeading | undefined {
    return this.#lookOf(column).heading;
  }

  content(column: Column): unknown {
    const { widget } = this.#lookOf(column);
    return widget ? html`<div class="label">${showWidget(widget)}</div>` : nothing;
  }

  #lookOf(column: Column): Look {
    if (column.builtIn) return {};
    try {
      return { ...this.#contentOf(column), parts: column.options.cellParts?.(this.item) };
    } catch (error) {
      this.#report(error);
      return { heading: this.#grid.t(messages.cellFailed), parts: 'failed-cell' };
    }
  }

  #contentOf(column: Column): Look {
    const { item } = this;
    const grid = this.#grid;
    const { renderer, button } = column.options;
    const text = grid.textOf(column, item);
    const ownKey = grid.records.keyOfItem(item);
    const key = ownKey ?? this.#index;
    if (renderer) {
      if (this.#renderers.get(column)?.text !== text) {
        const place = { key, index: this.#index, pinned: this.#edge, column: column.options };
        const context: GridCellContext = { ...place, value: column.read(item), text, locale: grid.locale };
        this.#renderers.set(column, { text, renderer: withArguments(renderer, item, context) });
      }
      return { heading: this.#renderers.get(column)!.renderer };
    }
    // A row of totals is no record for a button to act on.
    const widget = button && ownKey === undefined ? undefined : grid.use('readyCells')?.widgetFor(column, item, key);
    return widget ? { widget } : { heading: text || undefined };
  }

  #report(error: unknown): void {
    if (!this.#hasReported) console.error('<x-grid> could not draw a pinned row.', toError(error));
    this.#hasReported = true;
  }
}

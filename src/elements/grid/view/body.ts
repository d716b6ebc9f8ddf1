import { toError } from '../../../base/errors.js';
import type { Key } from '../../../base/keys.js';
import type { Renderer } from '../../../core/renderer.js';
import { isRecordRow, type Row, type RowModel } from '../../../data/rows/row-model.js';
import type { Column } from '../columns/column.js';
import type { GridCellContext } from '../columns/options.js';
import type { CellDecoration, RowDecoration } from '../contract/decorations.js';
import type { BuiltInHooks, Plugins } from '../contract/hooks.js';
import { messages } from '../messages.js';
import type { Cell, ColumnSlot } from './cell.js';
import { recycle } from './recycle.js';
import { RowView } from './row-view.js';

export interface BodyHost {
  readonly element: Element & { readonly rowParts?: (item: unknown) => string | null | undefined };
  readonly plugins: Plugins;
  readonly locale: string;
  t(key: string): string;
  textOf(column: Column, item: unknown): string;
}

/** What the body is to show. */
export interface BodyFrame {
  rows: RowModel;
  indexes: readonly number[];
  /** Those of the indexes that plugins keep. */
  kept: readonly number[];
  slots: readonly ColumnSlot[];
  headerRows: number;
  /** Whether anything but the scroll position may have changed. If not, only the rows that entered are written. */
  everything: boolean;
  scrolling: boolean;
}

const ODD_ROW: RowDecoration = { parts: ['odd-row'] };
const EVEN_ROW: RowDecoration = { parts: ['even-row'] };
const FAILED_CELL: CellDecoration = { parts: ['failed-cell'] };
const UNDECORATED: readonly CellDecoration[] = [];
const MAX_ROW_REVISIONS = 1000;

/** Keeps a pool of row elements, and fills those that come into view. */
export class Body {
  /** In the order of their indexes. */
  views: readonly RowView[] = [];

  readonly #host: BodyHost;
  readonly #rowSizes: () => ResizeObserver | undefined;
  /** Counts the times that renderers were told to run again: for all rows, and for single ones. */
  #revision = 0;
  readonly #revisions = new Map<Key, number>();
  readonly #reported = new Set<string>();
  #last?: BodyFrame;
  /** The plugins that have a say in cells. A plain grid has none, and need not ask for each cell. */
  #cellPlugins: readonly BuiltInHooks[] = [];

  constructor(host: BodyHost, rowSizes: () => ResizeObserver | undefined) {
    this.#host = host;
    this.#rowSizes = rowSizes;
  }

  invalidate(key?: Key): void {
    if (key !== undefined && this.#revisions.size <= MAX_ROW_REVISIONS) {
      this.#revisions.set(key, (this.#revisions.get(key) ?? 0) + 1);
      return;
    }
    this.#revision++;
    this.#revisions.clear();
  }

  revisionOf(key: Key): string {
    return `${this.#revision} ${this.#revisions.get(key)}`;
  }

  draw(container: Element, frame: BodyFrame): void {
    const { rows, indexes, kept, slots, headerRows, everything, scrolling } = frame;
    const last = this.#last;
    this.#last = frame;
    this.#cellPlugins = this.#host.plugins.list.filter((plugin) => plugin.decorateCell);
    this.views = recycle(container, this.views, indexes, () => this.#createView(), { postponed: scrolling });
    for (const view of this.views) {
      const entered = view.index !== view.id;
      const isKept = kept.includes(view.id);
      if (view.setSlots(slots) || entered || everything || !view.row) {
        // A row that is kept for the focus may outlive its page in the cache.
        const outlivesPage = isKept && !entered && rows === last?.rows;
        view.index = view.id;
        view.row = rows.rowAt(view.index) ?? (outlivesPage ? view.row : undefined);
        view.element.ariaRowIndex = String(headerRows + view.index + 1);
        this.#fillRow(view);
      } else if (isKept || last?.kept.includes(view.id)) {
        // Why a row is kept may show in it, and change with the scroll position alone.
        this.#decorateRow(view);
      }
    }
  }

  redecorate(): void {
    for (const view of this.views) this.#decorateRow(view);
  }

  #createView(): RowView {
    const view = new RowView(this.#host.element, () => this.#rowSizes()?.unobserve(view.element));
    this.#rowSizes()?.observe(view.element);
    return view;
  }

  #fillRow(view: RowView): void {
    const { row, index, element } = view;
    element.classList.toggle('loading', !row);
    element.classList.toggle('even', index % 2 === 1);
    for (const cell of view.cells) this.#fillCell(cell, row, index);
    this.#decorateRow(view);
  }

  #decorateRow(view: RowView): void {
    const { row, index } = view;
    const { element, plugins } = this.#host;
    const decorations = [index % 2 ? EVEN_ROW : ODD_ROW];
    try {
      const parts = isRecordRow(row) && element.rowParts?.(row.item);
      if (parts) decorations.push({ parts: [parts] });
    } catch (error) {
      this.#report('rowParts', error);
    }
    for (const plugin of plugins.list) {
      const decoration = plugin.decorateRow?.(row, index);
      if (decoration) decorations.push(decoration);
    }
    view.decorate(decorations);
  }

  #fillCell(cell: Cell, row: Row | undefined, index: number): void {
    const { column } = cell;
    let decorations = UNDECORATED;
    try {
      for (const plugin of this.#cellPlugins) {
        const decoration = plugin.decorateCell?.(row, column, index);
        if (decoration) decorations = [...decorations, decoration];
      }
      const hasContent = this.#showDecorationContent(cell, decorations);
      if (!hasContent) this.#showValue(cell, row, index);
      const parts = isRecordRow(row) && column.options.cellParts?.(row.item);
      if (parts) decorations = [...decorations, { parts: [parts] }];
    } catch (error) {
      this.#report(`the column "${column.key}"`, error);
      cell.showText(this.#host.t(messages.cellFailed));
      decorations = [...decorations, FAILED_CELL];
    }
    cell.decorate(decorations);
  }

  /** Shows what decorations put before a cell's content and in its place, and says whether they replace it. */
  #showDecorationContent(cell: Cell, decorations: readonly CellDecoration[]): boolean {
    if (decorations === UNDECORATED) {
      cell.showPrefix(undefined);
      return false;
    }
    cell.showPrefix(decorations.find(({ prefix }) => prefix)?.prefix);
    // An application's text must not cover an open editor, whatever its priority.
    const widget = decorations.find((decoration) => decoration.widget)?.widget;
    const text = decorations.find((decoration) => decoration.text !== undefined)?.text;
    if (widget) cell.showWidget(widget);
    else if (text !== undefined) cell.showText(text);
    return !!widget || text !== undefined;
  }

  #showValue(cell: Cell, row: Row | undefined, index: number): void {
    if (!isRecordRow(row)) return cell.showText('');
    const { renderer } = cell.column.options;
    const text = this.#host.textOf(cell.column, row.item);
    if (renderer) this.#render(cell, renderer, row, index, text);
    else cell.showText(text);
  }

  #render(
    cell: Cell,
    renderer: Renderer<[unknown, GridCellContext]>,
    { item, key }: Row,
    index: number,
    text: string,
  ): void {
    const { column } = cell;
    const { locale } = this.#host;
    const causes = [item, index, text, locale, this.#revision, this.#revisions.get(key)];
    cell.showRendered(renderer, causes, (): [unknown, GridCellContext] => [
      item,
      { key, value: column.read(item), text, index, column: column.options, locale },
    ]);
  }

  #report(what: string, error: unknown): void {
    if (!this.#reported.has(what)) console.error(`<x-grid> could not draw ${what}.`, toError(error));
    this.#reported.add(what);
  }
}

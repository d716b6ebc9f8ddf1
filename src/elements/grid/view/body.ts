import { toError } from '../../../base/errors.js';
import type { Key } from '../../../base/keys.js';
import type { Renderer } from '../../../core/renderer.js';
import type { Row, RowModel } from '../../../data/rows/row-model.js';
import { t } from '../../../i18n/translate.js';
import type { Column } from '../columns/column.js';
import type { GridCellContext } from '../columns/options.js';
import { firstAnswer, type Features, type GridFeature } from '../contract/hooks.js';
import { messages } from '../messages.js';
import type { Cell, ColumnSlot } from './cell.js';
import { recycle } from './recycle.js';
import { RowView } from './row-view.js';

export interface BodyHost extends Element {
  readonly features: Features;
  readonly locale: string;
  readonly rowParts?: (item: unknown) => string | null | undefined;
}

/** What the body is to show. */
export interface BodyFrame {
  rows: RowModel;
  indexes: readonly number[];
  slots: readonly ColumnSlot[];
  headerRows: number;
  /** Whether anything but the scroll position may have changed. If not, only the rows that entered are written. */
  everything: boolean;
  scrolling: boolean;
}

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
  #rows?: RowModel;
  /** The features that have a say in cells. A plain grid has none, and need not ask for each cell. */
  #cellFeatures: readonly GridFeature[] = [];

  constructor(host: BodyHost, rowSizes: () => ResizeObserver | undefined) {
    this.#host = host;
    this.#rowSizes = rowSizes;
  }

  viewAt(index: number): RowView | undefined {
    return this.views.find((view) => view.index === index);
  }

  /** Has the renderers of one row, or of all, run again at the next draw, though their items look the same. */
  invalidate(key?: Key): void {
    if (key === undefined || this.#revisions.size > 1000) {
      this.#revision++;
      this.#revisions.clear();
    } else this.#revisions.set(key, (this.#revisions.get(key) ?? 0) + 1);
  }

  /** Changes when a row's renderers are to run again. */
  revisionOf(key: Key): string {
    return `${this.#revision} ${this.#revisions.get(key)}`;
  }

  /** An item's value in a column, as the grid shows it. */
  textOf(column: Column, item: unknown): string {
    return firstAnswer(this.#host.features, (feature) => feature.textOf?.(column, item)) ?? column.text(item);
  }

  draw(container: Element, { rows, indexes, slots, headerRows, everything, scrolling }: BodyFrame): void {
    const isSameModel = rows === this.#rows;
    this.#rows = rows;
    this.#cellFeatures = this.#host.features.list.filter((each) => each.prefixOf ?? each.fillCell ?? each.textOf);
    this.views = recycle(container, this.views, indexes, () => this.#createView(), { postponed: scrolling });
    for (const view of this.views) {
      const entered = view.index !== view.id;
      if (!view.setSlots(slots) && !entered && !everything && view.row) continue;
      view.index = view.id;
      // A row that is kept for the focus may outlive its page in the cache.
      view.row = rows.rowAt(view.index) ?? (isSameModel && !entered && this.#isKept(view) ? view.row : undefined);
      view.element.ariaRowIndex = String(headerRows + view.index + 1);
      this.#fillRow(view);
    }
  }

  #isKept({ index }: RowView): boolean {
    return this.#host.features.list.some((feature) => feature.keptRows?.().includes(index));
  }

  #createView(): RowView {
    const view = new RowView(this.#host, () => {
      this.#rowSizes()?.unobserve(view.element);
      for (const feature of this.#host.features.list) feature.releaseRow?.(view);
    });
    this.#rowSizes()?.observe(view.element);
    return view;
  }

  #fillRow(view: RowView): void {
    const { row, index, element } = view;
    const hasItem = row?.item != null && !row.synthetic;
    element.classList.toggle('loading', !row);
    element.classList.toggle('even', index % 2 === 1);
    const own = hasItem && this.#guard('rowParts', () => this.#host.rowParts?.(row.item));
    view.parts.set(`${index % 2 ? 'even-row' : 'odd-row'} ${own || ''}`);
    for (const cell of view.cells) {
      const { column, part } = cell.slot;
      try {
        this.#fillCell(cell, row, view);
        const ownParts = hasItem && column.options.cellParts?.(row.item);
        cell.parts.set(ownParts ? `${part} ${ownParts}` : part);
      } catch (error) {
        this.#report(`the column "${column.key}"`, error);
        cell.showText(t(messages.cellFailed, undefined, this.#host.locale));
        cell.parts.set(`${part} failed-cell`);
      }
    }
    for (const feature of this.#host.features.list) feature.updateRow?.(view);
  }

  #fillCell(cell: Cell, row: Row | undefined, view: RowView): void {
    const list = this.#cellFeatures;
    const { column } = cell.slot;
    const hasSay = !!row && list.length > 0;
    cell.setPrefix(hasSay ? firstAnswer({ list }, (feature) => feature.prefixOf?.(cell, row, view)) : undefined);
    if (hasSay && list.some((feature) => feature.fillCell?.(cell, row, view))) return;
    if (row?.item == null || row.synthetic) return cell.showText('');
    const text = hasSay ? this.textOf(column, row.item) : column.text(row.item);
    if (column.options.renderer) this.#render(cell, column.options.renderer, row, view.index, text);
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

  #guard<Result>(what: string, action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      return void this.#report(what, error);
    }
  }

  #report(what: string, error: unknown): void {
    if (!this.#reported.has(what)) console.error(`<x-grid> could not draw ${what}.`, toError(error));
    this.#reported.add(what);
  }
}

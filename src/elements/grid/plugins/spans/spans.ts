import { isRecordRow, type Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { SpansApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration, RowDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Extent, Place } from '../../contract/view.js';
import { ColumnSpans } from './column-spans.js';
import { Merges, rowName } from './merges.js';
import { spanStyles } from './styles.js';

const COVERED: CellDecoration = { text: '', attributes: { 'data-covered': '' } };
const STEPS: Partial<Record<string, 1 | -1>> = { ArrowDown: 1, ArrowUp: -1 };

/** Cells that span columns, and equal values merged down rows. Both are decorations of the ordinary cells. */
class Spans implements BuiltInHooks, SpansApi {
  readonly styles = spanStyles;
  error?: Error;

  readonly #grid: BuiltInContext<'grouping'>;
  #known?: ColumnSpans;
  /** The first fault that drawing has met since the last update. */
  #found?: Error;
  #hasMerges = false;
  /** The row that shows the values of merged cells which start above the view. */
  #firstInView = 0;
  /** The columns at which spans start. They are drawn even when scrolled away, since their spans may reach the view. */
  #origins = new Set<string>();
  #keptFor?: ColumnSpans;
  /** Rows that had not come when a neighbour was drawn. */
  readonly #awaited = new Set<number>();

  constructor(grid: BuiltInContext<'grouping'>) {
    this.#grid = grid;
  }

  get #spans(): ColumnSpans {
    const { layout } = this.#grid.view;
    if (this.#known?.layout !== layout) this.#known = new ColumnSpans(layout);
    return this.#known;
  }

  get #merges(): Merges {
    return new Merges(this.#grid, this.#spans, (error) => {
      this.#found ??= error;
    });
  }

  /** Cards have no columns to span. */
  get #isOff(): boolean {
    return this.#grid.plugins.list.some((plugin) => plugin.stacksCells);
  }

  extentOf(item: unknown, index: number): Extent {
    return item == null || this.#isOff ? [index, index] : this.#spans.extentOf(item, index);
  }

  extentAt(rowIndex: number, index: number): Extent {
    const row = this.#grid.results.rows.rowAt(rowIndex);
    return this.extentOf(isRecordRow(row) ? row.item : undefined, index);
  }

  covers(item: unknown, column: Column): boolean {
    const index = this.#spans.indexOf(column);
    return this.extentOf(item, index)[0] < index;
  }

  update({ viewport }: Update): void {
    this.#hasMerges = this.#grid.columnSet.visible.some(({ options }) => options.mergeRows);
    if (viewport) return;
    this.#known = undefined;
    this.#found = undefined;
    this.#origins.clear();
  }

  kept(): { rows: number[]; columns: string[] } {
    const { results, view, use } = this.#grid;
    const { heights, span, top } = view.scroll;
    const spans = this.#spans;
    this.#keptFor = spans;
    for (let index = view.range.from; index < view.range.to; index++) {
      const row = results.rows.rowAt(index);
      if (!isRecordRow(row)) continue;
      for (const [first] of spans.of(row.item).extents) this.#origins.add(spans.layout.columns[first].key);
    }
    const viewTop = heights.offsetOf(span.from) + top + (use('grouping')?.stuckHeight ?? 0);
    this.#firstInView = heights.indexAt(viewTop + heights.usual / 2);
    // Kept rows are decorated again in each scroll step.
    const rows = this.#hasMerges ? [this.#firstInView - 1, this.#firstInView] : [];
    return { rows, columns: [...this.#origins] };
  }

  decorateRow(_row: Row | undefined, index: number): RowDecoration | undefined {
    if (!this.#hasMerges || this.#isOff) return undefined;
    const inView = index === this.#firstInView ? 'first' : index === this.#firstInView - 1 ? 'passed' : undefined;
    return { attributes: { 'data-merges': '', 'data-in-view': inView } };
  }

  decorateCell(row: Row | undefined, column: Column, index: number): CellDecoration | undefined {
    if (!isRecordRow(row) || this.#isOff) return undefined;
    const spans = this.#spans;
    this.#found ??= spans.of(row.item).fault?.(rowName(row));
    const at = spans.indexOf(column);
    const [first, last] = spans.extentOf(row.item, at);
    if (first < at) return COVERED;
    const across = last > first ? this.#spanAcross([first, last]) : undefined;
    const down = column.options.mergeRows ? this.#mergeDown(column, index) : undefined;
    if (!across || !down) return across ?? down;
    const attributes = { ...across.attributes, ...down.attributes };
    return { parts: [...across.parts!, ...down.parts!], attributes, style: across.style };
  }

  drawn(): void {
    const grid = this.#grid;
    const { pinnedTop, pinnedBottom } = grid.element;
    for (const item of [pinnedTop, pinnedBottom].flat()) {
      if (item) this.#found ??= this.#spans.of(item).fault?.('a pinned row');
    }
    const hasOtherError = this.#found?.message !== this.error?.message;
    if (hasOtherError) this.error = this.#found;
    const { from, to } = grid.view.range;
    const hasArrival = [...this.#awaited].some((index) => grid.results.rows.rowAt(index));
    for (const index of this.#awaited) if (hasArrival || index < from - 1 || index > to) this.#awaited.delete(index);
    if (hasOtherError || hasArrival || this.#keptFor?.layout !== grid.view.layout) grid.requestUpdate();
  }

  /** The arrows leave a merged cell in one step: they set out from its far end. */
  keydown({ key, shiftKey, altKey }: KeyboardEvent, { section, index, column, inControl }: Place): boolean {
    const step = STEPS[key];
    if (!step || shiftKey || altKey || inControl || section !== 'body') return false;
    if (!column.options.mergeRows || this.#isOff) return false;
    const end = this.#merges.endOf(index, column, step);
    if (end !== index) this.#grid.navigation.remember({ section, index: end, columnKey: column.key });
    return false;
  }

  #spanAcross([first, last]: Extent): CellDecoration {
    const { layout } = this.#grid.view;
    const side = layout.sideOf(first);
    const isEdge = side === 'start' && layout.sideOf(last + 1) !== side;
    return {
      parts: ['spanning-cell'],
      attributes: { 'aria-colspan': String(last - first + 1), 'data-span': isEdge ? 'edge' : side },
      style: {
        '--_span-width': `${layout.widthOf(first, last)}px`,
        '--_span-margin': `${-layout.widthOf(first + 1, last)}px`,
        '--_span-inset': `${layout.width - layout.offsets[last + 1]}px`,
      },
    };
  }

  #mergeDown(column: Column, index: number): CellDecoration {
    const { rows } = this.#grid.results;
    for (const near of [index - 1, index + 1]) if (near >= 0 && !rows.rowAt(near)) this.#awaited.add(near);
    const merges = this.#merges;
    const ways = [merges.joinsAbove(index, column) && 'up', merges.joinsAbove(index + 1, column) && 'down'];
    const merged = ways.filter(Boolean).join(' ') || undefined;
    return { parts: merged ? ['merged-cell'] : [], attributes: { 'data-merges': '', 'data-merged': merged } };
  }
}

export const plugin: BuiltInPlugin = (grid) => new Spans(grid);

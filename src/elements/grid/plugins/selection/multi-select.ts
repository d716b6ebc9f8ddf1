import { css, html, type ReactiveControllerHost } from 'lit';
import { live } from 'lit/directives/live.js';
import { Watch } from '../../../../base/watch.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import { Selection } from '../../../../data/rows/selection.js';
import type { Column } from '../../columns/column.js';
import type { GridColumn } from '../../columns/options.js';
import { testOf, type QueryHost } from '../../results/query.js';
import type { GridFeature, Place } from '../../contract/hooks.js';
import type { Navigation } from '../../view/navigation.js';
import { messages } from '../../shared/messages.js';
import { LABEL_BAND } from '../../view/bands.js';
import type { Cell } from '../../view/cell.js';
import { changeRows, type ChangeRowsHost } from '../../selection/change-rows.js';
import { CHECKBOX_COLUMN, createCheckbox } from '../../selection/checkbox.js';
import { clickSelects } from './gestures.js';

interface MultiSelectHost extends ReactiveControllerHost, Element, QueryHost, ChangeRowsHost {
  readonly navigation: Navigation;
  readonly status: { fail(error: unknown, retry: () => void): void };
  t(key: string): string;
}

const styles = css`
  .checkbox {
    display: block;
    width: 15px;
    height: 15px;
    margin: auto;
    accent-color: var(--_accent);
  }
`;

/** The `multi` mode: its checkboxes, select-all and Shift ranges. */
export class MultiSelect implements GridFeature {
  readonly styles = styles;

  readonly #host: MultiSelectHost;
  readonly #coverageInputs = new Watch();
  #coverage: 'all' | 'some' | 'none' = 'none';
  /** The row that a Shift range starts from, and whether the gesture there selected it. */
  #anchor?: { rows: RowModel; index: number; selects: boolean; reach: number };
  #rangeRead?: AbortController;

  constructor(host: MultiSelectHost) {
    this.#host = host;
  }

  get busy(): boolean {
    return !!this.#rangeRead;
  }

  get #isOff(): boolean {
    return this.#host.matches(':disabled');
  }

  dispose(): void {
    this.#rangeRead?.abort();
  }

  builtInColumns(): GridColumn[] {
    return [CHECKBOX_COLUMN];
  }

  headerExtras(column: Column): unknown {
    if (column.key !== CHECKBOX_COLUMN.key) return undefined;
    const coverage = this.#readCoverage();
    return html`<input
      type="checkbox"
      class="checkbox"
      part="checkbox"
      tabindex="-1"
      aria-label=${this.#host.t(messages.selectAll)}
      ?disabled=${this.#isOff}
      .checked=${live(coverage === 'all')}
      .indeterminate=${live(coverage === 'some')}
    />`;
  }

  fillCell(cell: Cell, row: Row): boolean {
    if (cell.id !== CHECKBOX_COLUMN.key || row.synthetic) return false;
    const checkbox = cell.showOwn(createCheckbox, createCheckbox);
    checkbox.checked = this.#host.selector.has(row);
    checkbox.disabled = this.#isOff;
    checkbox.ariaLabel = this.#host.t(messages.selectRow);
    return true;
  }

  pointerdown(event: PointerEvent, place: Place): boolean {
    // Shift and a press would select the text between two rows as well.
    if (event.shiftKey && !place.inControl) getSelection()?.removeAllRanges();
    return false;
  }

  click(event: MouseEvent, place: Place): boolean {
    const onCheckbox = place.column.key === CHECKBOX_COLUMN.key;
    if (onCheckbox || clickSelects(event, place, this.#host.selector)) this.#press(place, event.shiftKey);
    return false;
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    const { key, shiftKey } = event;
    if (place.inControl || this.#isOff) return false;
    if (key === ' ') return this.#press(place, shiftKey);
    if (key.toLowerCase() === 'a' && (event.ctrlKey || event.metaKey)) {
      this.#host.selector.selectAll(true);
      return true;
    }
    if (!shiftKey || !place.row || !/^(Arrow|Page)(Up|Down)$/.test(key)) return false;
    const { navigation, data } = this.#host;
    const to = navigation.destinationOf(event);
    if (to?.section !== 'body') return true;
    if (this.#anchor?.rows !== data.rows || this.#anchor.reach !== place.index || !this.#anchor.selects)
      this.#anchorAt(place.index, true);
    navigation.moveTo(to);
    void this.#extendTo(to.index);
    return true;
  }

  #press({ row, index, band, column }: Place, extend: boolean): boolean {
    const { selector, data } = this.#host;
    if (this.#isOff) return false;
    // A checkbox has ticked itself by now, and must be drawn again even if the selection stays.
    this.#host.requestUpdate();
    if (band?.name === LABEL_BAND && column.key === CHECKBOX_COLUMN.key) {
      if (this.#readCoverage() === 'all') selector.set(Selection.NONE, true);
      else if (data.rows.count > 0) selector.selectAll(true);
      return true;
    }
    if (!row || row.synthetic) return false;
    const selects = !selector.has(row);
    if (extend && this.#anchor?.rows === data.rows) void this.#extendTo(index);
    else {
      this.#anchorAt(index, selects);
      changeRows(this.#host, [row], selects);
    }
    return true;
  }

  #anchorAt(index: number, selects: boolean): void {
    this.#anchor = { rows: this.#host.data.rows, index, selects, reach: index };
  }

  /** Makes the range from the anchor end at `index`. Rows that it reached before, and no longer does, are let go. */
  async #extendTo(index: number): Promise<void> {
    const host = this.#host;
    const anchor = this.#anchor!;
    this.#rangeRead?.abort();
    const { signal } = (this.#rangeRead = new AbortController());
    const from = Math.min(anchor.index, anchor.reach, index);
    try {
      const rows = await anchor.rows.read(from, Math.max(anchor.index, anchor.reach, index) + 1, signal);
      if (signal.aborted || anchor.rows !== host.data.latest) return;
      const inside = rows.splice(Math.min(anchor.index, index) - from, Math.abs(index - anchor.index) + 1);
      anchor.reach = index;
      changeRows(host, inside, anchor.selects, anchor.selects ? rows : []);
    } catch (error) {
      if (!signal.aborted) host.status.fail(error, () => void this.#extendTo(index));
    } finally {
      if (!signal.aborted) this.#rangeRead = undefined;
      host.requestUpdate();
    }
  }

  #readCoverage(): 'all' | 'some' | 'none' {
    const { selector, data } = this.#host;
    const { current } = selector;
    const rows = (data.rows.count > 0 && data.rows.flat?.()) || data.rows;
    if (!this.#coverageInputs.changed(current, rows, rows.count, rows.counted)) return this.#coverage;
    const hasEveryRow = (): boolean => {
      if (selector.coversQuery && current.keys.size === 0) return true;
      if (!rows.counted || (!current.scope && current.keys.size === 0)) return false;
      if (rows.recordCount) return !current.scope && this.#hasMatches(rows.recordCount);
      for (let index = 0; index < rows.count; index++) {
        const row = rows.rowAt(index);
        if (!row || !(row.synthetic || selector.has(row))) return false;
      }
      return true;
    };
    const isNone =
      current.isEmpty || rows.count === 0 || (selector.coversQuery && rows.counted && this.#exceptsAll(rows));
    return (this.#coverage = isNone ? 'none' : hasEveryRow() ? 'all' : 'some');
  }

  /** Whether so many of the selected records match the query. It stands in where some records have no row. */
  #hasMatches(count: number): boolean {
    const { selector, data } = this.#host;
    if (selector.current.keys.size < count) return false;
    const test = testOf(this.#host, data.query);
    return !test || selector.items.filter((item) => test(item)).length >= count;
  }

  #exceptsAll(rows: RowModel): boolean {
    return this.#host.selector.current.keys.size >= (rows.recordCount ?? rows.count);
  }
}

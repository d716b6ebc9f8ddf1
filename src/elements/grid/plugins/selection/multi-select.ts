import { css, html } from 'lit';
import { live } from 'lit/directives/live.js';
import { isSame } from '../../../../base/values.js';
import { allOf } from '../../../../data/query/query.js';
import { shortcutOf } from '../../../../core/keyboard.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import { Selection } from '../../../../data/rows/selection.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import { LABEL_BAND, type Place } from '../../contract/view.js';
import { testOf } from '../../results/query.js';
import { changeRows } from '../../selection/change-rows.js';
import { CHECKBOX_COLUMN, checkboxWidget, type Coverage } from '../../selection/checkbox.js';
import { messages } from '../../shared/messages.js';
import { clickSelects } from './gestures.js';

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
class MultiSelect implements BuiltInHooks {
  readonly styles = styles;

  readonly columns = [CHECKBOX_COLUMN];

  readonly #grid: BuiltInContext<'tree'>;
  /** Of the rows on screen, once it has been worked out. */
  #coverage?: Coverage;
  /** The row that a Shift range starts from, and whether the gesture there selected it. */
  #anchor?: { rows: RowModel; index: number; selects: boolean; reach: number };
  #rangeRead?: AbortController;

  constructor(grid: BuiltInContext<'tree'>) {
    this.#grid = grid;
    grid.element.shadowRoot!.addEventListener('input', this.#keepInput);
  }

  get busy(): boolean {
    return !!this.#rangeRead;
  }

  update(update: Update): void {
    if (update.selection || update.rows || update.records || update.has('selectable')) this.#coverage = undefined;
  }

  destroy(): void {
    this.#grid.element.shadowRoot!.removeEventListener('input', this.#keepInput);
    this.#rangeRead?.abort();
  }

  headerExtras(column: Column): unknown {
    if (column.key !== CHECKBOX_COLUMN.key) return undefined;
    this.#coverage ??= this.#readCoverage();
    const coverage = this.#coverage;
    return html`<input
      type="checkbox"
      class="checkbox"
      part="checkbox"
      tabindex="-1"
      aria-label=${this.#grid.t(messages.selectAll)}
      ?disabled=${this.#grid.selector.isLocked}
      .checked=${live(coverage === 'all')}
      .indeterminate=${live(coverage === 'some')}
    />`;
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    if (column.key !== CHECKBOX_COLUMN.key || !row || row.synthetic) return undefined;
    const grid = this.#grid;
    const coverage = grid.selector.has(row) ? 'all' : grid.use('tree')?.isPartlySelected(row) ? 'some' : 'none';
    return { widget: checkboxWidget(coverage, grid.t(messages.selectRow), !grid.selector.canToggle(row)) };
  }

  pointerdown(event: PointerEvent, place: Place): boolean {
    // Shift and a press would select the text between two rows as well.
    if (event.shiftKey && !place.inControl) getSelection()?.removeAllRanges();
    return false;
  }

  click(event: MouseEvent, place: Place): boolean {
    const onCheckbox = place.column.key === CHECKBOX_COLUMN.key;
    if (onCheckbox || clickSelects(event, place, this.#grid.selector)) this.#press(place, event.shiftKey);
    return false;
  }

  keydown(event: KeyboardEvent, place: Place): boolean {
    const { key, shiftKey } = event;
    if (place.inControl || this.#grid.selector.isLocked) return false;
    if (key === ' ') return this.#press(place, shiftKey);
    if (shortcutOf(event) === 'a') {
      this.#grid.selector.selectAll(true);
      return true;
    }
    if (!shiftKey || !place.row || !/^(Arrow|Page)(Up|Down)$/.test(key)) return false;
    const { navigation, results } = this.#grid;
    const to = navigation.destinationOf(event);
    if (to?.section !== 'body') return true;
    if (this.#anchor?.rows !== results.rows || this.#anchor.reach !== place.index || !this.#anchor.selects)
      this.#anchorAt(place.index, true);
    navigation.moveTo(to);
    void this.#extendTo(to.index);
    return true;
  }

  #press({ row, index, band, column }: Place, extend: boolean): boolean {
    const { selector, results } = this.#grid;
    if (this.#grid.selector.isLocked) return false;
    // A checkbox has ticked itself by now, and must be drawn again even if the selection stays.
    this.#grid.requestUpdate();
    if (band?.name === LABEL_BAND && column.key === CHECKBOX_COLUMN.key) {
      if (this.#readCoverage() === 'all' || this.#hasLoadedSelectable()) selector.set(Selection.NONE, true);
      else if (results.rows.count > 0) selector.selectAll(true);
      return true;
    }
    if (!row || row.synthetic || !(extend || selector.canToggle(row))) return false;
    const selects = !selector.has(row);
    if (extend && this.#anchor?.rows === results.rows) void this.#extendTo(index);
    else {
      this.#anchorAt(index, selects);
      changeRows(this.#grid, [row], selects);
    }
    return true;
  }

  #anchorAt(index: number, selects: boolean): void {
    this.#anchor = { rows: this.#grid.results.rows, index, selects, reach: index };
  }

  /** Makes the range from the anchor end at `index`. Rows that it reached before, and no longer does, are let go. */
  async #extendTo(index: number): Promise<void> {
    const grid = this.#grid;
    const anchor = this.#anchor!;
    this.#rangeRead?.abort();
    this.#rangeRead = new AbortController();
    const { signal } = this.#rangeRead;
    const from = Math.min(anchor.index, anchor.reach, index);
    try {
      const rows = await anchor.rows.read(from, Math.max(anchor.index, anchor.reach, index) + 1, signal);
      if (signal.aborted || anchor.rows !== grid.results.latest) return;
      const inside = rows.splice(Math.min(anchor.index, index) - from, Math.abs(index - anchor.index) + 1);
      anchor.reach = index;
      changeRows(grid, inside, anchor.selects, anchor.selects ? rows : []);
    } catch (error) {
      if (!signal.aborted) grid.fail(error, () => void this.#extendTo(index));
    } finally {
      if (!signal.aborted) this.#rangeRead = undefined;
      grid.requestUpdate();
    }
  }

  /** As a field, the grid fires its own `input`, so that of a checkbox would be a second one. */
  readonly #keepInput = (event: Event): void => {
    const { element } = this.#grid;
    const target = event.target as Element;
    const isOwnCheckbox = target.matches('.checkbox') && !element.contains(target);
    if (element.name && isOwnCheckbox) event.stopPropagation();
  };

  #readCoverage(): Coverage {
    const { selector, results } = this.#grid;
    const { current } = selector;
    const rows = (results.rows.count > 0 && results.rows.flat?.()) || results.rows;

    const hasEveryRow = (): boolean => {
      if (selector.coversQuery && current.keys.size === 0) return true;
      if (selector.selectable.isSet) return this.#hasAllSelectable();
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
    return isNone ? 'none' : hasEveryRow() ? 'all' : 'some';
  }

  /** Of a source's rows that are not loaded, only a select-all by filter can say so. */
  #hasAllSelectable(): boolean {
    const { selector, records, results } = this.#grid;
    if (!records.source) return this.#hasLoadedSelectable();
    const filter = allOf(results.query.filter, selector.selectable.filter);
    return isSame(selector.current.toJSON(), { filter, except: [] });
  }

  /** Whether `selectable` is set, and select-all would add none of the rows in memory. */
  #hasLoadedSelectable(): boolean {
    const { selector, results } = this.#grid;
    if (!selector.selectable.isSet || selector.current.isEmpty) return false;
    const matches = testOf(this.#grid, results.query) ?? (() => true);
    for (const row of results.latest.loaded()) {
      const isLeft = !row.synthetic && !selector.has(row) && matches(row.item);
      if (isLeft && selector.selectable.allows(row.item)) return false;
    }
    return true;
  }

  /** Whether so many of the selected records match the query. It stands in where some records have no row. */
  #hasMatches(count: number): boolean {
    const { selector, results } = this.#grid;
    if (selector.current.keys.size < count) return false;
    const test = testOf(this.#grid, results.query);
    return !test || selector.items.filter((item) => test(item)).length >= count;
  }

  #exceptsAll(rows: RowModel): boolean {
    return this.#grid.selector.current.keys.size >= (rows.recordCount ?? rows.count);
  }
}

export const plugin: BuiltInPlugin = (grid) => new MultiSelect(grid);

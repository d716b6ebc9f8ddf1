import type { ReactiveElement } from 'lit';
import { CrosshatchError, describeValue } from '../../../base/errors.js';
import { isKey, type Key } from '../../../base/keys.js';
import { isRecord, isSame } from '../../../base/values.js';
import { emit } from '../../../core/events.js';
import { checkFilter, type Predicate } from '../../../data/query/filter.js';
import { allOf, type Filter } from '../../../data/query/query.js';
import type { Row, RowModel } from '../../../data/rows/row-model.js';
import { Selection, type RowSelection, type SelectionScope } from '../../../data/rows/selection.js';
import type { Uses } from '../contract/apis.js';
import type { Plugins } from '../contract/hooks.js';
import type { GridSelectionDetail } from '../events.js';
import type { RecordChange, RecordChanges } from '../records/record-change.js';
import { testOf, type GridQuery, type QueryHost, type QueryProperties } from '../results/query.js';
import type { Results } from '../results/results.js';
import { carryOver } from './carry-over.js';
import { SelectableRows, type Selectable } from './selectable.js';

export type GridSelectionMode = 'single' | 'multi' | 'none';

interface SelectorHost extends QueryHost, Uses<'field'> {
  readonly element: QueryProperties &
    ReactiveElement & {
      readonly selectionMode: GridSelectionMode;
      readonly readOnly: boolean;
      readonly selectable?: Selectable;
    };
  readonly results: Results;
  readonly plugins: Plugins;
}

/** Holds a grid's selection, keeps it true as the records change, and tells of each change. */
export class Selector {
  readonly selectable: SelectableRows;
  readonly #host: SelectorHost;
  readonly #onChange: () => void;
  #current = Selection.NONE;
  /** The items that were selected by key, since a source's page may be gone when they are asked for. */
  #known = new Map<Key, unknown>();
  /** What the selection was last checked against. */
  #checked?: { rows: RowModel; mode: GridSelectionMode; query: GridQuery; hadItems: boolean };
  /** What has happened to the records since. */
  #records: 'same' | 'newer' | 'other' = 'same';
  /** Whether code set the selection since the last update. It then outlasts the other changes of that update. */
  #assigned = false;
  /** Makes that assignment again, once the rest of the update is known. */
  #assignAgain?: () => void;

  constructor(host: SelectorHost, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    this.selectable = new SelectableRows(host);
    host.records.subscribe((change) => this.#follow(change));
  }

  get current(): Selection {
    return this.#current;
  }

  /** Whether users are kept from changing the selection. */
  get isLocked(): boolean {
    const { element } = this.#host;
    return element.readOnly || element.matches(':disabled');
  }

  /** How many rows are selected, if that is known. */
  get count(): number | undefined {
    const { records, results } = this.#host;
    const { scope, keys } = this.#current;
    if (!scope) return keys.size;
    if (!records.source) return this.items.length;
    const { counted, count, recordCount } = results.latest;
    const matches = results.isFlat ? count : recordCount;
    return this.coversQuery && counted && matches !== undefined ? Math.max(0, matches - keys.size) : undefined;
  }

  /** The selected items that are in memory. */
  get items(): unknown[] {
    const { current } = this;
    const { latest } = this.#host.results;
    if (current.scope) return [...latest.loaded()].filter((row) => current.has(row)).map(({ item }) => item);
    if (this.#host.records.source || [...current.keys].some((key) => !this.#known.has(key))) {
      for (const row of latest.loaded()) if (current.has(row)) this.#known.set(row.key, row.item);
    }
    return [...current.keys].filter((key) => this.#known.has(key)).map((key) => this.#known.get(key));
  }

  /** Whether the selection is a select-all of the rows as they are filtered now. */
  get coversQuery(): boolean {
    const { query } = this.#host.results;
    return !!this.current.scope && !query.predicate && isSame(this.current.scope.filter, query.filter);
  }

  /** Whether a row of the present result is selected. */
  has(row: Row): boolean {
    // A source may understand its filter better than a test of the record can, so it is believed where possible.
    if (this.covers(row)) return !row.synthetic && !this.current.keys.has(row.key);
    return this.current.has(row);
  }

  /** A row that code has selected can be let go, although no user could have selected it. */
  canToggle(row: Row): boolean {
    return !this.isLocked && !row.synthetic && (this.selectable.allows(row.item) || this.has(row));
  }

  assign(value: RowSelection | null | undefined): void {
    this.#assigned = true;
    this.#assignAgain = undefined;
    if (!isSame(value ?? { keys: [] }, this.current.toJSON())) this.set(this.#parse(value), false);
  }

  assignItems(items: readonly unknown[]): void {
    const { records } = this.#host;
    records.sync();
    const rows = items
      .map((item) => ({ item, key: records.keyOfItem(item) }))
      .filter((row): row is Row => isKey(row.key));
    this.set(new Selection(rows.map(({ key }) => key)), false, rows);
    this.#assigned = true;
    // The items or the key path may be set later in the same task.
    this.#assignAgain = () => this.assignItems(items);
  }

  assignAll(): void {
    this.selectAll(false);
    // The rows wait for a plugin that is on its way.
    this.#assigned = this.#host.plugins.loading;
    this.#assignAgain = this.#assigned ? () => this.selectAll(false) : undefined;
  }

  selectAll(fromUser: boolean): void {
    const { query, latest } = this.#host.results;
    const { selectable } = this;
    if (!query.predicate && !selectable.isFunction) {
      const filter = selectable.filter ? allOf(query.filter, selectable.filter) : query.filter;
      return this.set(new Selection([], this.scopeOf(filter)), fromUser);
    }
    // A function cannot be written down, so its matches are.
    const matches = testOf(this.#host, query) ?? (() => true);
    const test: Predicate<unknown> = (item) => matches(item) && selectable.allows(item);
    this.set(new Selection([], { test }).within(latest.loaded()), fromUser);
  }

  /** `rows` are those of the newly selected that are at hand. */
  set(next: Selection, fromUser: boolean, rows: readonly Row[] = []): void {
    const previous = this.current;
    if (!next.scope) for (const { key, item } of rows) this.#known.set(key, item);
    for (const key of this.#known.keys()) if (next.scope || !next.keys.has(key)) this.#known.delete(key);
    if (isSame(next.toJSON(), previous.toJSON())) return;
    const { element, results } = this.#host;
    this.#current = next;
    this.#onChange();
    element.requestUpdate('selection', previous.toJSON());
    if (!element.hasUpdated) return;
    const after = results.latest;
    const before = this.#checked?.rows ?? after;
    let added: Key[] | undefined;
    let removed: Key[] | undefined;
    emit<GridSelectionDetail>(element, 'x-selection-change', {
      selection: next.toJSON(),
      fromUser,
      // Worked out only if read: a select-all may add a million keys.
      get added() {
        added ??= next.keysMissingFrom(previous, () => after.loaded());
        return added;
      },
      get removed() {
        removed ??= previous.keysMissingFrom(next, () => before.loaded());
        return removed;
      },
    });
    if (fromUser) this.#host.use('field')?.announceInput();
  }

  /** Follows the mode and the records. Call it once the rows for this update are requested. */
  update(): void {
    const { element, records, results, plugins } = this.#host;
    if (plugins.loading) return;
    this.#assignAgain?.();
    this.set(this.#whatStillHolds(), false);
    this.#assigned = false;
    this.#assignAgain = undefined;
    this.#records = 'same';
    const rows = (records.items ?? records.source) ? results.latest : this.#checked?.rows;
    const hadItems = !!records.items?.length;
    this.#checked = rows && { rows, mode: element.selectionMode, query: results.query, hadItems };
  }

  /** Whether a source sent a row for a select-all's own filter. One of a tree may be only a match's ancestor. */
  covers(row: Row): boolean {
    return !!this.#host.records.source && !('parent' in row) && this.coversQuery;
  }

  scopeOf(filter: Filter | undefined): SelectionScope {
    let test: Predicate<unknown> | undefined;
    // Compiled late, because the columns that give values their types may not be there yet.
    const matches: Predicate<unknown> = (item) => {
      test ??= testOf(this.#host, { filter })!;
      return test(item);
    };
    return { filter, test: filter ? matches : () => true };
  }

  #follow(change: RecordChange): void {
    if (change.kind === 'origin' || change.kind === 'keys') this.#records = 'other';
    if (change.kind === 'items' && this.#records === 'same') this.#records = 'newer';
    if (change.kind === 'edit' || change.kind === 'batch') this.#followChanges(change.changes);
  }

  /** Changes by key spare the search for the records that are left. */
  #followChanges({ add, update, remove = new Set() }: RecordChanges): void {
    const current = this.#current;
    for (const [key, item] of update) if (this.#known.has(key)) this.#known.set(key, item);
    const gone = [...remove].filter((key) => !add?.has(key));
    if (gone.some((key) => current.keys.has(key))) this.set(current.with(gone, !!current.scope), false);
  }

  #whatStillHolds(): Selection {
    const { element, records, results } = this.#host;
    const mode = element.selectionMode;
    const current = this.#current;
    const checked = this.#assigned ? undefined : this.#checked;
    if (mode === 'none') return Selection.NONE;
    if (checked && (checked.mode !== mode || this.#records === 'other' || this.#hasLostPlaces(checked.query))) {
      return Selection.NONE;
    }
    if (mode !== 'multi' && current.scope) return Selection.NONE;
    if (mode !== 'multi' && current.keys.size > 1) return new Selection([...current.keys].slice(0, 1));
    if (!records.items || this.#records === 'same' || current.isEmpty) return current;
    this.#known.clear();
    return checked?.hadItems ? carryOver(current, checked.rows, results.latest, records.keyOf) : current;
  }

  /** Rows from a source that have no key are known by their place, which a new query gives to others. */
  #hasLostPlaces(formerQuery: GridQuery): boolean {
    const { source, sample, keyOf } = this.#host.records;
    const hasNoKeys = !!source && sample.length > 0 && keyOf(sample[0], -1) === -1;
    return hasNoKeys && !isSame(formerQuery, this.#host.results.query);
  }

  #parse(value: unknown): Selection {
    if (value == null) return Selection.NONE;
    const keys = isRecord(value) && (value.keys ?? value.except);
    if (!Array.isArray(keys) || !keys.every(isKey)) {
      throw new CrosshatchError(
        'invalid',
        `A selection is { keys } or { filter, except }, with a list of keys, not ${describeValue(value)}.`,
      );
    }
    const { keys: listed, filter } = value as { keys?: Key[]; filter?: Filter };
    if (filter) checkFilter(filter);
    return new Selection(keys, listed ? undefined : this.scopeOf(filter));
  }
}

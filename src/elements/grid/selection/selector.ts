import type { ReactiveControllerHost } from 'lit';
import { CrosshatchError, describeValue } from '../../../base/errors.js';
import { isKey, type Key } from '../../../base/keys.js';
import { isRecord, isSame } from '../../../base/values.js';
import { Watch } from '../../../base/watch.js';
import { emit } from '../../../core/events.js';
import { checkFilter, type Predicate } from '../../../data/query/filter.js';
import type { Filter } from '../../../data/query/query.js';
import type { Row, RowModel } from '../../../data/rows/row-model.js';
import { Selection, type RowSelection, type SelectionScope } from '../../../data/rows/selection.js';
import type { DataController } from '../results/results.js';
import { testOf, type QueryHost } from '../results/query.js';
import type { GridSelectionDetail } from '../events.js';
import type { Features } from '../contract/hooks.js';
import { carryOver } from './carry-over.js';

export type GridSelectionMode = 'single' | 'multi' | 'none';

interface SelectorHost extends ReactiveControllerHost, EventTarget, QueryHost {
  readonly hasUpdated: boolean;
  requestUpdate(name?: string, oldValue?: unknown): void;
  readonly selectionMode: GridSelectionMode;
  readonly data: DataController;
  readonly features: Features;
}

/** Holds a grid's selection, keeps it true as the data changes, and tells of each change. */
export class Selector {
  current = Selection.NONE;

  readonly #host: SelectorHost;
  readonly #setting = new Watch();
  readonly #question = new Watch(isSame);
  /** The items that were selected by key, since a source's page may be gone when they are asked for. */
  #known = new Map<Key, unknown>();
  /** The rows that the selection was last checked against. */
  #rows?: RowModel;
  #items?: readonly unknown[];
  /** The same with the grid's own edits, which a refresh then takes as given. */
  #edited?: readonly unknown[];
  /** Whether code set the selection since the last update. It then outlasts the other changes of that update. */
  #assigned = false;
  /** Makes that assignment again, once the rest of the update is known. */
  #assignAgain?: () => void;

  constructor(host: SelectorHost) {
    this.#host = host;
  }

  /** The selected items that are in memory. */
  get items(): unknown[] {
    const { current } = this;
    const { latest } = this.#host.data;
    if (current.scope) return [...latest.loaded()].filter((row) => current.has(row)).map(({ item }) => item);
    if (this.#host.origin.source || [...current.keys].some((key) => !this.#known.has(key))) {
      for (const row of latest.loaded()) if (current.has(row)) this.#known.set(row.key, row.item);
    }
    return [...current.keys].filter((key) => this.#known.has(key)).map((key) => this.#known.get(key));
  }

  /** Whether the selection is a select-all of the rows as they are filtered now. */
  get coversQuery(): boolean {
    const { query } = this.#host.data;
    return !!this.current.scope && !query.predicate && isSame(this.current.scope.filter, query.filter);
  }

  /** Whether a row of the present result is selected. */
  has(row: Row): boolean {
    // A source may understand its filter better than a test of the record can, so it is believed where possible.
    if (this.covers(row)) return !row.synthetic && !this.current.keys.has(row.key);
    return this.current.has(row);
  }

  assign(value: RowSelection | null | undefined): void {
    this.#assigned = true;
    this.#assignAgain = undefined;
    if (!isSame(value ?? { keys: [] }, this.current.toJSON())) this.set(this.#parse(value), false);
  }

  assignItems(items: readonly unknown[]): void {
    const { origin } = this.#host;
    origin.update();
    const rows = items
      .map((item) => ({ item, key: origin.keyOfItem(item) }))
      .filter((row): row is Row => isKey(row.key));
    this.set(new Selection(rows.map(({ key }) => key)), false, rows);
    this.#assigned = true;
    // The items or the key path may be set later in the same task.
    this.#assignAgain = () => this.assignItems(items);
  }

  assignAll(): void {
    this.selectAll(false);
    // The rows wait for a feature that is on its way.
    this.#assigned = this.#host.features.loading;
    this.#assignAgain = this.#assigned ? () => this.selectAll(false) : undefined;
  }

  selectAll(fromUser: boolean): void {
    const { query, latest } = this.#host.data;
    if (!query.predicate) return this.set(new Selection([], this.scopeOf(query.filter)), fromUser);
    // A function cannot be written down, so its matches are.
    this.set(new Selection([], { test: testOf(this.#host, query)! }).within(latest.loaded()), fromUser);
  }

  /** `rows` are those of the newly selected that are at hand. */
  set(next: Selection, fromUser: boolean, rows: readonly Row[] = []): void {
    const previous = this.current;
    if (!next.scope) for (const { key, item } of rows) this.#known.set(key, item);
    for (const key of this.#known.keys()) if (next.scope || !next.keys.has(key)) this.#known.delete(key);
    if (isSame(next.toJSON(), previous.toJSON())) return;
    this.current = next;
    this.#host.requestUpdate('selection', previous.toJSON());
    if (!this.#host.hasUpdated) return;
    const [before, after] = [this.#rows ?? this.#host.data.latest, this.#host.data.latest];
    let added: Key[] | undefined;
    let removed: Key[] | undefined;
    emit<GridSelectionDetail>(this.#host, 'x-selection-change', {
      selection: next.toJSON(),
      fromUser,
      // Worked out only if read: a select-all may add a million keys.
      get added() {
        return (added ??= next.keysMissingFrom(previous, () => after.loaded()));
      },
      get removed() {
        return (removed ??= previous.keysMissingFrom(next, () => before.loaded()));
      },
    });
  }

  /** Takes note of a newer version of a record. */
  noteItem(key: Key, item: unknown): void {
    if (this.#known.has(key)) this.#known.set(key, item);
  }

  /** Follows a batch of changes, which spares the search for the records that are left. */
  noteRemoved(keys: readonly Key[]): void {
    const { current } = this;
    this.#items = this.#host.origin.given;
    if (keys.some((key) => current.keys.has(key))) this.set(current.with(keys, !!current.scope), false);
  }

  /** Follows the mode and the data. Call it once the rows for this update are requested. */
  update(): void {
    const { selectionMode, origin, data } = this.#host;
    if (this.#host.features.loading) return;
    this.#assignAgain?.();
    const hadData = !!this.#rows;
    const isOtherSetting = this.#setting.changed(selectionMode, origin.identity, origin.keyOf);
    // Rows from a source that have no key are known by their place, which a new query gives to others.
    const lostPlaces =
      this.#question.changed(data.query) &&
      !!origin.source &&
      origin.sample.length > 0 &&
      origin.keyOf(origin.sample[0], -1) === -1;
    let next = this.current;
    if (selectionMode === 'none' || (hadData && !this.#assigned && (isOtherSetting || lostPlaces)))
      next = Selection.NONE;
    else if (selectionMode !== 'multi' && (next.scope || next.keys.size > 1))
      next = new Selection(next.scope ? [] : [...next.keys].slice(0, 1));
    else if (origin.given && origin.given !== this.#items && origin.given !== this.#edited && !next.isEmpty) {
      this.#known.clear();
      if (this.#items?.length && !this.#assigned) next = carryOver(next, this.#rows!, data.latest, origin.keyOf);
    }
    this.set(next, false);
    this.#assigned = false;
    this.#assignAgain = undefined;
    this.#items = origin.given;
    this.#edited = origin.items;
    if (origin.items ?? origin.source) this.#rows = data.latest;
  }

  /** Whether a source sent a row for a select-all's own filter. One of a tree may be only a match's ancestor. */
  covers(row: Row): boolean {
    return !!this.#host.origin.source && !('parent' in row) && this.coversQuery;
  }

  scopeOf(filter: Filter | undefined): SelectionScope {
    let test: Predicate<unknown> | undefined;
    // Compiled late, because the columns that give values their types may not be there yet.
    return { filter, test: (item) => !filter || (test ??= testOf(this.#host, { filter })!)(item) };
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

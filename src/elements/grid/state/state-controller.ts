import type { ReactiveController, ReactiveElement } from 'lit';
import { readPath } from '../../../base/paths.js';
import { isSame } from '../../../base/values.js';
import { emit } from '../../../core/events.js';
import type { Predicate } from '../../../data/query/filter.js';
import { knownPartOf } from '../../../data/query/known-paths.js';
import type { Filter, Sort } from '../../../data/query/query.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { GridFilterDetail, GridGroupDetail, GridSortDetail, GridStateDetail } from '../events.js';
import type { RecordStore } from '../records/record-store.js';
import { pathOfTerm } from './group-terms.js';
import { readState, type GridState } from './saved-state.js';

interface StateProperties {
  sort: readonly Sort[];
  filter?: Filter | Predicate<unknown> | null;
  groupBy?: string | readonly string[] | null;
  readonly search: string;
  readonly stateKey?: string;
}

interface StateHost {
  readonly element: StateProperties & ReactiveElement;
  readonly columnSet: ColumnSet;
  readonly records: RecordStore;
}

/** What the events tell of. */
interface Snapshot {
  state: GridState;
  sort: readonly Sort[];
  filter: Filter | Predicate<unknown> | undefined;
  search: string;
  groupBy: string[];
}

/** Reads and applies a grid's state, keeps it in `localStorage`, and fires the events for its changes. */
export class StateController implements ReactiveController {
  /** The state that the page gave, if a stored one has taken its place. */
  replaced?: GridState;

  readonly #host: StateHost;
  #restoredKey?: string;
  #announced?: Snapshot;
  #started = false;
  #held = false;
  /** Whether the sort and filter came from a state, and have yet to be checked against the columns. */
  #unchecked = false;

  constructor(host: StateHost) {
    this.#host = host;
    host.element.addController(this);
  }

  get current(): GridState {
    const { element, columnSet } = this.#host;
    const { sort, filter } = element;
    const { order, widths, hidden, frozen, aggregates } = columnSet.arrangement;
    const groupBy = [element.groupBy || []].flat();
    return {
      version: 1,
      order: [...order],
      widths: Object.fromEntries(widths),
      hidden: Object.fromEntries(hidden),
      ...(frozen.size > 0 && { frozen: Object.fromEntries(frozen) }),
      ...(aggregates.size > 0 && { aggregates: Object.fromEntries(aggregates) }),
      sort: Array.isArray(sort) ? [...(sort as Sort[])] : [],
      ...(filter && typeof filter !== 'function' && { filter }),
      ...(groupBy.length > 0 && { groupBy }),
    };
  }

  apply(input: unknown): void {
    const { element, columnSet } = this.#host;
    const state = readState(input);
    if (!state || isSame(readState(this.current), state)) return;
    const { order, widths, hidden, frozen = {}, aggregates = {}, sort, filter } = state;
    columnSet.rearrange({
      order,
      widths: new Map(Object.entries(widths)),
      hidden: new Map(Object.entries(hidden)),
      frozen: new Map(Object.entries(frozen)),
      aggregates: new Map(Object.entries(aggregates)),
    });
    element.sort = sort;
    element.groupBy = state.groupBy;
    if (filter || typeof element.filter !== 'function') element.filter = filter;
    this.#unchecked = true;
  }

  /** Applies the stored state when `state-key` is first seen. */
  restore(): void {
    const { stateKey } = this.#host.element;
    if (stateKey === this.#restoredKey) return;
    this.#restoredKey = stateKey;
    this.#useStorage((key) => {
      const stored = readState(localStorage.getItem(key));
      if (stored) this.replaced ??= this.current;
      this.apply(stored);
    });
  }

  readonly knowsPath = (path: string): boolean => {
    const { columnSet, records } = this.#host;
    if (columnSet.at(path) ?? records.model?.fieldAt(path)) return true;
    return records.sample.some((item) => readPath(item, path) !== undefined);
  };

  /** Drops what a state says of paths that are not there, as soon as the columns are known. */
  dropUnknownPaths(): void {
    const { element, columnSet } = this.#host;
    const { sort, filter } = element;
    if (!this.#unchecked || columnSet.all.length === 0) return;
    this.#unchecked = false;
    const isKnown = this.knowsPath;
    element.sort = sort.filter(({ path }) => isKnown(path));
    element.groupBy = this.current.groupBy?.filter((term) => isKnown(term) || isKnown(pathOfTerm(term))) ?? [];
    if (filter && typeof filter !== 'function') element.filter = knownPartOf(filter, isKnown);
  }

  hostUpdated(): void {
    if (!this.#held) this.announce(false);
    this.#started = true;
  }

  /** Keeps the steps of a gesture to itself. The function that it gives announces the outcome. */
  hold(): () => void {
    this.#held = true;
    return () => {
      this.#held = false;
      this.announce(true);
    };
  }

  /** Fires an event for whatever changed since the last call. The values that a grid starts with are no change. */
  announce(fromUser: boolean): void {
    const { element } = this.#host;
    const state = this.current;
    const { sort } = element;
    const filter = element.filter ?? undefined;
    const search = element.search ?? '';
    const groupBy = state.groupBy ?? [];
    const before = this.#announced;
    const now = { state, sort, filter, search, groupBy };
    this.#announced = now;
    if (!before || !this.#started) return;
    const differs = (name: keyof Snapshot): boolean => !isSame(before[name], now[name]);
    if (differs('groupBy')) emit<GridGroupDetail>(element, 'x-group-change', { groupBy, fromUser });
    if (differs('sort')) emit<GridSortDetail>(element, 'x-sort-change', { sort, fromUser });
    if (differs('filter') || differs('search')) {
      emit<GridFilterDetail>(element, 'x-filter-change', { filter, search, fromUser });
    }
    if (!differs('state')) return;
    this.#useStorage((key) => localStorage.setItem(key, JSON.stringify(state)));
    emit<GridStateDetail>(element, 'x-state-change', { state, fromUser });
  }

  #useStorage(action: (key: string) => void): void {
    try {
      const { stateKey } = this.#host.element;
      if (stateKey) action(stateKey);
    } catch {
      // Storage that is full or forbidden costs the user their layout next time, and nothing now.
    }
  }
}

import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { readPath } from '../../../base/paths.js';
import { isSame } from '../../../base/values.js';
import { Watch } from '../../../base/watch.js';
import { emit } from '../../../core/events.js';
import type { Predicate } from '../../../data/query/filter.js';
import type { Filter, Sort } from '../../../data/query/query.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Origin } from '../records/record-store.js';
import type { GridFilterDetail, GridGroupDetail, GridSortDetail, GridStateDetail } from '../events.js';
import { knownPartOf } from '../../../data/query/known-paths.js';
import { readState, type GridState } from './saved-state.js';

interface StateHost extends ReactiveControllerHost, EventTarget {
  sort: readonly Sort[];
  filter?: Filter | Predicate<unknown> | null;
  groupBy?: string | readonly string[] | null;
  readonly search: string;
  readonly stateKey?: string;
  readonly columnSet: ColumnSet;
  readonly origin: Origin;
}

/** Reads and applies a grid's state, keeps it in `localStorage`, and fires the events for its changes. */
export class StateController implements ReactiveController {
  readonly #host: StateHost;
  readonly #key = new Watch();
  readonly #sort = new Watch(isSame);
  readonly #filter = new Watch(isSame);
  readonly #groupBy = new Watch(isSame);
  readonly #state = new Watch(isSame);
  #started = false;
  #held = false;
  /** Whether the sort and filter came from a state, and have yet to be checked against the columns. */
  #unchecked = false;

  constructor(host: StateHost) {
    this.#host = host;
    host.addController(this);
  }

  get state(): GridState {
    const { sort, filter, columnSet } = this.#host;
    const { order, widths, hidden } = columnSet.arrangement;
    const groupBy = [this.#host.groupBy || []].flat();
    return {
      version: 1,
      order: [...order],
      widths: Object.fromEntries(widths),
      hidden: Object.fromEntries(hidden),
      sort: Array.isArray(sort) ? [...(sort as Sort[])] : [],
      ...(filter && typeof filter !== 'function' && { filter }),
      ...(groupBy.length > 0 && { groupBy }),
    };
  }

  apply(input: unknown): void {
    const host = this.#host;
    const state = readState(input);
    if (!state || isSame(readState(this.state), state)) return;
    const { order, widths, hidden, sort, filter } = state;
    host.columnSet.rearrange({
      order,
      widths: new Map(Object.entries(widths)),
      hidden: new Map(Object.entries(hidden)),
    });
    host.sort = sort;
    host.groupBy = state.groupBy;
    if (filter || typeof host.filter !== 'function') host.filter = filter;
    this.#unchecked = true;
  }

  /** Applies the stored state when `state-key` is first seen. */
  restore(): void {
    if (this.#key.changed(this.#host.stateKey)) this.#useStorage((key) => this.apply(localStorage.getItem(key)));
  }

  /** Drops what a state says of paths that are not there, as soon as the columns are known. */
  dropUnknownPaths(): void {
    const host = this.#host;
    const { columnSet, origin, sort, filter } = host;
    if (!this.#unchecked || columnSet.all.length === 0) return;
    this.#unchecked = false;
    const isKnown = (path: string): boolean =>
      !!(columnSet.at(path) ?? origin.model?.fieldAt(path)) ||
      origin.sample.some((item) => readPath(item, path) !== undefined);
    host.sort = sort.filter(({ path }) => isKnown(path));
    host.groupBy = this.state.groupBy?.filter(isKnown) ?? [];
    if (filter && typeof filter !== 'function') host.filter = knownPartOf(filter, isKnown);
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
    const host = this.#host;
    const { state } = this;
    const { sort } = host;
    const [filter, search] = [host.filter ?? undefined, host.search ?? ''];
    const changes = [this.#sort.changed(sort), this.#filter.changed(filter, search), this.#state.changed(state)];
    const { groupBy = [] } = state;
    const isRegrouped = this.#groupBy.changed(groupBy);
    if (!this.#started) return;
    if (isRegrouped) emit<GridGroupDetail>(host, 'x-group-change', { groupBy, fromUser });
    if (changes[0]) emit<GridSortDetail>(host, 'x-sort-change', { sort, fromUser });
    if (changes[1]) emit<GridFilterDetail>(host, 'x-filter-change', { filter, search, fromUser });
    if (!changes[2]) return;
    this.#useStorage((key) => localStorage.setItem(key, JSON.stringify(state)));
    emit<GridStateDetail>(host, 'x-state-change', { state, fromUser });
  }

  #useStorage(action: (key: string) => void): void {
    try {
      if (this.#host.stateKey) action(this.#host.stateKey);
    } catch {
      // Storage that is full or forbidden costs the user their layout next time, and nothing now.
    }
  }
}

import type { ReactiveControllerHost } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { Watch } from '../../../../base/watch.js';
import type { Predicate } from '../../../../data/query/filter.js';
import type { Row } from '../../../../data/rows/row-model.js';
import { testOf, type QueryHost } from '../../results/query.js';
import { changeRows, type ChangeRowsHost } from '../../selection/change-rows.js';
import type { Viewport } from '../../view/viewport.js';
import type { Group } from '../../shared/groups/group.js';
import type { GroupedRows } from '../../shared/groups/grouped-rows.js';

export interface GroupSelectionHost extends ReactiveControllerHost, QueryHost, ChangeRowsHost {
  readonly selectionMode: string;
  readonly view: Viewport;
  readonly status: { fail(error: unknown, retry: () => void): void };
}

/** Selects groups whole, and knows how much of each is selected. The work follows the keys in the selection. */
export class GroupSelection {
  readonly #host: GroupSelectionHost;
  readonly #inputs = new Watch();
  /** The records that the selection names, since a source's pages may be gone when they are counted. */
  #named = new Map<Key, unknown>();
  #namedIn?: GroupedRows;
  #counts = new Map<Group, number>();
  #reads = 0;

  constructor(host: GroupSelectionHost) {
    this.#host = host;
  }

  get busy(): boolean {
    return this.#reads > 0;
  }

  coverageOf(rows: GroupedRows, group: Group): 'all' | 'some' | 'none' {
    const { current, coversQuery } = this.#host.selector;
    if (current.isEmpty) return 'none';
    if (this.#inputs.changed(current, coversQuery, rows.groups)) this.#count(rows);
    const counted = this.#counts.get(group) ?? 0;
    const selected = coversQuery ? group.count - counted : counted;
    return selected <= 0 ? 'none' : selected < group.count ? 'some' : 'all';
  }

  async toggle(rows: GroupedRows, group: Group): Promise<void> {
    const host = this.#host;
    const selects = this.coverageOf(rows, group) !== 'all';
    this.#reads++;
    try {
      const members = await rows.supply.membersOf(group);
      if (host.selectionMode !== 'multi' || !host.data.rows.recordCount) return;
      for (const { key, item } of members) this.#named.set(key, item);
      changeRows(host, members, selects);
    } catch (error) {
      host.status.fail(error, () => void this.toggle(rows, group));
    } finally {
      this.#reads--;
      host.requestUpdate();
    }
  }

  /** Counts each group's selected records or, after a select-all, those that are left out. */
  #count(rows: GroupedRows): void {
    const { selector, data } = this.#host;
    const { current, coversQuery } = selector;
    const items = current.scope && !coversQuery ? selector.items : this.#namedItems(rows, current.keys);
    const test: Predicate<unknown> | undefined = testOf(this.#host, data.query);
    const counts = (this.#counts = new Map<Group, number>());
    for (const item of items) {
      if (test && !test(item)) continue;
      let group: Group | undefined = rows.supply.root;
      for (const { read, identify } of rows.levels) {
        if (!(group = group.byValue?.get(identify(read(item))))) break;
        counts.set(group, (counts.get(group) ?? 0) + 1);
      }
    }
  }

  #namedItems(rows: GroupedRows, keys: ReadonlySet<Key>): Iterable<unknown> {
    const named = this.#named;
    // Another result may have newer versions of the records.
    const isOutdated = rows !== this.#namedIn && named.size > 0;
    this.#namedIn = rows;
    const note = (row: Row | undefined): unknown => row && keys.has(row.key) && named.set(row.key, row.item);
    for (const key of named.keys()) if (!keys.has(key)) named.delete(key);
    for (const { row } of this.#host.view.body.views) note(row);
    if (keys.size > 0 && (isOutdated || named.size < keys.size)) for (const row of rows.loaded()) note(row);
    return named.values();
  }
}

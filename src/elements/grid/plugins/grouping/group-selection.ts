import type { Key } from '../../../../base/keys.js';
import type { Predicate } from '../../../../data/query/filter.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { BuiltInContext } from '../../contract/context.js';
import { testOf } from '../../results/query.js';
import { changeRows } from '../../selection/change-rows.js';
import type { Coverage } from '../../selection/checkbox.js';
import type { Group } from '../../shared/groups/group.js';
import type { GroupedRows } from '../../shared/groups/grouped-rows.js';

/** Selects groups whole, and knows how much of each is selected. The work follows the keys in the selection. */
export class GroupSelection {
  readonly #grid: BuiltInContext<'tree'>;
  /** The records that the selection names, since a source's pages may be gone when they are counted. */
  #named = new Map<Key, unknown>();
  #namedIn?: GroupedRows;
  /** With the groups that were counted. */
  #tally?: { groups: unknown; counts: Map<Group, number> };
  #reads = 0;

  constructor(grid: BuiltInContext<'tree'>) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return this.#reads > 0;
  }

  /** The selection or the query has changed. */
  invalidate(): void {
    this.#tally = undefined;
  }

  coverageOf(rows: GroupedRows, group: Group): Coverage {
    const { current, coversQuery } = this.#grid.selector;
    if (current.isEmpty) return 'none';
    if (this.#tally?.groups !== rows.groups) this.#tally = { groups: rows.groups, counts: this.#count(rows) };
    const counted = this.#tally.counts.get(group) ?? 0;
    const selected = coversQuery ? group.count - counted : counted;
    return selected <= 0 ? 'none' : selected < group.count ? 'some' : 'all';
  }

  async toggle(rows: GroupedRows, group: Group): Promise<void> {
    const grid = this.#grid;
    const isWhole = this.coverageOf(rows, group) === 'all';
    this.#reads++;
    try {
      const members = await rows.supply.membersOf(group);
      if (grid.element.selectionMode !== 'multi' || !grid.results.rows.recordCount) return;
      for (const { key, item } of members) this.#named.set(key, item);
      const { selector } = grid;
      const hasMore = members.some((row) => !selector.has(row) && selector.selectable.allows(row.item));
      changeRows(grid, members, !isWhole && hasMore);
    } catch (error) {
      grid.fail(error, () => void this.toggle(rows, group));
    } finally {
      this.#reads--;
      grid.requestUpdate();
    }
  }

  /** Counts each group's selected records or, after a select-all, those that are left out. */
  #count(rows: GroupedRows): Map<Group, number> {
    const { selector, results } = this.#grid;
    const { current, coversQuery } = selector;
    const items = current.scope && !coversQuery ? selector.items : this.#namedItems(rows, current.keys);
    const test: Predicate<unknown> | undefined = testOf(this.#grid, results.query);
    const counts = new Map<Group, number>();
    for (const item of items) {
      if (test && !test(item)) continue;
      let group: Group | undefined = rows.supply.root;
      for (const { read, identify } of rows.levels) {
        group = group.byValue?.get(identify(read(item)));
        if (!group) break;
        counts.set(group, (counts.get(group) ?? 0) + 1);
      }
    }
    return counts;
  }

  #namedItems(rows: GroupedRows, keys: ReadonlySet<Key>): Iterable<unknown> {
    const named = this.#named;
    // Another result may have newer versions of the records.
    const isOutdated = rows !== this.#namedIn && named.size > 0;
    this.#namedIn = rows;
    const note = (row: Row | undefined): unknown => row && keys.has(row.key) && named.set(row.key, row.item);
    for (const key of named.keys()) if (!keys.has(key)) named.delete(key);
    for (const { row } of this.#grid.view.rows) note(row);
    if (keys.size > 0 && (isOutdated || named.size < keys.size)) for (const row of rows.loaded()) note(row);
    return named.values();
  }
}

import { isSameList } from '../../../../base/values.js';
import { AbbreviatedColumn } from '../../../../data/abbreviations/abbreviations.js';
import type { SortedValues } from '../../../../data/query/order.js';
import type { Filter } from '../../../../data/query/query.js';
import type { Abbreviations } from '../../../../data/rows/progressive-order.js';
import { RecentFilters } from '../../../../data/rows/recent-filters.js';
import type { LargeArrayApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';

/** Holds one value for as long as what it was made from stays the same. */
class Kept<Value> {
  #held?: { inputs: unknown[]; value: Value };

  for(inputs: unknown[], make: () => Value): Value {
    if (!this.#held || !isSameList(inputs, this.#held.inputs)) this.#held = { inputs, value: make() };
    return this.#held.value;
  }

  drop(): void {
    this.#held = undefined;
  }
}

/** Keeps what one query has learned of a large array for the next, until the records change in any way. */
class LargeArray implements BuiltInHooks, LargeArrayApi {
  readonly destroy: () => void;

  readonly #grid: BuiltInContext;
  readonly #sorted = new Kept<AbbreviatedColumn<unknown>>();
  readonly #filters = new Kept<RecentFilters>();

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.destroy = grid.records.subscribe(() => {
      this.#sorted.drop();
      this.#filters.drop();
    });
  }

  abbreviationsOf(items: readonly unknown[], values: SortedValues<unknown>): Abbreviations {
    const make = (): AbbreviatedColumn<unknown> => new AbbreviatedColumn(items, values);
    // Rows of an older array may still be at work.
    const isCurrent = items === this.#grid.records.items;
    const column = isCurrent ? this.#sorted.for([items.length, values.read, values.type, values.locale], make) : make();
    return column.inDirection(values.sign);
  }

  ruledOutBy(filter: Filter): Uint8Array | undefined {
    const { records, columnSet, locale } = this.#grid;
    const { length } = records.items!;
    const inputs = [length, columnSet.all, records.model, locale];
    return this.#filters.for(inputs, () => new RecentFilters(length)).ruledOutBy(filter);
  }
}

export const plugin: BuiltInPlugin = (grid) => new LargeArray(grid);

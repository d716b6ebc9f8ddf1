import { idlePauses, whenIdle } from '../../../../base/slices.js';
import { isSameList } from '../../../../base/values.js';
import { AbbreviatedColumn } from '../../../../data/abbreviations/abbreviations.js';
import type { Predicate } from '../../../../data/query/filter.js';
import type { SortedValues } from '../../../../data/query/order.js';
import type { Filter } from '../../../../data/query/query.js';
import type { Abbreviations } from '../../../../data/rows/progressive-order.js';
import { RecentFilters } from '../../../../data/rows/recent-filters.js';
import type { LargeArrayApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { Recheck } from './recheck.js';

/** Up to this many rows, reading them all again takes about a frame, and cannot be out of date. */
const KEEP_ABOVE = 50_000;
/** The abbreviations of this many rows take 32 MB. */
const KEEP_SORTED_UP_TO = 4_000_000;

interface Sorted {
  /** Each query has its own. */
  values: SortedValues<unknown>;
  length: number;
  column: AbbreviatedColumn<unknown>;
}

const inputsOf = ({ read, type, locale }: SortedValues<unknown>): unknown[] => [read, type, locale];

/** Keeps what one query has learned of a large array for the next, until the records change in any way. */
class LargeArray implements BuiltInHooks, LargeArrayApi {
  readonly #grid: BuiltInContext;
  readonly #unsubscribe: () => void;
  readonly #sortCheck: Recheck;
  readonly #filterCheck: Recheck;
  #sorted?: Sorted;
  #filters?: { inputs: unknown[]; recent: RecentFilters };

  constructor(grid: BuiltInContext) {
    const { records, element } = grid;
    const whileIdle = idlePauses();
    const host = {
      async pause() {
        await whileIdle();
        if (!grid.results.busy) return;
        await element.whenSettled();
        await whenIdle();
      },
      onChangeFound: () => records.apply({ update: new Map(), items: records.items }, { publish: false }),
    };
    this.#grid = grid;
    this.#sortCheck = new Recheck(host);
    this.#filterCheck = new Recheck(host);
    this.#unsubscribe = records.subscribe(() => this.#forget());
  }

  destroy(): void {
    this.#unsubscribe();
    this.#forget();
  }

  abbreviationsOf(items: readonly unknown[], values: SortedValues<unknown>): Abbreviations {
    // Rows of an older array may still be at work.
    const mayKeep = items === this.#grid.records.items && items.length <= KEEP_SORTED_UP_TO;
    const column = (mayKeep && this.#keptColumn(items, values)) || new AbbreviatedColumn(items, values);
    if (mayKeep) this.#sorted = { values, length: items.length, column };
    return column.inDirection(values.sign);
  }

  ruledOutBy(filter: Filter, test: Predicate<unknown>): Uint8Array | undefined {
    const { records, columnSet, locale } = this.#grid;
    const items = records.items!;
    const { length } = items;
    if (length <= KEEP_ABOVE) return undefined;
    this.#filterCheck.stop();
    const inputs = [length, columnSet.all, records.model, locale];
    if (this.#filters && isSameList(inputs, this.#filters.inputs)) {
      const ruledOut = this.#filters.recent.ruledOutBy(filter);
      if (!ruledOut?.includes(1)) return ruledOut;
      if (this.#filterCheck.start(length, (index) => ruledOut[index] === 1 && test(items[index]))) return ruledOut;
    }
    this.#filters = { inputs, recent: new RecentFilters(length) };
    return this.#filters.recent.ruledOutBy(filter);
  }

  #keptColumn({ length }: readonly unknown[], values: SortedValues<unknown>): AbbreviatedColumn<unknown> | undefined {
    const kept = this.#sorted;
    if (!kept || kept.values === values) return kept?.column;
    this.#sortCheck.stop();
    const { column } = kept;
    const fits = length > KEEP_ABOVE && length === kept.length && isSameList(inputsOf(values), inputsOf(kept.values));
    return fits && column.isLearned && this.#sortCheck.start(length, column.hasChanged) ? column : undefined;
  }

  #forget(): void {
    this.#sorted = undefined;
    this.#filters = undefined;
    this.#sortCheck.stop();
    this.#filterCheck.stop();
  }
}

export const plugin: BuiltInPlugin = (grid) => new LargeArray(grid);

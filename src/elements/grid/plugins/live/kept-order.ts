import type { Work } from '../../../../base/slices.js';
import type { Order } from '../../../../data/query/order.js';
import type { ArrayQuery } from '../../../../data/rows/array-rows.js';
import { sortWhole } from '../../../../data/rows/sort-whole.js';
import type { Delta } from './ledger.js';

/** Merging more changed rows than this in one go would freeze the page. */
const MAX_MERGE = 10_000;

/** The answer to one query, kept up as batches come: the rows that changed are taken out and merged in again. */
export class KeptOrder {
  readonly #query: Omit<ArrayQuery<unknown>, 'keyOf'>;
  #indexes?: Uint32Array;
  /** What has happened since `#indexes` was right. */
  #delta: Delta = { touched: [] };

  constructor(query: Omit<ArrayQuery<unknown>, 'keyOf'>) {
    this.#query = query;
  }

  /** Filters and sorts the items in full, once. Batches may be noted meanwhile. */
  *start(items: readonly unknown[]): Work {
    const { test, order } = this.#query;
    let indexes = new Uint32Array(items.length);
    let count = 0;
    for (let index = 0; index < items.length; index++) {
      if (!test || test(items[index])) indexes[count++] = index;
      if (index % 1024 === 1023) yield;
    }
    indexes = indexes.subarray(0, count);
    if (order) yield* sortWhole(items, indexes, order);
    this.#indexes = indexes;
  }

  /** Whether so much has changed that a new start is the better way. */
  get isBehind(): boolean {
    return this.#delta.touched.length > MAX_MERGE;
  }

  note({ moves, touched }: Delta): void {
    const earlier = this.#delta;
    const moved = (index: number): number => (moves && index >= 0 ? moves[index] : index);
    this.#delta = {
      moves: moves && earlier.moves ? earlier.moves.map(moved) : (moves ?? earlier.moves),
      touched: earlier.touched
        .map(moved)
        .filter((index) => index >= 0)
        .concat(touched),
    };
  }

  /** The matching indexes in order, for the items as they are after all that was noted. Nothing until it has started. */
  answerFor(items: readonly unknown[]): Uint32Array | undefined {
    const before = this.#indexes;
    if (!before) return undefined;
    const { test, order } = this.#query;
    const { moves, touched } = this.#delta;
    const isTouched = new Uint8Array(items.length);
    const entering: number[] = [];
    for (const index of touched) {
      if (!isTouched[index] && (!test || test(items[index]))) entering.push(index);
      isTouched[index] = 1;
    }
    const indexes = new Uint32Array(before.length + entering.length);
    let count = 0;
    for (let place = 0; place < before.length; place++) {
      const index = moves ? moves[before[place]] : before[place];
      if (index >= 0 && !isTouched[index]) indexes[count++] = index;
    }
    mergeInto(indexes, count, entering, items, order);
    this.#delta = { touched: [] };
    this.#indexes = indexes.subarray(0, count + entering.length);
    return this.#indexes;
  }
}

/** Merges `entering` into the first `count` of `indexes`, from the back, so that each of those moves only once. */
function mergeInto(
  indexes: Uint32Array,
  count: number,
  entering: number[],
  items: readonly unknown[],
  order?: Order<unknown>,
): void {
  entering.sort((a, b) => order?.compare(items[a], items[b]) || a - b);
  let end = count;
  for (let left = entering.length; left > 0; left--) {
    const index = entering[left - 1];
    const compareToIt = order?.against(items[index]);
    const isAfter = (place: number): boolean => (compareToIt?.(items[indexes[place]]) || indexes[place] - index) > 0;
    // Its place is most likely near the last one's, so the search widens from there.
    let [low, high] = [end, end];
    for (let stride = Math.ceil(end / left); low > 0; stride *= 2) {
      low = Math.max(0, high - stride);
      if (!isAfter(low)) break;
      high = low;
    }
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isAfter(middle)) high = middle;
      else low = middle + 1;
    }
    indexes.copyWithin(low + left, low, end);
    indexes[low + left - 1] = index;
    end = low;
  }
}

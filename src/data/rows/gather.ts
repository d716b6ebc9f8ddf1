import type { Predicate } from '../query/filter.js';

/** Which items of an array match. */
export interface ArrayFilter<T> {
  test?: Predicate<T>;
  /** By index: 1 for an item that is known to fail `test`. Those that are found to fail it are marked too. */
  ruledOut?: Uint8Array;
}

/** Written to so that the reading is not optimized away. */
const touched = new Uint8Array(1);

/** Adds the indexes of the matching items in a range to the `count` that are there, and gives the new count. */
export function gather<T>(
  items: readonly T[],
  { test, ruledOut }: ArrayFilter<T>,
  from: number,
  to: number,
  indexes: Uint32Array,
  count: number,
): number {
  let end = count;
  for (let index = from; index < to; index++) if (!ruledOut || ruledOut[index] === 0) indexes[end++] = index;
  if (!test) return end;
  // A loop that only touches the items has many on their way from memory at once.
  for (let place = count; place < end; place++) touched[0] = +(typeof items[indexes[place]] === 'object');
  for (let place = count; place < end; place++) {
    const index = indexes[place];
    if (test(items[index])) indexes[count++] = index;
    else if (ruledOut) ruledOut[index] = 1;
  }
  return count;
}

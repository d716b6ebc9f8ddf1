import type { Predicate } from '../query/filter.js';

/** Which items of an array match. */
export interface ArrayFilter<T> {
  test?: Predicate<T>;
  /** By index: 1 for an item that is known to fail `test`. Those that are found to fail it are marked too. */
  ruledOut?: Uint8Array;
}

/** Adds the indexes of the matching items in a range to the `count` that are there, and gives the new count. */
export function gather<T>(
  items: readonly T[],
  { test, ruledOut }: ArrayFilter<T>,
  from: number,
  to: number,
  indexes: Uint32Array,
  count: number,
): number {
  if (!test) {
    for (let index = from; index < to; index++) indexes[count++] = index;
    return count;
  }
  for (let index = from; index < to; index++) {
    if (ruledOut && ruledOut[index] === 1) continue;
    if (test(items[index])) indexes[count++] = index;
    else if (ruledOut) ruledOut[index] = 1;
  }
  return count;
}

import type { Predicate } from '../query/filter.js';

/** How many rows a pass takes between its pauses. */
export const ROWS_AT_ONCE = 1024;

/** Which items of an array match. */
export interface ArrayFilter<T> {
  test?: Predicate<T>;
  /** By index: 1 for an item that is known to fail `test`. Those that are found to fail it are marked too. */
  ruledOut?: Uint8Array;
}

/** Written to so that the reading is not optimized away. */
const touched = new Uint8Array(1);

/** Moves the indexes of the matching items to the front, and gives their count. */
function testEach<T>(items: readonly T[], test: Predicate<T>, indexes: Uint32Array): number {
  // A loop that only touches the items has many on their way from memory at once.
  for (let at = 0; at < indexes.length; at++) touched[0] = +(typeof items[indexes[at]] === 'object');
  let count = 0;
  for (let at = 0; at < indexes.length; at++) if (test(items[indexes[at]])) indexes[count++] = indexes[at];
  return count;
}

/** Writes the indexes in a range that are not ruled out, and gives their count. */
function listOpen(from: number, to: number, ruledOut: Uint8Array | undefined, into: Uint32Array): number {
  let count = 0;
  for (let index = from; index < to; index++) {
    // A branch here would often be guessed wrong.
    into[count] = index;
    count += ruledOut ? 1 - ruledOut[index] : 1;
  }
  return count;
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
  const listed = listOpen(from, to, ruledOut, indexes.subarray(count));
  if (!test) return count + listed;
  const open = indexes.subarray(count, count + listed);
  const found = testEach(items, test, open);
  if (ruledOut) {
    ruledOut.fill(1, from, to);
    for (let at = 0; at < found; at++) ruledOut[open[at]] = 0;
  }
  return count + found;
}

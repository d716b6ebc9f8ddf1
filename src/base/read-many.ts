import { MANY_ROWS } from './bulk-readers.js';
import type { Reader } from './paths.js';

type Values = Record<number, unknown>;
type Loop = (items: readonly Record<string, unknown>[], indexes: Uint32Array, name: string, into: Values) => void;

/**
 * A loop for each member, for the reason in `bulk-readers.ts`. They wait on memory, and the shorter a loop is, the more
 * items the processor fetches at once. So they make no call, and no test for null.
 */
// prettier-ignore
const LOOPS: Loop[] = [
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
  (items, indexes, name, into) => { for (let at = 0; at < indexes.length; at++) into[at] = items[indexes[at]][name]; },
];

const loops = new Map<string, Loop>();

function loopFor(member: string): Loop | undefined {
  if (!loops.has(member) && loops.size < LOOPS.length) loops.set(member, LOOPS[loops.size]);
  return loops.get(member);
}

/** Writes the values of the items at some indexes, if it has a quick way, and says whether it did. */
export function readMembers<T>(
  items: readonly T[],
  indexes: Uint32Array,
  { member }: Reader<T>,
  into: Values,
): boolean {
  const loop = items.length > MANY_ROWS && member !== undefined && loopFor(member);
  if (!loop) return false;
  try {
    loop(items as readonly Record<string, unknown>[], indexes, member, into);
    return true;
  } catch {
    return false; // An item is null, or a typed array cannot take a value.
  }
}

/** Written to so that the touching is not optimized away. */
const touched = new Uint8Array(1);

/** Writes the values of the items at some indexes. */
export function readMany<T>(items: readonly T[], indexes: Uint32Array, read: Reader<T>, into: unknown[]): void {
  if (!readMembers(items, indexes, read, into)) {
    for (let at = 0; at < indexes.length; at++) into[at] = read(items[indexes[at]]);
  }
  touch(into, indexes.length);
}

/** Texts lie apart from their items. A loop that only touches them has many on their way from memory at once. */
function touch(values: readonly unknown[], count: number): void {
  let texts = 0;
  for (let at = 0; at < count; at++) texts += +(typeof values[at] === 'string');
  touched[0] = texts;
}

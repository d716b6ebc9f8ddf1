import { CrosshatchError, describeValue } from '../base/errors.js';
import { isEmpty, isRecord } from '../base/values.js';
import type { Comparator } from './collation.js';
import { isNumericType, readerIn, valueAbbreviator, valueComparator, type ValueContext } from './compare.js';
import type { Sort } from './query.js';

export interface SortContext<T> extends ValueContext<T> {
  /** An ascending order of whole items, to use in place of the order of the values at a path. */
  comparatorOf?(path: string): Comparator<T> | undefined;
}

/** An order of items. Ties give 0, and are the caller's to break. */
export interface Order<T> {
  compare: Comparator<T>;
  /** The same as `compare(item, pivot)`, for many items in a row: the pivot is read only once. */
  against(pivot: T): (item: T) => number;
  /**
   * Writes a number for each index. Of two items whose numbers differ, the smaller comes first, so most comparisons
   * need not touch the items, which lie scattered in memory. Equal numbers and `NaN` say nothing.
   */
  abbreviate?(items: readonly T[], indexes: Uint32Array, into: Float32Array): void;
}

export function checkSort(sort: unknown): asserts sort is Sort[] {
  const isTerm = (term: unknown): boolean =>
    isRecord(term) && typeof term.path === 'string' && (term.direction === 'asc' || term.direction === 'desc');
  if (Array.isArray(sort) && sort.every(isTerm)) return;
  const given = Array.isArray(sort) ? JSON.stringify(sort.find((term) => !isTerm(term))) : describeValue(sort);
  throw new CrosshatchError('invalid', `A sort is a list of { path, direction: 'asc' | 'desc' }, not ${given}.`);
}

/**
 * Abbreviates a member that holds numbers, and says whether it could. The loop waits on memory, and the shorter it is,
 * the more items the processor fetches at once. So it makes no call for a number, and no test for a null item.
 */
function copyNumbers(
  items: readonly unknown[],
  indexes: Uint32Array,
  member: string,
  sign: number,
  into: Float32Array,
  ofOther: (value: unknown) => number,
): boolean {
  try {
    for (let place = 0, { length } = indexes; place < length; place++) {
      const value = (items[indexes[place]] as Record<string, unknown>)[member];
      into[place] = typeof value === 'number' ? sign * value : ofOther(value);
    }
    return true;
  } catch {
    return false;
  }
}

function orderByValue<T>({ path, direction }: Sort, context: SortContext<T>): Order<T> {
  const sign = direction === 'desc' ? -1 : 1;
  const custom = context.comparatorOf?.(path);
  if (custom) {
    // A comparator is spared rows that are null.
    const compare: Comparator<T> = (a, b) =>
      a == null || b == null ? +(a == null) - +(b == null) : sign * custom(a, b);
    return { compare, against: (pivot) => (item) => compare(item, pivot) };
  }

  const read = readerIn(context, path);
  const type = context.typeOf?.(path);
  const compareValues = valueComparator(type, context.locale);
  const emptyLast: Comparator<unknown> = (a, b) =>
    isEmpty(a) || isEmpty(b) ? +isEmpty(a) - +isEmpty(b) : sign * compareValues(a, b);
  return {
    compare: (a, b) => emptyLast(read(a), read(b)),
    against(pivot) {
      const bound = read(pivot);
      return (item) => emptyLast(read(item), bound);
    },
    abbreviate(items, indexes, into) {
      const abbreviate = valueAbbreviator(type, context.locale);
      const ofValue = (value: unknown): number => (isEmpty(value) ? Infinity : sign * abbreviate(value));
      if (read.member && isNumericType(type) && copyNumbers(items, indexes, read.member, sign, into, ofValue)) return;
      for (let place = 0; place < indexes.length; place++) into[place] = ofValue(read(items[indexes[place]]));
    },
  };
}

function thenBy<T>(first: Order<T>, second: Order<T>): Order<T> {
  return {
    compare: (a, b) => first.compare(a, b) || second.compare(a, b),
    against(pivot) {
      const byFirst = first.against(pivot);
      const bySecond = second.against(pivot);
      return (item) => byFirst(item) || bySecond(item);
    },
    abbreviate: first.abbreviate,
  };
}

export function compileSort<T>(sort: readonly Sort[], context: SortContext<T> = {}): Order<T> {
  if (sort.length === 0) return { compare: () => 0, against: () => () => 0 };
  return sort.map((term) => orderByValue(term, context)).reduce(thenBy);
}

import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Reader } from '../../base/paths.js';
import { isEmpty, isRecord } from '../../base/values.js';
import type { FieldType } from '../../model/model.js';
import type { Comparator } from './collation.js';
import { readerIn, valueComparator, type ValueContext } from './compare.js';
import { mixedComparator } from './mixed-order.js';
import type { Sort } from './query.js';

export interface SortContext<T> extends ValueContext<T> {
  /** An ascending order of whole items, to use in place of the order of the values at a path. */
  comparatorOf?(path: string): Comparator<T> | undefined;
}

/** Values that are ordered by their type, with the empty ones last. */
export interface SortedValues<T> {
  read: Reader<T>;
  type?: FieldType;
  locale?: string;
  /** 1 for an ascending order, and -1 for a descending one. */
  sign: number;
}

/** An order of items. Ties give 0, and are the caller's to break. */
export interface Order<T> {
  compare: Comparator<T>;
  /** The same as `compare(item, pivot)`, for many items in a row: the pivot is read only once. */
  against(pivot: T): (item: T) => number;
  /** What the order goes by first, unless that is a comparator. */
  leading?: SortedValues<T>;
}

export function checkSort(sort: unknown): asserts sort is Sort[] {
  const isTerm = (term: unknown): boolean =>
    isRecord(term) && typeof term.path === 'string' && (term.direction === 'asc' || term.direction === 'desc');
  if (Array.isArray(sort) && sort.every(isTerm)) return;
  const given = Array.isArray(sort) ? JSON.stringify(sort.find((term) => !isTerm(term))) : describeValue(sort);
  throw new CrosshatchError('invalid', `A sort is a list of { path, direction: 'asc' | 'desc' }, not ${given}.`);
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
  const compareValues = type ? valueComparator(type, context.locale) : mixedComparator(context.locale);
  const emptyLast: Comparator<unknown> = (a, b) =>
    isEmpty(a) || isEmpty(b) ? +isEmpty(a) - +isEmpty(b) : sign * compareValues(a, b);
  return {
    compare: (a, b) => emptyLast(read(a), read(b)),
    against(pivot) {
      const bound = read(pivot);
      return (item) => emptyLast(read(item), bound);
    },
    leading: { read, type, locale: context.locale, sign },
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
    leading: first.leading,
  };
}

export function compileSort<T>(sort: readonly Sort[], context: SortContext<T> = {}): Order<T> {
  if (sort.length === 0) return { compare: () => 0, against: () => () => 0 };
  return sort.map((term) => orderByValue(term, context)).reduce(thenBy);
}

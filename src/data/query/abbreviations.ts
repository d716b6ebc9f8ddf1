import type { Reader } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import type { FieldType } from '../../model/model.js';
import { collationOf } from './collation.js';
import { comparisonOf, isNumericType } from './compare.js';

/**
 * Writes a number for each index. Of two items whose numbers differ, the smaller comes first, so most comparisons
 * need not touch the items, which lie scattered in memory. Equal numbers and `NaN` say nothing.
 */
export type Abbreviator<T> = (items: readonly T[], indexes: Uint32Array, into: Float32Array) => void;

type Members = Record<string, unknown>;

/**
 * Says whether it could: an item may be null. The loop waits on memory, and the shorter it is, the more items the
 * processor fetches at once. So it reads the member itself, and makes no test for null and no call for a number.
 */
function abbreviateMember(
  items: readonly unknown[],
  indexes: Uint32Array,
  into: Float32Array,
  member: string,
  numberSign: number,
  ofValue: (value: unknown) => number,
): boolean {
  try {
    for (let place = 0, { length } = indexes; place < length; place++) {
      const value = (items[indexes[place]] as Members)[member];
      into[place] = typeof value === 'number' && numberSign !== 0 ? numberSign * value : ofValue(value);
    }
    return true;
  } catch {
    return false;
  }
}

/** Abbreviates the values that `read` gives, for an order by `valueComparator` that puts empty values last. */
export function abbreviator<T>(
  read: Reader<T>,
  type: FieldType | undefined,
  sign: number,
  locale?: string,
): Abbreviator<T> {
  const { magnitudeOf, isText } = comparisonOf(type);
  const collation = isText ? collationOf(locale) : undefined;
  const numberSign = isNumericType(type) ? sign : 0;
  const ofValue = (value: unknown): number => {
    if (collation && typeof value === 'string' && value.length > 0) return sign * collation.abbreviate(value);
    return isEmpty(value) ? Infinity : sign * magnitudeOf(value);
  };
  return (items, indexes, into) => {
    if (read.member && abbreviateMember(items, indexes, into, read.member, numberSign, ofValue)) return;
    for (let place = 0; place < indexes.length; place++) into[place] = ofValue(read(items[indexes[place]]));
  };
}

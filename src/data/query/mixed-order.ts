// The order of values that have no type: 5, '7', '7b', '30', 100, 'many'.
import type { Comparator } from './collation.js';
import { DECIMAL_TEXT, magnitudeReader, valueComparator } from './compare.js';

const magnitudeOf = magnitudeReader(undefined);

/** The number that a value is or, as `'7b'` does, starts with. Otherwise `NaN`. */
export function leadingNumberOf(value: unknown): number {
  if (typeof value !== 'string') return magnitudeOf(value);
  if (DECIMAL_TEXT.test(value)) return Number(value);
  return value[0] >= '0' && value[0] <= '9' ? parseInt(value, 10) : NaN;
}

const isText = (value: unknown): boolean => typeof value === 'string' && !DECIMAL_TEXT.test(value);

/** A number goes by its size whether or not it is written as text. Words come last. */
export function mixedComparator(locale?: string): Comparator<unknown> {
  const asNumbers = valueComparator('number', locale);
  const asText = valueComparator('text', locale);
  return (a, b) => {
    if (a === b) return 0;
    const x = leadingNumberOf(a);
    const y = leadingNumberOf(b);
    if (x < y) return -1;
    if (x > y) return 1;
    if (x !== y) return Number(Number.isNaN(x)) - Number(Number.isNaN(y)) || asText(a, b);
    return Number(isText(a)) - Number(isText(b)) || (isText(a) ? asText(a, b) : asNumbers(a, b));
  };
}

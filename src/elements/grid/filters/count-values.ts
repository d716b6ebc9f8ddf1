import type { Reader } from '../../../base/paths.js';
import type { Work } from '../../../base/slices.js';
import { isEmpty } from '../../../base/values.js';
import { magnitudeReader, valueComparator } from '../../../data/query/compare.js';
import type { Predicate } from '../../../data/query/filter.js';
import type { FieldType } from '../../../model/model.js';
import { dateAsText } from '../../../model/scalars.js';

/** A value in a list, with the number of rows that have it where that is known. `null` is the blank value. */
export interface Option {
  value: unknown;
  count?: number;
}

export interface Options {
  options: Option[];
  /** False if there are more values than were asked for. */
  complete: boolean;
}

export interface Counting {
  read: Reader;
  type?: FieldType;
  locale?: string;
  limit: number;
  /** Which rows count. */
  test?: Predicate<unknown>;
  /** Which values are listed. */
  accepts?: Predicate<unknown>;
  /** Gives the rows that are nested in a row. */
  childrenOf?: Reader;
}

const ROWS_PER_STEP = 128;
/** Up to here a double tells all decimals apart. */
const EXACT_DIGITS = 15;
const REMEMBERED_REFUSALS = 10_000;

/** A filter must survive JSON, as in `state`. */
function plainValue(value: unknown, type?: FieldType): unknown {
  if (typeof value === 'bigint') return String(value);
  return value instanceof Date ? dateAsText(value, type) : value;
}

/**
 * The first `limit` values in order, and then the blank one, with exact counts. Whenever twice as many have been met,
 * the later half is dropped for good, so a million different values need no more memory or sorting than a thousand.
 */
export function* countValues(items: readonly unknown[], counting: Counting): Work<Options> {
  const { read, type, locale, limit, test, accepts, childrenOf } = counting;
  const compare = valueComparator(type, locale);
  const magnitudeOf = magnitudeReader(type);
  const tallies = new Map<unknown, { value: unknown; count: number; row: number }>();
  const refused = new Set<unknown>();
  let last: unknown;
  let blanks = 0;
  let row = 0;

  const identityOf = (value: unknown): unknown => {
    const magnitude = type === 'decimal' && String(value).length > EXACT_DIGITS ? NaN : magnitudeOf(value);
    return Number.isNaN(magnitude) ? String(value) : magnitude;
  };
  const keepFirst = (): Required<Option>[] => {
    const sorted = [...tallies.values()].sort((a, b) => compare(a.value, b.value));
    if (sorted.length > limit) last = sorted[limit - 1].value;
    for (const { value } of sorted.splice(limit)) tallies.delete(identityOf(value));
    return sorted;
  };
  const note = (value: unknown): void => {
    if (isEmpty(value)) return;
    const identity = identityOf(value);
    const tally = tallies.get(identity);
    if (tally) {
      if (tally.row !== row) tally.count++;
      tally.row = row;
    } else if (!refused.has(identity) && (last === undefined || compare(value, last) < 0)) {
      if (!accepts || accepts(value)) tallies.set(identity, { value, count: 1, row });
      else if (refused.size < REMEMBERED_REFUSALS) refused.add(identity);
      if (tallies.size >= 2 * limit) keepFirst();
    }
  };

  // A set visits the lists that are added on the way, each once, so a cycle ends too.
  const lists = new Set([items]);
  for (const list of lists) {
    for (const item of list) {
      if (++row % ROWS_PER_STEP === 0) yield;
      const children = childrenOf?.(item);
      if (Array.isArray(children)) lists.add(children);
      if (test && !test(item)) continue;
      const value = read(item);
      if (Array.isArray(value) ? value.every(isEmpty) : isEmpty(value)) blanks++;
      else if (Array.isArray(value)) value.forEach(note);
      else note(value);
    }
  }
  const options = keepFirst().map(({ value, count }) => ({ value: plainValue(value, type), count }));
  if (blanks > 0 && (!accepts || accepts(null))) options.push({ value: null, count: blanks });
  return { options, complete: last === undefined };
}

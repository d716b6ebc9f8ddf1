import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isEmpty } from '../../base/values.js';
import { decimal, unitsAsText } from '../../model/decimal.js';
import type { FieldType } from '../../model/model.js';
import { scaleOf, toDecimal } from '../../model/scalars.js';
import { hasTrait } from '../../model/traits.js';
import { groupFilter } from '../query/aggregates.js';
import { DECIMAL_TEXT, magnitudeReader } from '../query/compare.js';
import { allOf, type Filter } from '../query/query.js';
import {
  DAY_SECONDS,
  dayOfDigits,
  dayOfText,
  dayText,
  digitsOfDate,
  FIRST_DAY,
  LAST_DAY,
  periodStart,
  secondsReader,
} from './calendar.js';
import { isPeriod, PERIODS, type Dimension, type Period } from './query.js';
import { zoneNamed, type Zone } from './time-zone.js';

/** The periods or ranges of a dimension. Each has a code, which is cheap to find and to compare. */
export interface Buckets {
  /** It is `null` for an empty value, and for one that is no date or number. */
  codeOf(this: void, value: unknown): number | bigint | null;
  /** The first day, or the lower end. */
  startOf(code: number | bigint): string | number;
  filterOf(start: unknown): Filter;
}

const MAX_SIZE = 1e12;
const MAX_PLACES = 6;
const RECENT_CODES = 8192;
/** A double tells apart all decimals of up to this many digits. */
const EXACT_DIGITS = 15;

export const hasPeriods = (type: FieldType | undefined): boolean => type === 'date' || type === 'datetime';

export function checkBucket({ path, by }: Dimension, type: FieldType | undefined): void {
  if (by === undefined) return;
  const isSize = typeof by === 'number' && by > 0 && by <= MAX_SIZE && scaleOf(by) <= MAX_PLACES;
  if (!isSize && !isPeriod(by)) {
    const choices = `${PERIODS.join(', ')} or a number from 0.000001 to 1,000,000,000,000, with at most ${MAX_PLACES} decimal places`;
    throw new CrosshatchError('invalid', `"${path}" can be grouped by ${choices}, not by ${describeValue(by)}.`);
  }
  if (!type || (isSize ? hasTrait(type, 'numeric') : hasPeriods(type))) return;
  const grouping = isSize ? 'ranges' : by;
  throw new CrosshatchError('invalid', `"${path}" holds ${type} values, so it cannot be grouped by ${grouping}.`);
}

function between(path: string, start: unknown, end: unknown): Filter {
  const from = start !== undefined && ({ path, op: 'ge', value: start } as const);
  const to = end !== undefined && ({ path, op: 'lt', value: end } as const);
  return allOf(from, to)!;
}

/** Finds the empty values, and those that do not fit the type, since neither is before or after anything. */
function outsideAll(path: string, anyValue: unknown): Filter {
  return { not: { or: [between(path, anyValue, undefined), between(path, undefined, anyValue)] } };
}

/** Remembers the period of each day, by a number that `dayOf` turns into that day. */
function periodFinder(period: Period, dayOf: (code: number) => number): (code: number) => number | null {
  const starts = new Map<number, number | null>();
  const find = (code: number): number | null => {
    let start = starts.get(code);
    if (start === undefined) {
      const day = dayOf(code);
      start = day >= FIRST_DAY && day <= LAST_DAY ? periodStart(day, period) | 0 : null;
      starts.set(code, start);
    }
    return start;
  };
  // These answer several times faster than the map.
  const recentCodes = new Float64Array(RECENT_CODES).fill(NaN);
  const recentStarts = new Array<number | null>(RECENT_CODES).fill(null);
  return (code) => {
    const slot = code & (RECENT_CODES - 1);
    if (recentCodes[slot] !== code) {
      recentCodes[slot] = code;
      recentStarts[slot] = find(code);
    }
    return recentStarts[slot];
  };
}

/** The same for dates such as 20260131. Where a period is whole months, one answer serves all the days of a month. */
function periodOfDigits(period: Period): (digits: number) => number | null {
  if (period === 'day' || period === 'week') return periodFinder(period, dayOfDigits);
  const find = periodFinder(period, (month) => dayOfDigits(month * 100 + 1));
  // Day 0 belongs to the month before.
  return (digits) => find(Math.floor((digits - 1) / 100));
}

function dateBuckets(path: string, period: Period): Buckets {
  const find = periodOfDigits(period);
  return {
    codeOf: (value) => (isEmpty(value) ? null : find(digitsOfDate(value))),
    startOf: (day) => dayText(Number(day)),
    filterOf(start) {
      if (start === null) return outsideAll(path, dayText(0));
      const end = periodStart(dayOfText(start as string), period, 1);
      return between(path, start, end > LAST_DAY ? undefined : dayText(end));
    },
  };
}

function instantText(seconds: number): string | undefined {
  const day = Math.floor(seconds / DAY_SECONDS);
  return day < FIRST_DAY || day > LAST_DAY ? undefined : new Date(seconds * 1000).toISOString();
}

/** When a zone's clocks show some days. It is in two parts where they were set back over midnight. */
function stretchesOf(zone: Zone, firstDay: number, endDay: number): { from: number; to: number }[] {
  const stretches: { from: number; to: number }[] = [];
  for (const { start, end, offset } of zone.spansBetween((firstDay - 1) * DAY_SECONDS, (endDay + 1) * DAY_SECONDS)) {
    const from = Math.max(start, firstDay * DAY_SECONDS - offset);
    const to = Math.min(end, endDay * DAY_SECONDS - offset);
    const last = stretches.at(-1);
    if (from >= to) continue;
    if (last?.to === from) last.to = to;
    else stretches.push({ from, to });
  }
  return stretches;
}

function instantBuckets(path: string, period: Period, zone: Zone): Buckets {
  const secondsOf = secondsReader();
  const find = periodFinder(period, (day) => day);
  const farthest = (LAST_DAY + 2) * DAY_SECONDS;
  return {
    codeOf(value) {
      const seconds = isEmpty(value) ? NaN : secondsOf(value);
      if (!(Math.abs(seconds) < farthest)) return null;
      return find(Math.floor((seconds + zone.offsetAt(seconds)) / DAY_SECONDS));
    },
    startOf: (day) => dayText(Number(day)),
    filterOf(start) {
      if (start === null) return outsideAll(path, instantText(0));
      const day = dayOfText(start as string);
      const stretches = stretchesOf(zone, day, periodStart(day, period, 1));
      const parts = stretches.map(({ from, to }) => between(path, instantText(from), instantText(to)));
      return parts.length === 1 ? parts[0] : { or: parts };
    },
  };
}

/** A range's lower end, from the units of its last decimal place. One that a number cannot hold is text. */
export function rangeStart(units: bigint, places: number, type: FieldType | undefined): string | number {
  const text = unitsAsText(units, places);
  const isTooLong = type === 'integer' && Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER;
  return type === 'decimal' || isTooLong ? text : Number(text);
}

/** The upper end of a range, which is not in it. */
export function rangeEnd(start: string | number, size: number): string | number {
  const end = decimal.add(start, size);
  return typeof start === 'string' ? end : Number(end);
}

/** A decimal in units of a decimal place, rounded down. */
function exactUnitsOf(text: string, places: number): bigint {
  const [whole, fraction = ''] = text.split('.');
  const units = BigInt(whole + fraction.slice(0, places).padEnd(places, '0'));
  return text[0] === '-' && /[1-9]/.test(fraction.slice(places)) ? units - 1n : units;
}

function rangeBuckets(path: string, size: number, type: FieldType | undefined): Buckets {
  const numberOf = magnitudeReader('number');
  const places = scaleOf(size);
  const divisor = 10 ** places;
  const step = Math.round(size * divisor);
  const bigStep = BigInt(step);
  return {
    codeOf(value) {
      const number = isEmpty(value) ? NaN : numberOf(value);
      if (!Number.isFinite(number)) return null;
      const nearest = Math.round(number * divisor);
      const isLong = typeof value === 'string' && value.length > EXACT_DIGITS && DECIMAL_TEXT.test(value);
      if (isLong || Math.abs(nearest) > 10 ** EXACT_DIGITS) {
        const text = isLong || typeof value === 'bigint' ? String(value) : toDecimal(number);
        const units = exactUnitsOf(text, places);
        return units - (((units % bigStep) + bigStep) % bigStep);
      }
      // It is compared as a filter does: 0.29 × 100 alone is under 29.
      const units = number < nearest / divisor ? nearest - 1 : nearest;
      return Math.floor(units / step) * step;
    },
    startOf: (code) => rangeStart(BigInt(code), places, type),
    filterOf: (start) =>
      start === null ? outsideAll(path, 0) : between(path, start, rangeEnd(start as string | number, size)),
  };
}

/** A dimension that groups by the values themselves has none. */
export function bucketsOf({ path, by }: Dimension, type: FieldType | undefined, timeZone: string): Buckets | undefined {
  if (by === undefined) return undefined;
  if (typeof by === 'number') return rangeBuckets(path, by, type);
  return type === 'datetime' ? instantBuckets(path, by, zoneNamed(timeZone)) : dateBuckets(path, by);
}

/** The type of the values that a dimension's groups have. */
export function groupTypeOf({ by }: Dimension, type: FieldType | undefined): FieldType | undefined {
  if (by === undefined) return type;
  if (isPeriod(by)) return 'date';
  return type === 'decimal' ? type : 'number';
}

/** The filter that finds the records of one of a dimension's groups. */
export function dimensionFilter(
  dimension: Dimension,
  type: FieldType | undefined,
  timeZone: string,
  value: unknown,
): Filter {
  return bucketsOf(dimension, type, timeZone)?.filterOf(value) ?? groupFilter(dimension.path, value);
}

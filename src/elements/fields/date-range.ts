import { dateText } from '../../i18n/date-notation.js';
import { parseDate } from '../../i18n/parse-date.js';

/** The days from `start` to `end`, both included and written as `2026-01-31`. An end that is `null` is open. */
export interface DateRange {
  start: string | null;
  end: string | null;
}

const MAX_LENGTH = 100;
const SEPARATOR = /[-–—~〜～]|\.\.(?!\.)/g;
const INTERVAL = /^(?:(\d{4}-\d\d-\d\d)|\.\.)\/(?:(\d{4}-\d\d-\d\d)|\.\.)$/;

/** As ISO 8601 has it: `2026-01-01/2026-01-31`, with `..` for an open end. */
export const intervalText = ({ start, end }: DateRange): string => `${start ?? '..'}/${end ?? '..'}`;

export function parseInterval(text: string): DateRange | undefined {
  const [match, start = null, end = null] = INTERVAL.exec(text.trim()) ?? [];
  return match ? { start, end } : undefined;
}

export function rangeText({ start, end }: DateRange, locale: string): string {
  return [start, end]
    .map((day) => (day ? dateText(day, locale) : ''))
    .join(' – ')
    .trim();
}

/** Reads two dates with a dash between them, one date with a dash for the open end, or one date as that day alone. */
export function parseRange(text: string, locale: string): DateRange | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const dayIn = (part: string): string | null | undefined => (part.trim() ? parseDate(part, locale) : null);
  // Dates may have hyphens of their own, so each place is tried, and only one may make sense.
  const readings = [...text.matchAll(SEPARATOR)].flatMap(({ index, 0: separator }) => {
    const [start, end] = [text.slice(0, index), text.slice(index + separator.length)].map(dayIn);
    return start === undefined || end === undefined || !(start ?? end) ? [] : { start, end };
  });
  if (readings.length > 0) return new Set(readings.map(intervalText)).size === 1 ? readings[0] : undefined;
  const day = dayIn(text);
  return day ? { start: day, end: day } : parseInterval(text);
}

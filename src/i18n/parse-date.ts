import { CalendarDateTime, fromDate, getLocalTimeZone, toZoned } from '@internationalized/date';
import { timeAt, typeTests } from '../model/scalars.js';
import { isTime } from '../model/time.js';
import { dateText, lettersOf, LONG_TIME, notationOf, NUMERIC_DATE, SHORT_TIME, wallFormat } from './date-notation.js';
import { latinDigits } from './parse-number.js';

const MAX_LENGTH = 100;
const YEAR_FIRST = ['year', 'month', 'day'];

const twoDigits = (digits: string | number): string => String(digits).padStart(2, '0');

function numbersIn(text: string, locale: string): string[] {
  const isPlausible = text.length <= MAX_LENGTH && !/\p{S}/u.test(text);
  return (isPlausible && latinDigits(text, locale).match(/\d+|NaN/g)) || [];
}

/**
 * Reads a date as it is written in a locale, or as ISO, and gives it as `2026-01-31`. A year needs all four digits,
 * since the century would otherwise be a guess.
 */
export function parseDate(text: string, locale: string): string | undefined {
  const numbers = numbersIn(text, locale);
  const notation = notationOf(locale).dates.get(lettersOf(text));
  if (numbers.length !== notation?.order.length) return;
  const order = numbers[0].length === 4 ? YEAR_FIRST.filter((unit) => notation.order.includes(unit)) : notation.order;
  const [year, month = notation.month, day] = YEAR_FIRST.map(
    (unit) => numbers[order.indexOf(unit)] as string | undefined,
  );
  const date = `${year}-${twoDigits(month)}-${twoDigits(day ?? '')}`;
  return typeTests.date(date) ? date : undefined;
}

/** Gives the hour, minute and second. Where clocks have twelve hours, a bare `2:30` is refused, and `02:30` is not. */
function readClock(text: string, locale: string): number[] | undefined {
  const numbers = numbersIn(text, locale);
  const letters = lettersOf(text);
  const [hour, minute = 0, second = 0] = numbers.map(Number);
  const isWellFormed = numbers.length <= 3 && numbers.slice(1).every((digits) => /^[0-5]\d$/.test(digits));
  if (!isWellFormed || !(hour < 24)) return;
  const { hours } = notationOf(locale);
  const period = hours.get(letters);
  if (period && period.size < 24) {
    const meant = [...period].find((each) => each === hour || (hour <= 12 && each % 12 === hour % 12));
    return meant === undefined ? undefined : [meant, minute, second];
  }
  const hasTwelveHours = wallFormat(locale, SHORT_TIME).resolvedOptions().hour12;
  const isClear = period ?? (!letters && (!hasTwelveHours || hour > 12 || numbers[0].startsWith('0')));
  return isClear && numbers.length > 1 ? [hour, minute, second] : undefined;
}

/** Reads a time of day as it is written in a locale, or as ISO, and gives it as `13:45` or `13:45:30`. */
export function parseTime(text: string, locale: string): string | undefined {
  const trimmed = text.trim();
  if (isTime(trimmed)) return trimmed.replace(/(?<=:\d\d):00$/, '');
  // A sign makes a duration or an offset, and a dash a range.
  const clock = /[-–−]/.test(trimmed) ? undefined : readClock(trimmed, locale);
  return clock && timeAt(clock[0] * 3600 + clock[1] * 60 + clock[2]);
}

function parseWallTime(text: string, locale: string): CalendarDateTime | undefined {
  const iso = /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  for (const { index } of text.matchAll(/[\sT]/g)) {
    const date = parseDate(text.slice(0, index), locale);
    const time = iso ? iso.slice(2).map((digits) => Number(digits ?? 0)) : readClock(text.slice(index), locale);
    if (!date || !time) continue;
    const [year, month, day] = date.split('-').map(Number);
    return new CalendarDateTime(year, month, day, ...time);
  }
}

/**
 * Reads a date and a time in a time zone, and gives an ISO instant. A time that a change of the clocks skips or
 * repeats is refused, unless an offset such as `+01:00` follows it.
 */
export function parseDatetime(text: string, locale: string, timeZone = getLocalTimeZone()): string | undefined {
  const trimmed = text.trim();
  if (typeTests.datetime(trimmed)) return new Date(trimmed).toISOString();
  if (trimmed.length > MAX_LENGTH) return;
  const [, wallText, offset] = /^(.*?)\s*([+-](?:0\d|1[0-4]):[0-5]\d)?$/s.exec(trimmed)!;
  const wall = parseWallTime(wallText, locale);
  if (!wall) return;
  if (offset) return new Date(wall.toString() + offset).toISOString();
  const [earlier, later] = (['earlier', 'later'] as const).map((side) =>
    toZoned(wall, timeZone, side).toAbsoluteString(),
  );
  return earlier === later ? earlier : undefined;
}

/** Writes an instant in a locale and a time zone, so that `parseDatetime` reads it back to the second. */
export function datetimeText(instant: string, locale: string, timeZone = getLocalTimeZone()): string {
  const zoned = fromDate(new Date(instant), timeZone);
  const [, date, time, offset] = /^(.+)T([\d:]+)[.\d]*(.{6})/.exec(zoned.toString())!;
  const clock = wallFormat(locale, zoned.second ? LONG_TIME : SHORT_TIME).format(new Date(`2001-01-01T${time}Z`));
  const text = `${dateText(date, locale)} ${clock}`;
  return parseDatetime(text, locale, timeZone) ? text : `${text} ${offset}`;
}

/** By locale. Making one costs more than all the rest of a field's render. */
const patterns = new Map<string, string>();

/** A pattern such as `dd.mm.yyyy`, in the locale's own letters. */
export function datePattern(locale: string): string {
  if (!patterns.has(locale)) patterns.set(locale, makePattern(locale));
  return patterns.get(locale)!;
}

function makePattern(locale: string): string {
  const names = new Intl.DisplayNames(locale, { type: 'dateTimeField' });
  return wallFormat(locale, NUMERIC_DATE)
    .formatToParts(0)
    .map(({ type, value }) => {
      if (!YEAR_FIRST.includes(type)) return value;
      const name = names.of(type)!;
      return /^\p{LC}/u.test(name) ? name[0].repeat(type === 'year' ? 4 : 2) : name;
    })
    .join('');
}

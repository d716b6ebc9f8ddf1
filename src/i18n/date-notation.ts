import { secondsOf } from '../model/time.js';
import { dateFormat, numberFormat } from './formats.js';

export const NUMERIC_DATE = { year: 'numeric', month: '2-digit', day: '2-digit' } as const;
export const SHORT_TIME = { hour: 'numeric', minute: '2-digit' } as const;
export const LONG_TIME = { ...SHORT_TIME, second: '2-digit' } as const;

/** A format of the Gregorian calendar, for dates whose UTC fields are the ones to show. */
export function wallFormat(locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return dateFormat(locale, { ...options, calendar: 'gregory', timeZone: 'UTC' });
}

export const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{M}]/gu, '');

/** How a locale writes dates and times, found by the letters in them: "jan" is a month, and "pm" twelve hours. */
interface Notation {
  dates: Map<string, { order: string[]; month: number }>;
  hours: Map<string, Set<number>>;
}

const notations = new Map<string, Notation>();

function learnNotation(locale: string): Notation {
  const { dates, hours }: Notation = { dates: new Map(), hours: new Map() };
  const monthStyles = [{ ...NUMERIC_DATE, month: 'short' }, { dateStyle: 'medium' }, { dateStyle: 'long' }] as const;
  for (const options of [NUMERIC_DATE, ...monthStyles]) {
    for (let month = 1; month <= 12; month++) {
      const parts = wallFormat(locale, options).formatToParts(Date.UTC(2001, month - 1, 22));
      const order = parts.filter((part) => /\p{Nd}/u.test(part.value)).map((part) => part.type);
      const whole = lettersOf(parts.map((part) => part.value).join(''));
      const name = lettersOf(parts.find((part) => part.type === 'month')!.value);
      for (const letters of [whole, name]) if (!dates.has(letters)) dates.set(letters, { order, month });
    }
  }
  for (let hour = 0; hour < 24; hour++) {
    const spell = (options: Intl.DateTimeFormatOptions): string =>
      lettersOf(wallFormat(locale, options).format(Date.UTC(2001, 0, 22, hour)));
    const afterDate = spell({ dateStyle: 'medium', timeStyle: 'short' }).replace(spell({ dateStyle: 'medium' }), '');
    for (const letters of [spell(SHORT_TIME), spell(LONG_TIME), afterDate, hour < 12 ? 'am' : 'pm']) {
      hours.set(letters, (hours.get(letters) ?? new Set<number>()).add(hour));
    }
  }
  return { dates, hours };
}

export function notationOf(locale: string): Notation {
  if (!notations.has(locale)) notations.set(locale, learnNotation(locale));
  return notations.get(locale)!;
}

/** Writes a time of day in a locale, so that `parseTime` reads it back to the second. */
export function timeText(time: string, locale: string): string {
  const seconds = secondsOf(time);
  return wallFormat(locale, seconds % 60 ? LONG_TIME : SHORT_TIME).format(seconds * 1000);
}

/** Writes an ISO date in a locale, so that `parseDate` reads it back. */
export function dateText(date: string, locale: string): string {
  const parts = wallFormat(locale, NUMERIC_DATE).formatToParts(new Date(date));
  // Year, day, month would be taken for ISO.
  if (notationOf(locale).dates.get('')?.order.join() === 'year,day,month') return date;
  const year = numberFormat(locale, { minimumIntegerDigits: 4, useGrouping: false }).format(+date.slice(0, 4));
  return parts.map((part) => (part.type === 'year' ? year : part.value)).join('');
}

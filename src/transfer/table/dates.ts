import type { Work } from '../../base/slices.js';
import {
  NO_VALUE,
  type ColumnReading,
  type Notation,
  type NotationOptions,
  type Outsider,
  type Reading,
} from './notation.js';
import type { DateOrder } from './reading.js';
import { isBlank, ROWS_PER_STEP, type Cell } from './table.js';

export const DAY_MS = 86_400_000;
/** The number that spreadsheets give to 1 January 1970. */
export const UNIX_EPOCH_SERIAL = 25_569;

const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es'];
const TIME = /[T ,]+(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/年]|\. ?)(\d\d?)(?:[-/月]|\. ?)(\d\d?)[.日]?$/;
// A short year after dots needs two-digit days and months, or the version 1.2.10 would be a date.
const DOTTED = /^(?=.*\d{4}|.{8}$)(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)$/;
const EITHER_ORDER = /^(\d\d?)([/-])(\d\d?)\2(\d{4}|\d\d)$/;
const SHORT_YEAR_FIRST = /^(\d\d)([-./])(\d\d?)\2(\d\d?)(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|er)?[-./ ]*(?:de )?(\p{L}+)[-.,/ ]*(?:de )?(\d{4}|\d\d)$/u;
const NAME_THEN_DAY = /^(\p{L}+)[-./ ]+(\d\d?)(?:st|nd|rd|th)?[-,/ ]+(\d{4}|\d\d)$/u;
const WEEKDAY = /^\p{L}+\.?, /u;

const pad = (value: number | string, length = 2): string => String(value).padStart(length, '0');

const monthsByLocale = new Map<string | undefined, Map<string, number>>();

function monthNames(locale?: string): Map<string, number> {
  if (monthsByLocale.has(locale)) return monthsByLocale.get(locale)!;
  const names = new Map([['sep', 9]]);
  for (const language of [...MONTH_LANGUAGES, locale ?? 'en']) {
    for (const month of ['short', 'long'] as const) {
      const format = new Intl.DateTimeFormat(language, { day: 'numeric', month, calendar: 'gregory' });
      for (let index = 0; index < 12; index++) {
        const name = format.formatToParts(new Date(2000, index, 15)).find(({ type }) => type === 'month')!.value;
        names.set(name.toLowerCase().replace('.', ''), index + 1);
      }
    }
  }
  monthsByLocale.set(locale, names);
  return names;
}

function isoDay(yearText: string, month: number | string = 0, day: string): string | undefined {
  // Two digits are read as Excel reads them: 30 to 99 are in the 1900s.
  const year = Number(yearText) + (yearText.length > 2 ? 0 : Number(yearText) < 30 ? 2000 : 1900);
  const iso = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
  return year > 0 && new Date(iso).getUTCDate() === Number(day) ? iso : undefined;
}

function readShortYearFirst(text: string): string | undefined {
  const [match, year, , month, day] = SHORT_YEAR_FIRST.exec(text) ?? [];
  return match === text ? isoDay(year, month, day) : undefined;
}

function readDay(text: string, order: DateOrder, { locale, dateOrder }: NotationOptions): string | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return isoDay(yearFirst[1], yearFirst[2], yearFirst[3]);
  if (order === 'ymd' && SHORT_YEAR_FIRST.test(text)) return readShortYearFirst(text);
  const dotted = DOTTED.exec(text);
  if (dotted) {
    // With dots the day comes first in every locale, unless the reader says otherwise.
    const isMonthFirst = order === 'mdy' && dateOrder === 'mdy';
    return isMonthFirst ? isoDay(dotted[3], dotted[1], dotted[2]) : isoDay(dotted[3], dotted[2], dotted[1]);
  }
  const either = EITHER_ORDER.exec(text);
  if (either) {
    const dayFirst = isoDay(either[4], either[3], either[1]);
    const monthFirst = isoDay(either[4], either[1], either[3]);
    // A reader who said that the year comes first has not said which of these is meant.
    if (dateOrder === 'ymd' && dayFirst && monthFirst && dayFirst !== monthFirst) return undefined;
    return order === 'dmy' ? dayFirst : monthFirst;
  }
  const words = text.toLowerCase().replace(WEEKDAY, '');
  const dayFirst = DAY_THEN_NAME.exec(words);
  if (dayFirst) return isoDay(dayFirst[3], monthNames(locale).get(dayFirst[2]), dayFirst[1]);
  const nameFirst = NAME_THEN_DAY.exec(words);
  if (nameFirst) return isoDay(nameFirst[3], monthNames(locale).get(nameFirst[1]), nameFirst[2]);
  return undefined;
}

function withTime(
  day: string,
  [, hours, minutes, seconds = '00', fraction = '', half, zone]: string[],
): string | undefined {
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
  const digits = zone?.slice(1).replace(':', '').padEnd(4, '0');
  const offset = !zone ? '' : /^[+-]/.test(zone) ? `${zone[0]}${digits.slice(0, 2)}:${digits.slice(2)}` : 'Z';
  const iso = `${day}T${pad(hour)}:${minutes}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${offset}`;
  return Number.isNaN(Date.parse(iso)) ? undefined : iso;
}

/** A spreadsheet's count of days, as a day and a time on the wall. */
function fromSerial(serial: number): string {
  return new Date(Math.round((serial - UNIX_EPOCH_SERIAL) * DAY_MS)).toISOString().slice(0, -1);
}

/** The instant of a day or time in its standard spelling. One that names no zone is in the reader's. */
export function toInstant(iso: string): string {
  return new Date(iso.length === 10 ? `${iso}T00:00` : iso).toISOString();
}

export const hasTimeOfDay = (iso: string): boolean => iso.length > 10 && iso.slice(10) !== 'T00:00:00.000';

function orderOf(locale: string): DateOrder {
  const parts = new Intl.DateTimeFormat(locale).formatToParts().map(({ type }) => type);
  if (parts.indexOf('day') < parts.indexOf('month')) return 'dmy';
  return parts.indexOf('year') < parts.indexOf('month') ? 'ymd' : 'mdy';
}

/** The two orders that a column may have. `26/01/31` starts with its year only for readers who write dates so. */
function ordersFor(cells: Cell[], { locale, dateOrder }: NotationOptions): [DateOrder, DateOrder] {
  if (dateOrder) return [dateOrder === 'ymd' ? 'ymd' : 'dmy', 'mdy'];
  const days = cells.slice(0, 200).flatMap((cell) => (isBlank(cell) ? [] : String(cell).trim().split(' ', 1)));
  const mayBeYearFirst = days.length > 0 && days.every(readShortYearFirst);
  return [mayBeYearFirst && locale && orderOf(locale) === 'ymd' ? 'ymd' : 'dmy', 'mdy'];
}

/** Whether a column such as `26/01/31` may have its year at the other end. Of the two ends, a year varies less. */
function* otherEnd(cells: Cell[], values: ColumnReading['values'], order: DateOrder): Work<Outsider | undefined> {
  const years = new Set<string>();
  const otherYears = new Set<string>();
  let outsider: Outsider | undefined;
  for (const [row, cell] of cells.entries()) {
    if (row % ROWS_PER_STEP === 0) yield;
    if (values[row] === null || NO_VALUE.test(String(cell))) continue;
    const [text] = String(cell).trim().split(/[ T]/, 1);
    // With dots the day comes first, for all but those who start with the year.
    const hasTwoEnds = SHORT_YEAR_FIRST.test(text) && (order === 'dmy' || !text.includes('.'));
    const example = hasTwoEnds ? readDay(text, order, {}) : undefined;
    if (!example) return undefined;
    const value = values[row] ?? '';
    years.add(value.slice(0, 4));
    otherYears.add(example.slice(0, 4));
    if (!value.startsWith(example)) outsider ??= { row, convention: order, example };
  }
  return otherYears.size <= years.size ? outsider : undefined;
}

/**
 * The notation of days and times. Its standard spellings are `2026-01-31` and `2026-01-31T09:30:00.000`, the second
 * with a zone if the text has one. Where a column is known to hold dates, `readsNumbers` admits `20260131` and `46053`.
 */
export function dateNotation(cells: Cell[], options: NotationOptions, readsNumbers = false): Notation {
  const orders = ordersFor(cells, options);
  const reading =
    (order: DateOrder): Reading =>
    (given) => {
      if (given.length > 60 || !/\p{Nd}/u.test(given)) return undefined;
      const number = readsNumbers ? Number(given) : NaN;
      if (number >= 10_000 && number < 100_000) return fromSerial(number);
      const text = number >= 1e7 ? String(number).replace(/^(\d{4})(\d\d)/, '$1-$2-') : given.normalize('NFKC');
      const time = TIME.exec(text);
      const day = readDay(text.slice(0, time?.index), order, options);
      return day && time ? withTime(day, time) : day;
    };
  return {
    plain: /^[12]\d{3}-((0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])|(0[13-9]|1[0-2])-(29|30))$/,
    readings: [reading(orders[0]), reading(orders[1])],
    readingOf: (locale) => (orderOf(locale) === orders[0] ? 0 : 1),
    choice: { option: 'dateOrder', conventions: orders },
    outsider: options.dateOrder ? undefined : (values) => otherEnd(cells, values, orders[0] === 'ymd' ? 'dmy' : 'ymd'),
  };
}

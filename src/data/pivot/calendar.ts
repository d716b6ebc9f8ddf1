// Days are numbers here, counted from 1 January 1970.
import { magnitudeReader } from '../query/compare.js';
import type { Period } from './query.js';

export const DAY_SECONDS = 86_400;
const DAY_MS = DAY_SECONDS * 1000;
const MONTHS_IN = { year: 12, quarter: 3, month: 1 };

/** Months count from 0, and one past a year's end is in the next year. */
const dayAt = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month, day) / DAY_MS;

/** The days that a field can hold. */
export const FIRST_DAY = dayAt(1, 0, 1);
export const LAST_DAY = dayAt(9999, 11, 31);

export const dayText = (day: number): string => new Date(day * DAY_MS).toISOString().slice(0, 10);

export const dayOfText = (text: string): number => Date.parse(text) / DAY_MS;

/** The day for a number such as 20260131. One that does not exist, such as 30 February, is the last before it. */
export function dayOfDigits(digits: number): number {
  const year = Math.floor(digits / 10_000);
  const month = Math.floor(digits / 100) % 100;
  if (month < 1) return dayAt(year, 0, 0);
  if (month > 12) return dayAt(year, 12, 0);
  return Math.min(dayAt(year, month - 1, digits % 100), dayAt(year, month, 0));
}

const slowDigitsOf = magnitudeReader('date');
const ZERO = '0'.charCodeAt(0);
const DASH = '-'.charCodeAt(0);
const DATE_LENGTH = 10;
/** Makes any date that it is a part of negative. */
const NO_DIGITS = -1e8;

function twoDigitsAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NO_DIGITS;
}

/** A date as a number such as 20260131, as a filter compares it, but without cutting up its text. */
export function digitsOfDate(value: unknown): number {
  if (typeof value !== 'string' || value.length < DATE_LENGTH) return slowDigitsOf(value);
  const year = twoDigitsAt(value, 0) * 100 + twoDigitsAt(value, 2);
  const digits = year * 10_000 + twoDigitsAt(value, 5) * 100 + twoDigitsAt(value, 8);
  const isPlain = digits >= 0 && value.charCodeAt(4) === DASH && value.charCodeAt(7) === DASH;
  return isPlain ? digits : slowDigitsOf(value);
}

const instantOf = magnitudeReader('datetime');
const IN_UTC = /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?Z$/;

/** Makes a function that gives an instant's whole seconds since 1970. Text in UTC has only each new day parsed. */
export function secondsReader(): (value: unknown) => number {
  const days = new Map<number, number>();
  return (value) => {
    if (typeof value !== 'string' || !IN_UTC.test(value)) return Math.floor(instantOf(value) / 1000);
    const digits = digitsOfDate(value);
    let day = days.get(digits);
    if (day === undefined) {
      day = dayOfText(value.slice(0, 10));
      days.set(digits, day);
    }
    return day * DAY_SECONDS + twoDigitsAt(value, 11) * 3600 + twoDigitsAt(value, 14) * 60 + twoDigitsAt(value, 17);
  };
}

/** The first day of the period that a day is in, or of one that is some periods later. */
export function periodStart(day: number, period: Period, later = 0): number {
  if (period === 'day') return day + later;
  // Day 0 was a Thursday.
  if (period === 'week') return (Math.floor((day + 3) / 7) + later) * 7 - 3;
  const date = new Date(day * DAY_MS);
  const months = MONTHS_IN[period];
  return dayAt(date.getUTCFullYear(), (Math.floor(date.getUTCMonth() / months) + later) * months, 1);
}

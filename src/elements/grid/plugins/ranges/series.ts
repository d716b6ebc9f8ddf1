import { fromDate, parseDate, toCalendarDate, toCalendarDateTime, toTime } from '@internationalized/date';
import { ISO_DATE } from '../../../../base/values.js';
import { DECIMAL_TEXT, isNumericType } from '../../../../data/query/compare.js';
import type { FieldType } from '../../../../model/model.js';

/** Gives the value that stands so many places after the first one. Before it, the number is negative. */
export type Series = (place: number) => unknown;

const DAY_MS = 86_400_000;

/** The difference between neighbours, if there are any and it is the same for all. */
function stepOf(values: readonly number[]): number | undefined {
  const step = values[1] - values[0];
  return values.length > 1 && values.every((value, at) => value === values[0] + at * step) ? step : undefined;
}

function repetition(seeds: readonly unknown[]): Series {
  return (place) => seeds.at(place % seeds.length);
}

/** Counts in whole units of the last decimal place, so that 0.1 and 0.2 lead to 0.3. */
function numberSeries(seeds: readonly unknown[]): Series | undefined {
  const texts = seeds.map(String);
  if (seeds.length < 2 || !texts.every((text) => DECIMAL_TEXT.test(text))) return undefined;
  const parts = texts.map((text) => text.split('.'));
  const scale = parts.reduce((most, [, fraction = '']) => Math.max(most, fraction.length), 0);
  const units = parts.map(([whole, fraction = '']) => BigInt(whole + fraction.padEnd(scale, '0')));
  const step = units[1] - units[0];
  if (units.some((value, at) => value !== units[0] + BigInt(at) * step)) return undefined;
  return (place) => {
    const value = units[0] + BigInt(place) * step;
    const digits = String(value < 0 ? -value : value).padStart(scale + 1, '0');
    const point = digits.length - scale;
    const text = `${value < 0 ? '-' : ''}${digits.slice(0, point)}${scale ? '.' : ''}${digits.slice(point)}`;
    return typeof seeds[0] === 'string' ? text : Number(text);
  };
}

const dayText = (date: Date): string => date.toISOString().split('T')[0];

/** A day of a month that is counted from year 0. A month that is too short gives its last. */
function dayInMonth(month: number, day: number): string {
  const date = new Date(0);
  date.setUTCFullYear(0, month + 1, 0);
  date.setUTCDate(Math.min(day, date.getUTCDate()));
  return dayText(date);
}

function monthSeries(days: readonly string[]): Series | undefined {
  const months = days.map((text) => Number(text.slice(0, 4)) * 12 + Number(text.slice(5, 7)) - 1);
  const step = stepOf(months);
  const latestDay = days.reduce((latest, text) => Math.max(latest, Number(text.slice(8))), 0);
  const day = [31, latestDay].find((each) => days.every((text, at) => text === dayInMonth(months[at], each)));
  return step && day ? (place) => dayInMonth(months[0] + place * step, day) : undefined;
}

function daySeries(days: readonly string[]): Series | undefined {
  const times = days.map((text) => Date.parse(text));
  if (!days.every((text, at) => ISO_DATE.test(text) && !Number.isNaN(times[at]))) return undefined;
  const step = days.length === 1 ? DAY_MS : stepOf(times);
  const byDays = (place: number): string => dayText(new Date(times[0] + place * step!));
  return monthSeries(days) ?? (step === undefined ? undefined : byDays);
}

/** Instants at one time of day go on by the calendar, and so keep that time when the clocks change. */
function instantSeries(texts: readonly string[], timeZone: string): Series | undefined {
  const dates = texts.map((text) => new Date(text));
  if (dates.some((date) => Number.isNaN(date.getTime()))) return undefined;
  const onTheClock = dates.map((date) => fromDate(date, timeZone));
  const time = toTime(onTheClock[0]);
  if (onTheClock.every((moment) => toTime(moment).compare(time) === 0)) {
    const days = daySeries(onTheClock.map((moment) => toCalendarDate(moment).toString()));
    const instantOn = (day: string): Date => toCalendarDateTime(parseDate(day), time).toDate(timeZone);
    return days && ((place) => instantOn(days(place) as string).toISOString());
  }
  const step = stepOf(dates.map(Number));
  return step ? (place) => new Date(dates[0].getTime() + place * step).toISOString() : undefined;
}

function progression(seeds: readonly unknown[], type: FieldType | undefined, timeZone: string): Series | undefined {
  if (isNumericType(type)) return numberSeries(seeds);
  if (!seeds.every((seed) => typeof seed === 'string')) return undefined;
  if (type === 'date') return daySeries(seeds);
  return type === 'datetime' ? instantSeries(seeds, timeZone) : undefined;
}

/** Continues numbers and dates that are evenly spaced, and a lone date by days. Anything else is repeated. */
export function seriesOf(seeds: readonly unknown[], type: FieldType | undefined, timeZone: string): Series {
  return progression(seeds, type, timeZone) ?? repetition(seeds);
}

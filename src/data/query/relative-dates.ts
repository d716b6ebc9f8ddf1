import {
  getLocalTimeZone,
  startOfMonth,
  startOfWeek,
  startOfYear,
  today,
  type CalendarDate,
} from '@internationalized/date';
import { CrosshatchError } from '../../base/errors.js';
import { jsonText } from '../../base/values.js';
import type { FieldType, Model } from '../../model/model.js';
import { checkFilter } from './filter.js';
import { mapConditions } from './map-conditions.js';
import { isRelative, type Condition, type Filter } from './query.js';

export const DATE_UNITS = ['day', 'week', 'month', 'year'] as const;
export const MAX_UNITS = 999;

export type DateUnit = (typeof DATE_UNITS)[number];

/**
 * A condition's value that stands for days near today. `last` ends with today, and `next` starts with it.
 * `offset` is a whole unit of the calendar: 0 is this one, and -1 the one before.
 */
export type RelativeDate = { unit: DateUnit } & ({ last: number } | { next: number } | { offset: number });

/** Both are included. */
interface Days {
  first: CalendarDate;
  last: CalendarDate;
}

export interface DateContext {
  typeOf(path: string): FieldType | undefined;
  locale?: string;
}

export function isRelativeDate(value: unknown): value is RelativeDate {
  if (!isRelative(value)) return false;
  const { unit, ...amounts } = value;
  const [[name, amount] = [], ...others] = Object.entries(amounts);
  if (!DATE_UNITS.includes(unit as DateUnit) || others.length > 0 || !Number.isInteger(amount)) return false;
  const least = name === 'offset' ? -MAX_UNITS : name === 'last' || name === 'next' ? 1 : Infinity;
  return (amount as number) >= least && (amount as number) <= MAX_UNITS;
}

function daysOf(date: RelativeDate, locale = new Intl.DateTimeFormat().resolvedOptions().locale): Days {
  const now = today(getLocalTimeZone());
  const shift = (day: CalendarDate, count: number): CalendarDate => day.add({ [`${date.unit}s`]: count });
  if ('last' in date) return { first: shift(now, -date.last).add({ days: 1 }), last: now };
  if ('next' in date) return { first: now, last: shift(now, date.next).subtract({ days: 1 }) };
  const starts = { day: now, week: startOfWeek(now, locale), month: startOfMonth(now), year: startOfYear(now) };
  const first = shift(starts[date.unit], date.offset);
  return { first, last: shift(first, 1).subtract({ days: 1 }) };
}

/** The conditions that hold on the days between two. An instant's day is the one where the user is. */
export function boundsOfDays(path: string, type: FieldType | undefined, days: Days): [Condition, Condition] {
  const startOf = (day: CalendarDate): string =>
    type === 'datetime' ? day.toDate(getLocalTimeZone()).toISOString() : day.toString();
  const from: Condition = { path, op: 'ge', value: startOf(days.first) };
  // A value of an unknown type may have a time after its day.
  if (type !== 'date') return [from, { path, op: 'lt', value: startOf(days.last.add({ days: 1 })) }];
  return [from, { path, op: 'le', value: startOf(days.last) }];
}

function refuse({ path, value }: Condition, cause: string): never {
  throw new CrosshatchError('invalid', `The relative date ${jsonText(value)} on "${path}" ${cause}.`);
}

function resolveCondition(condition: Condition, context: DateContext): Filter {
  const { path, op, value } = condition;
  if (!isRelative(value)) return condition;
  if (!isRelativeDate(value)) {
    const units = DATE_UNITS.join(', ');
    refuse(condition, `needs a unit (${units}), and a whole number up to ${MAX_UNITS} as last, next or offset`);
  }
  const type = context.typeOf(path);
  if (type && !['date', 'datetime', 'text'].includes(type)) refuse(condition, `cannot be compared with a ${type}`);
  const [from, to] = boundsOfDays(path, type, daysOf(value, context.locale));
  if (op === 'eq') return { and: [from, to] };
  if (op === 'ne') return { not: { and: [from, to] } };
  if (op === 'ge' || op === 'lt') return { ...from, op };
  if (op === 'gt') return { ...to, op: to.op === 'le' ? 'gt' : 'ge' };
  return op === 'le' ? to : refuse(condition, `takes eq, ne, lt, le, gt or ge, not ${op}`);
}

/** Replaces the relative dates in a checked filter. */
export function withFixedDates(filter: Filter, context: DateContext): Filter {
  return mapConditions(filter, (condition) => resolveCondition(condition, context));
}

/**
 * Returns a filter that any source can read: each relative date becomes the days that it stands for today.
 * The model tells dates from instants, and the locale says when a week starts.
 */
export function resolveRelativeDates(
  filter: Filter | null | undefined,
  { model, locale }: { model?: Pick<Model<unknown>, 'fieldAt'>; locale?: string } = {},
): Filter | undefined {
  if (filter == null) return undefined;
  checkFilter(filter);
  return withFixedDates(filter, { typeOf: (path) => model?.fieldAt(path)?.type, locale });
}

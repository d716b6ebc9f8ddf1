// The text forms of values, where databases agree on them.
import { sql } from 'kysely';
import { isBigIntegerText } from '../../base/keys.js';
import { isEmpty } from '../../base/values.js';
import type { Spelling } from '../../data/query/letters.js';
import { toDecimal } from '../../model/scalars.js';
import type { ColumnType } from '../catalog/schema.js';
import type { Sql } from '../database.js';
import type { SqlType } from './dialect.js';

/** A bigint that a number cannot hold stays text, which at least is not wrong. */
export function readInteger(text: string): unknown {
  if (!/\d/.test(text)) return null;
  return Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

/** `NaN` and the infinities are empty. */
export const readNumber = (text: string): unknown =>
  text.trim() && Number.isFinite(Number(text)) ? Number(text) : null;

/** For a database that does not keep a decimal's places: gives it those of its field, or more if it needs them. */
export function readDecimal(text: string, scale = 0): unknown {
  const [, sign, whole, fraction = ''] = /^([+-]?)0*(\d*)(?:\.(\d*?)0*)?$/.exec(toDecimal(text.trim())) ?? [];
  if (whole === undefined || !/\d/.test(text)) return null;
  const places = fraction.padEnd(scale, '0');
  return `${sign === '-' && whole + fraction ? '-' : ''}${whole || '0'}${places && '.'}${places}`;
}

/** A decimal whose field has no scale is read with that of its column. */
export function withScaleOf({ scale: own }: ColumnType, type: SqlType): SqlType {
  return { ...type, fromText: (text, scale = own) => type.fromText(text, scale) };
}

/** A text column may hold JSON in some rows and plain words in others. */
export function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** An instant goes in UTC, since a column without a time zone drops the offset. */
export function inUtc(instant: unknown): unknown {
  if (isEmpty(instant)) return instant;
  const finer = /\.\d{3}(\d+)/.exec(instant as string)?.[1] ?? '';
  return new Date(instant as string).toISOString().replace('Z', `${finer}Z`);
}

/** `2026-01-31 12:00:00`, in UTC, with a fraction only if there is one. */
export const toTimestamp = (instant: unknown): string =>
  (inUtc(instant) as string).replace('T', ' ').replace(/(\.0+)?Z$/, '');

export const withSeconds = (time: unknown): string => (time as string).replace(/^\d\d:\d\d$/, '$&:00');

/** Leaves out what is zero: the fraction, and then the seconds. */
export const readTime = (text: string): string => text.replace(/(\.\d*[1-9])0+$|\.0+$/, '$1').replace(/:00$/, '');

/** A whole number as a parameter that no driver rounds. */
export const toBigInt = (value: unknown): unknown => (isBigIntegerText(value) ? BigInt(value) : value);

/** `value in (…)`, for a database without arrays. */
export const isInList = (value: Sql, list: unknown[]): Sql =>
  list.length ? sql`${value} in (${sql.join(list)})` : sql`false`;

/** Text with the ligatures that matter to a spelling as two letters each. */
export function writtenOut(text: Sql, { ligatures = [] }: Spelling): Sql {
  const replacements = ligatures.flatMap(([letters, forms]) => [...forms].map((form) => [form, letters]));
  return replacements.reduce((inner, [form, letters]) => sql`replace(${inner}, ${form}, ${letters})`, text);
}

export const directionOf = (isDescending: boolean): Sql => sql.raw(isDescending ? 'desc' : 'asc');

/** A term of an `order by` in standard SQL. */
export function standardSort(value: Sql, isDescending: boolean, isNullFirst?: boolean): Sql {
  const nulls = isNullFirst === undefined ? '' : ` nulls ${isNullFirst ? 'first' : 'last'}`;
  return sql`${value} ${directionOf(isDescending)}${sql.raw(nulls)}`;
}

/** A double in units of a decimal place, rounded down. It is compared as a filter does: 0.29 × 100 alone is under 29. */
export function unitsOfDouble(value: Sql, places: number): Sql {
  const divisor = sql.raw(`1e${places}`);
  const nearest = sql`round(${value} * ${divisor})`;
  return sql`(${nearest} - case when ${value} < ${nearest} / ${divisor} then 1 else 0 end)`;
}

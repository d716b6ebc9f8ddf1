import { sql } from 'kysely';
import { isEmpty } from '../base/values.js';
import type { FieldType } from '../model/model.js';
import type { Sql } from './table.js';

export const isTextual = (type: FieldType): boolean => type === 'text' || type === 'enum';

/** Values leave the database as text, so that no driver's parser can round a decimal or shift a date. */
export function asText(value: Sql, type: FieldType): Sql {
  if (type === 'date') return sql`to_char(${value}::date::timestamp, 'YYYY-MM-DD')`;
  if (type === 'datetime') return sql`round(extract(epoch from ${value}) * 1000000)::text`;
  return type === 'decimal' ? sql`${value}::numeric::text` : sql`${value}::text`;
}

/** In UTC, with microseconds only if there are any. */
function instantOf(microseconds: bigint): string {
  const extra = ((microseconds % 1000n) + 1000n) % 1000n;
  const text = new Date(Number((microseconds - extra) / 1000n)).toISOString();
  return extra ? text.replace('Z', `${String(extra).padStart(3, '0')}Z`) : text;
}

/** Reads what `asText` made. */
export function fromText(text: string | null, type: FieldType): unknown {
  if (text === null || text === '') return null;
  if (isTextual(type) || type === 'date') return text;
  if (type === 'boolean') return text === 'true';
  const number = Number(text);
  if (!/\d/.test(text)) return null;
  if (type === 'datetime') return instantOf(BigInt(text));
  // A bigint that a number cannot hold stays text, which at least is not wrong.
  return type === 'decimal' || (type === 'integer' && !Number.isSafeInteger(number)) ? text : number;
}

/** A value as it is bound. An instant goes in UTC, since a column without a time zone drops the offset. */
export function toParameter(value: unknown, type: FieldType): unknown {
  if (type !== 'datetime' || isEmpty(value)) return value;
  const finer = /\.\d{3}(\d+)/.exec(value as string)?.[1] ?? '';
  return new Date(value as string).toISOString().replace('Z', `${finer}Z`);
}

/** A bound value to compare a column with. A number that the column cannot hold then simply differs from it. */
export function toOperand(value: unknown, type: FieldType): Sql {
  if (type !== 'integer') return sql.val(toParameter(value, type));
  return Number.isSafeInteger(value) ? sql`${value}::bigint` : sql`${value}::numeric`;
}

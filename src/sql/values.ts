import { sql } from 'kysely';
import { isBigIntegerText } from '../base/keys.js';
import { isEmpty } from '../base/values.js';
import type { Field, FieldType } from '../model/model.js';
import { hasTrait } from '../model/traits.js';
import type { Sql } from './table.js';

/** How the values of a type lie in the database. */
interface SqlType {
  /** What text is cast to, to be compared as this type. */
  name: string;
  /** A column is cast to `name` too, since it may be of a type that compares otherwise. */
  castsColumn?: true;
  /** A type of column that sorts as its cast does, but whose index the cast passes by, as with `numeric(12, 2)`. */
  sortsUncast?: string;
  /** Values leave the database as text, so that no driver's parser can round a decimal or shift a date. */
  asText?: (value: Sql) => Sql;
  /** Reads what `asText` made. */
  fromText?: (text: string) => unknown;
  /** The text that `contains` searches, if it is not that of `asText`. */
  searchText?: (value: Sql) => Sql;
  /** A value as it is bound. */
  toParameter?: (value: unknown) => unknown;
  /** An empty value that a column can hold besides null, and the type to compare with it in. */
  blank?: { literal: string; type: string };
  /** The aggregates that stand for `min` and `max`. */
  extremes?: { min: string; max: string };
}

/** In UTC, with microseconds only if there are any. */
function instantOf(microseconds: bigint): string {
  const extra = ((microseconds % 1000n) + 1000n) % 1000n;
  const text = new Date(Number((microseconds - extra) / 1000n)).toISOString();
  return extra ? text.replace('Z', `${String(extra).padStart(3, '0')}Z`) : text;
}

/** An instant goes in UTC, since a column without a time zone drops the offset. */
function inUtc(instant: unknown): unknown {
  if (isEmpty(instant)) return instant;
  const finer = /\.\d{3}(\d+)/.exec(instant as string)?.[1] ?? '';
  return new Date(instant as string).toISOString().replace('Z', `${finer}Z`);
}

/** `NaN` and the infinities are empty. */
function ifFinite(read: (text: string) => unknown): (text: string) => unknown {
  return (text) => (/\d/.test(text) ? read(text) : null);
}

/** A text column may hold JSON in some rows and plain words in others. */
function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

const TEXT: SqlType = {
  name: 'text',
  castsColumn: true,
  sortsUncast: 'character',
  blank: { literal: '', type: 'text' },
};
/** For the types that are never compared as themselves. */
const STORED: SqlType = { name: 'text' };

const SQL_TYPES: Record<FieldType, SqlType> = {
  text: TEXT,
  password: STORED,
  integer: {
    name: 'bigint',
    // A bigint that a number cannot hold stays text, which at least is not wrong.
    fromText: ifFinite((text) => (Number.isSafeInteger(Number(text)) ? Number(text) : text)),
  },
  number: { name: 'float8', fromText: ifFinite(Number), blank: { literal: 'NaN', type: 'float8' } },
  decimal: {
    name: 'numeric',
    castsColumn: true,
    sortsUncast: 'numeric',
    asText: (value) => sql`${value}::numeric::text`,
    fromText: ifFinite(String),
  },
  boolean: { name: 'boolean', fromText: (text) => text === 'true', extremes: { min: 'bool_and', max: 'bool_or' } },
  date: { name: 'date', castsColumn: true, asText: (value) => sql`to_char(${value}::date::timestamp, 'YYYY-MM-DD')` },
  datetime: {
    name: 'timestamptz',
    asText: (value) => sql`round(extract(epoch from ${value}) * 1000000)::text`,
    fromText: ifFinite((text) => instantOf(BigInt(text))),
    searchText: (value) =>
      sql`to_char(to_timestamp(extract(epoch from ${value})) at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
    toParameter: inUtc,
  },
  time: {
    name: 'time',
    castsColumn: true,
    sortsUncast: 'time without time zone',
    asText: (value) => sql`regexp_replace(${value}::time::text, ':00$', '')`,
  },
  enum: TEXT,
  reference: STORED,
  file: STORED,
  object: STORED,
  list: STORED,
  json: {
    name: 'text',
    castsColumn: true,
    fromText: jsonOrText,
    // Without the spaces between its tokens, as a cell shows it.
    searchText: (value) => sql`regexp_replace(${value}, ${String.raw`("(?:[^"\\]|\\.)*")|\s+`}, ${'\\1'}, 'g')`,
    toParameter: (value) => (value === null ? null : JSON.stringify(value)),
    blank: { literal: 'null', type: 'text' },
  },
};

export const sqlTypeOf = (type: FieldType): SqlType => SQL_TYPES[type];

export const isTextual = (type: FieldType): boolean => SQL_TYPES[type] === TEXT;

/** Whether a field holds several values or nested records, which go to and from its column as JSON. */
export const isCompound = ({ type, multiple }: Field): boolean => !!multiple || hasTrait(type, 'nested');

export function asText(value: Sql, type: FieldType): Sql {
  return SQL_TYPES[type].asText?.(value) ?? sql`${value}::text`;
}

/** Reads what `asText` made. */
export function fromText(text: string | null, type: FieldType): unknown {
  if (text === null || text === '') return null;
  const read = SQL_TYPES[type].fromText;
  return read ? read(text) : text;
}

/** A value as it is bound. */
export function toParameter(value: unknown, type: FieldType): unknown {
  const convert = SQL_TYPES[type].toParameter;
  return convert ? convert(value) : value;
}

/** A bound value to compare a column with. A number that the column cannot hold then simply differs from it. */
export function toOperand(value: unknown, type: FieldType): Sql {
  if (type !== 'integer') return sql.val(toParameter(value, type));
  const fits =
    Number.isSafeInteger(value) || (isBigIntegerText(value) && BigInt.asIntN(64, BigInt(value)) === BigInt(value));
  return fits ? sql`${value}::bigint` : sql`${value}::numeric`;
}

// Any column of SQLite can hold anything, so each type reads all the forms that programs usually write.
import { sql } from 'kysely';
import { refuseCursor } from '../../../data/query/cursor.js';
import type { FieldType } from '../../../model/model.js';
import type { Sql } from '../../database.js';
import type { Blank, SqlType } from '../dialect.js';
import {
  isInList,
  jsonOrText,
  readInteger,
  readNumber,
  readTime,
  toBigInt,
  toTimestamp,
  withSeconds,
} from '../texts.js';
import { decimalKey, decimalText, keyOfDecimal, readDecimalOrKey } from './decimals.js';

/** A count of seconds would be past the year 5000, so it is one of milliseconds. */
export const MILLISECONDS_FROM = 1e11;

const text = (value: Sql): Sql => sql`cast(${value} as text)`;

/** `quote` gives every digit of a double. */
const numberText = (value: Sql): Sql => sql`iif(typeof(${value}) = 'real', quote(${value}), ${text(value)})`;

/** Reads what `quote` wrote. */
function unquote(quoted: string): unknown {
  if (quoted.startsWith("'")) return quoted.slice(1, -1).replaceAll("''", "'");
  if (quoted.startsWith("X'")) return Buffer.from(quoted.slice(2, -1), 'hex');
  if (/^-?\d+$/.test(quoted)) return BigInt(quoted);
  return Number.isNaN(Number(quoted)) ? refuseCursor() : Number(quoted);
}

/** Reads ISO text with or without an offset, a Julian day, and Unix time in seconds or milliseconds. */
function formatted(format: string): (value: Sql) => Sql {
  return (value) => {
    const isMilliseconds = sql`abs(${value}) > ${sql.lit(MILLISECONDS_FROM)}`;
    return sql`strftime(${sql.lit(format)}, iif(${isMilliseconds}, ${value} / 1000.0, ${value}), 'auto')`;
  };
}

const truthOf = (value: Sql): Sql =>
  sql`(nullif(lower(${value}), '') not in ('0', '0.0', 'false', 'f', 'no', 'n', 'off'))`;

const compactJson = (value: Sql): Sql => sql`iif(json_valid(${text(value)}), json(${text(value)}), ${text(value)})`;

const EMPTY_TEXT: Blank = {
  is: (value) => sql`${value} = '' collate binary`,
  isNot: (value) => sql`${value} <> '' collate binary`,
  asNull: (value) => sql`nullif(${value}, '' collate binary)`,
};

function typeWith(own: Partial<SqlType> = {}): SqlType {
  const type: SqlType = {
    ofJson: (value) => own.ofColumn?.(value) ?? value,
    asText: (value) => text(own.ofColumn?.(value) ?? value),
    fromText: String,
    toParameter: (value) => value,
    toOperand: (value) => sql.val(type.toParameter(value)),
    isAmong: (value, list) => isInList(value, list.map(type.toOperand)),
    // Unlike `sum`, it does not fail past 64 bits.
    addends: (value) => sql`quote(total(${value}))`,
    placeOf: (value) => sql`nullif(quote(${value}), 'NULL')`,
    bindPlace: (quoted) => sql.val(unquote(quoted)),
    ...own,
  };
  return type;
}

const exact = (value: Sql): Sql => sql`${text(value)} collate binary`;

const TEXT = typeWith({
  ofJson: text,
  blank: EMPTY_TEXT,
  exactly: {
    of: exact,
    isAmong: (value, list) => sql`(${isInList(value, [...list])} and ${isInList(exact(value), [...list])})`,
  },
});
const STORED = typeWith();

export const TYPES: Record<FieldType, SqlType> = {
  text: TEXT,
  password: STORED,
  integer: typeWith({
    ofJson: (value) => sql`cast(${value} as numeric)`,
    fromText: readInteger,
    toParameter: toBigInt,
    mayRound: true,
    blank: EMPTY_TEXT,
  }),
  number: typeWith({
    ofJson: (value) => sql`cast(${value} as real)`,
    asText: numberText,
    fromText: readNumber,
    blank: EMPTY_TEXT,
  }),
  decimal: typeWith({
    ofColumn: decimalKey,
    asText: decimalText,
    toOperand: (value) => sql.val(keyOfDecimal(value)),
    mayRound: true,
    fromText: readDecimalOrKey,
    addends: (value) => sql`group_concat(${decimalText(value)})`,
  }),
  boolean: typeWith({ ofColumn: truthOf, fromText: (each) => each === '1' }),
  date: typeWith({ ofColumn: formatted('%Y-%m-%d') }),
  datetime: typeWith({
    ofColumn: formatted('%Y-%m-%dT%H:%M:%fZ'),
    toParameter: toTimestamp,
    toOperand: (value) => sql.val(new Date(value as string).toISOString()),
  }),
  time: typeWith({
    ofColumn: formatted('%H:%M:%f'),
    fromText: readTime,
    toParameter: withSeconds,
    toOperand: (value) => sql`strftime('%H:%M:%f', ${value})`,
  }),
  enum: TEXT,
  reference: STORED,
  file: STORED,
  object: STORED,
  list: STORED,
  json: typeWith({
    ofColumn: (value) => sql`nullif(nullif(${compactJson(value)}, 'null'), '')`,
    fromText: jsonOrText,
    toParameter: (value) => JSON.stringify(value),
  }),
};

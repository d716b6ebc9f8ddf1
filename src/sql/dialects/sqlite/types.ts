// Any column of SQLite can hold anything, so each type reads all the forms that programs usually write.
import { sql } from 'kysely';
import { refuseCursor } from '../../../data/query/cursor.js';
import type { FieldType } from '../../../model/model.js';
import type { ColumnType } from '../../catalog/schema.js';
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
  withScaleOf,
  withSeconds,
} from '../texts.js';
import { formatted } from './dates.js';
import { decimalKey, decimalText, keyOfDecimal, readDecimalOrKey } from './decimals.js';

const LONG_LIST = 100;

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

const truthOf = (value: Sql): Sql =>
  sql`(nullif(lower(${value}), '') not in ('0', '0.0', 'false', 'f', 'no', 'n', 'off'))`;

const compactJson = (value: Sql): Sql => sql`iif(json_valid(${text(value)}), json(${text(value)}), ${text(value)})`;

const EMPTY_TEXT: Blank = {
  is: (value) => sql`${value} = '' collate binary`,
  isNot: (value) => sql`${value} <> '' collate binary`,
  asNull: (value) => sql`nullif(${value}, '' collate binary)`,
};

/** A statement binds at most 32,766 values, so a long list goes as one. */
function isAmong(value: Sql, list: readonly unknown[]): Sql {
  if (list.length <= LONG_LIST) return isInList(value, [...list]);
  const items = list.map((each) => (typeof each === 'bigint' ? String(each) : JSON.stringify(each)));
  return sql`${value} in (select value from json_each(${`[${items.join()}]`}))`;
}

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

/** A column with no type, such as a view's sum, holds numbers that equal no text. */
function withNumbers(texts: readonly unknown[]): unknown[] {
  const numbers = texts.filter(
    (each) => /^-?\d+(\.\d+)?(e[+-]\d+)?$/.test(String(each)) && Number.isFinite(Number(each)),
  );
  return [
    ...texts,
    ...numbers.map((each) => (/^-?\d{1,18}$/.test(String(each)) ? BigInt(String(each)) : Number(each))),
  ];
}

const TEXT = typeWith({
  ofJson: text,
  isAmong,
  blank: EMPTY_TEXT,
  exactly: {
    of: exact,
    isAmong: (value, list) => sql`(${isAmong(value, withNumbers(list))} and ${isAmong(exact(value), list)})`,
  },
});
const STORED = typeWith();

const dateIn = (values?: Sql): SqlType => typeWith({ ofColumn: (value) => formatted('%Y-%m-%d', value, values) });

const instantIn = (values?: Sql): SqlType =>
  typeWith({
    ofColumn: (value) => formatted('%Y-%m-%dT%H:%M:%fZ', value, values),
    toParameter: toTimestamp,
    toOperand: (value) => sql.val(new Date(value as string).toISOString()),
  });

const TYPES: Record<FieldType, SqlType> = {
  text: TEXT,
  password: STORED,
  integer: typeWith({
    ofJson: (value) => sql`cast(${value} as numeric)`,
    fromText: readInteger,
    toParameter: toBigInt,
    isAmong: (value, list) => isAmong(value, list.map(toBigInt)),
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
  date: dateIn(),
  datetime: instantIn(),
  time: typeWith({
    ofColumn: (value) => formatted('%H:%M:%f', value),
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

/** A column that turns digits into numbers needs no key. */
const DECIMAL_IN_NUMBER = typeWith({
  ofColumn: (value) =>
    sql`iif(typeof(${value}) = 'real', cast(printf('%.15g', ${value}) as real), nullif(${value}, ''))`,
  sortsAs: TYPES.number,
  asText: decimalText,
  fromText: readDecimalOrKey,
  toOperand: (value) => sql`cast(${value} as numeric)`,
  addends: (value) => TYPES.decimal.addends(value),
  mayRound: true,
});

export function typeOf(type: FieldType, stored?: ColumnType, values?: Sql): SqlType {
  if (type === 'date') return dateIn(values);
  if (type === 'datetime') return instantIn(values);
  const holdsNumbers = stored && ['integer', 'decimal', 'float'].includes(stored.kind);
  return type === 'decimal' && holdsNumbers ? withScaleOf(stored, DECIMAL_IN_NUMBER) : TYPES[type];
}

import { sql } from 'kysely';
import type { FieldType } from '../../../model/model.js';
import type { ColumnType } from '../../catalog/schema.js';
import type { Sql } from '../../database.js';
import type { Blank, SqlType } from '../dialect.js';
import {
  isInList,
  jsonOrText,
  readDecimal,
  readInteger,
  readNumber,
  readTime,
  toBigInt,
  toTimestamp,
  withScaleOf,
  withSeconds,
} from '../texts.js';
import { spellingOf } from './spellings.js';
import { isBinaryUuid, uuidBytes, uuidText } from './uuids.js';

const OFFSET = '[+-][0-9]{2}:[0-9]{2}$';

export const text = (value: Sql): Sql => sql`convert(${value} using utf8mb4)`;
const exact = (value: Sql): Sql => sql`cast(${text(value)} as binary)`;

function castTo(type: string): (value: Sql) => Sql {
  return (value) => sql`cast(${value} as ${sql.raw(type)})`;
}

/** MySQL and MariaDB name a pattern's group differently. */
const FIRST_GROUP = sql`${text(sql`if(version() like '%Maria%', ${'\\1'}, '$1')`)} collate utf8mb4_bin`;

const asDecimal = castTo('decimal(65, 30)');
const asDatetime = castTo('datetime(6)');

function blankUnless(isFilled: (value: Sql) => Sql): Blank {
  return {
    is: (value) => sql`not (${isFilled(value)})`,
    isNot: isFilled,
    asNull: (value) => sql`if(${isFilled(value)}, ${value}, null)`,
  };
}

/** `0000-00-00`, or a date without its day. */
const ZERO_DATE = blankUnless((value) => sql`dayofmonth(${value}) > 0`);
const ifDate = (read: (each: string) => string) => (each: string) =>
  /^\d+-(00|\d\d-00)/.test(each) ? null : read(each);

function instantOfJson(iso: Sql): Sql {
  const local = asDatetime(sql`regexp_replace(${iso}, ${`Z$|${OFFSET}`}, '')`);
  return sql`(${local} - interval if(${iso} regexp ${OFFSET}, time_to_sec(right(${iso}, 6)), 0) second)`;
}

/** `cast` turns bound text into the type, and unless `own` says otherwise, text from JSON too. */
function typeWith(own: Partial<SqlType> = {}, cast = (value: Sql): Sql => value): SqlType {
  const type: SqlType = {
    ofJson: cast,
    asText: (value) => text(own.ofColumn?.(value) ?? value),
    fromText: String,
    toParameter: (value) => value,
    toOperand: (value) => cast(sql.val(type.toParameter(value))),
    isAmong: (value, list) => isInList(value, list.map(type.toOperand)),
    addends: (value) => text(sql`sum(${value})`),
    placeOf: text,
    bindPlace: (each) => cast(sql.val(each)),
    ...own,
  };
  return type;
}

/** The column's own test is for its index. It would fail on a letter that the column's character set lacks. */
function isExactlyAmong(value: Sql, list: readonly unknown[]): Sql {
  const bytes = list.map((each) => Buffer.from(String(each)));
  const isAscii = bytes.every((each) => each.every((byte) => byte < 128));
  const test = isInList(exact(value), bytes);
  return isAscii ? sql`(${isInList(value, [...list])} and ${test})` : test;
}

const TEXT: Partial<SqlType> = {
  // Most collations take a space for the empty text.
  blank: blankUnless((value) => sql`length(${value}) > 0`),
  exactly: { of: exact, isAmong: isExactlyAmong },
};
const STORED = typeWith();

const TYPES: Record<FieldType, SqlType> = {
  text: typeWith(TEXT),
  password: STORED,
  integer: typeWith(
    { fromText: readInteger, toParameter: toBigInt, toOperand: (value) => sql.val(toBigInt(value)) },
    castTo('decimal(65, 0)'),
  ),
  // A `float` equals the number that it shows only after a way through text.
  number: typeWith(
    { ofColumn: (value) => sql`(concat(${value}) + 0e0)`, fromText: readNumber },
    (value) => sql`(${value} + 0e0)`,
  ),
  decimal: typeWith({ ofColumn: asDecimal, asText: text, fromText: readDecimal }, asDecimal),
  boolean: typeWith({
    ofColumn: (value) => sql`(${value} <> 0)`,
    ofJson: (value) => sql`(${value} not in ('false', '0'))`,
    fromText: (each) => each === '1',
  }),
  date: typeWith({ ofColumn: castTo('date'), fromText: ifDate(String), blank: ZERO_DATE }, castTo('date')),
  datetime: typeWith(
    {
      ofJson: instantOfJson,
      asText: (value) => sql`date_format(${value}, '%Y-%m-%dT%H:%i:%s.%fZ')`,
      fromText: ifDate((each) => each.replace(/000Z$/, 'Z')),
      searchText: (value) => sql`concat(left(date_format(${value}, '%Y-%m-%dT%H:%i:%s.%f'), 23), 'Z')`,
      toParameter: toTimestamp,
      blank: ZERO_DATE,
    },
    asDatetime,
  ),
  time: typeWith({ ofColumn: castTo('time(6)'), fromText: readTime, toParameter: withSeconds }, castTo('time(6)')),
  // An `enum` column sorts by position, but compares as text.
  enum: typeWith({ ...TEXT, ofColumn: (value) => sql`concat(${value})` }),
  reference: STORED,
  file: STORED,
  object: STORED,
  list: STORED,
  json: typeWith({
    ofColumn: text,
    fromText: jsonOrText,
    // Without the spaces between its tokens, as a cell shows it.
    searchText: (value) => sql`regexp_replace(${value}, ${String.raw`("(?:[^"\\]|\\.)*")|\s+`}, ${FIRST_GROUP})`,
    toParameter: (value) => JSON.stringify(value),
    blank: blankUnless((value) => sql`${exact(value)} not in ('', 'null')`),
  }),
};

/** The types of column that compare as a field's type does. Without a cast, their indexes serve. */
const NATIVE: Partial<Record<FieldType, RegExp>> = {
  number: /^double$/,
  decimal: /^decimal$|int$/,
  date: /^date$/,
  time: /^time$/,
  enum: /char$/,
};

const INSTANT_IN_TEXT: SqlType = {
  ...TYPES.datetime,
  ofColumn: instantOfJson,
  asText: (value) => TYPES.datetime.asText(instantOfJson(value)),
};

const UUID_IN_BYTES = typeWith({
  asText: uuidText,
  toParameter: uuidBytes,
  placeOf: uuidText,
  bindPlace: (each) => sql.val(uuidBytes(each)),
});

export function typeOf(type: FieldType, stored?: ColumnType): SqlType {
  if (!stored) return TYPES[type];
  if (type === 'text' && isBinaryUuid(stored)) return UUID_IN_BYTES;
  if (type === 'text' && spellingOf(stored)) return typeWith({ ...TEXT, ofColumn: spellingOf(stored) });
  if (type === 'text' && stored.kind === 'enum') return TYPES.enum;
  if (type === 'datetime' && stored.kind === 'text') return INSTANT_IN_TEXT;
  const own = { ...TYPES[type] };
  if (NATIVE[type]?.test(stored.baseType)) own.ofColumn = undefined;
  // The text of a `bit` is its bytes.
  if (stored.baseType === 'bit' && type !== 'boolean') own.asText = (value) => text(sql`${value} + 0`);
  return type === 'decimal' ? withScaleOf(stored, own) : own;
}

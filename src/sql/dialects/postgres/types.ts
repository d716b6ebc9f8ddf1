import { sql } from 'kysely';
import { isBigIntegerText } from '../../../base/keys.js';
import type { FieldType } from '../../../model/model.js';
import type { ColumnType } from '../../catalog/schema.js';
import type { Sql } from '../../database.js';
import type { Blank, SqlType } from '../dialect.js';
import { inUtc, jsonOrText, readInteger, readNumber } from '../texts.js';

/** In UTC, with microseconds only if there are any. */
function instantOf(microseconds: bigint): string {
  const extra = ((microseconds % 1000n) + 1000n) % 1000n;
  const text = new Date(Number((microseconds - extra) / 1000n)).toISOString();
  return extra ? text.replace('Z', `${String(extra).padStart(3, '0')}Z`) : text;
}

/** `NaN` and the infinities are empty. */
function ifFinite(read: (text: string) => unknown): (text: string) => unknown {
  return (text) => (/\d/.test(text) ? read(text) : null);
}

const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) || isBigIntegerText(value);

const fitsBigint = (value: unknown): boolean =>
  isWhole(value) && BigInt.asIntN(64, BigInt(value as string)) === BigInt(value as string);

function isAmongIntegers(value: Sql, list: readonly unknown[]): Sql {
  const whole = list.filter(isWhole);
  return sql`${value} = any(${`{${whole.join()}}`}::text::${sql.raw(whole.every(fitsBigint) ? 'bigint' : 'numeric')}[])`;
}

/** A `real` stays the number that it shows only by way of text. Cast directly, 9.8 becomes 9.800000190734863. */
export const asDouble = (value: Sql): Sql =>
  sql`(case when pg_typeof(${value}) = 'real'::regtype then ${value}::text::float8 else ${value}::float8 end)`;

function blank(literal: string, type: string): Blank {
  const cast = (value: Sql): Sql => sql`${value}::${sql.raw(type)}`;
  return {
    is: (value) => sql`${cast(value)} = ${sql.lit(literal)}`,
    isNot: (value) => sql`${cast(value)} <> ${sql.lit(literal)}`,
    asNull: (value) => sql`nullif(${cast(value)}, ${sql.lit(literal)})`,
  };
}

/** `name` is what text is cast to, to be compared as the type. With `castsColumn`, a column is too. */
function typeNamed(name: string, { castsColumn, ...own }: Partial<SqlType> & { castsColumn?: true } = {}): SqlType {
  const cast = (value: Sql): Sql => sql`${value}::${sql.raw(name)}`;
  const toParameter = (value: unknown): unknown => (own.toParameter ? own.toParameter(value) : value);
  return {
    ofColumn: castsColumn && cast,
    ofJson: cast,
    asText: (value) => sql`${value}::text`,
    fromText: String,
    toParameter,
    // The parameter takes the column's own type, which may be a uuid or a real.
    toOperand: (value) => sql.val(toParameter(value)),
    isAmong: (value, list) => sql`${value} = any(${list.map(toParameter)})`,
    addends: (value) => sql`sum(${value})::text`,
    placeOf: (value) => sql`${value}::text`,
    bindPlace: (text) => sql.val(text),
    ...own,
  };
}

const TEXT = typeNamed('text', { castsColumn: true, sortsUncast: 'character', blank: blank('', 'text') });
/** For the types that are compared as whatever their column is, or never. */
const STORED = typeNamed('text');

const TYPES: Record<FieldType, SqlType> = {
  text: TEXT,
  password: STORED,
  integer: typeNamed('bigint', {
    fromText: readInteger,
    toOperand: (value) => (fitsBigint(value) ? sql`${value}::bigint` : sql`${value}::numeric`),
    isAmong: isAmongIntegers,
  }),
  number: typeNamed('float8', {
    fromText: readNumber,
    blank: { ...blank('NaN', 'float8'), asNull: (value) => sql`nullif(${asDouble(value)}, 'NaN')` },
  }),
  decimal: typeNamed('numeric', {
    castsColumn: true,
    sortsUncast: 'numeric',
    asText: (value) => sql`${value}::numeric::text`,
    fromText: ifFinite(String),
  }),
  boolean: typeNamed('boolean', {
    // The column may be a number.
    fromText: (text) => text !== 'false' && Number(text) !== 0,
    extremes: { min: 'bool_and', max: 'bool_or' },
    bindPlace: (text) => sql`${text}::text::boolean`,
  }),
  date: typeNamed('date', {
    castsColumn: true,
    asText: (value) => sql`replace(to_char(${value}::date::timestamp, 'YYYY-MM-DD BC'), ' AD', '')`,
  }),
  datetime: typeNamed('timestamptz', {
    asText: (value) => sql`round(extract(epoch from ${value}) * 1000000)::text`,
    fromText: ifFinite((text) => instantOf(BigInt(text))),
    searchText: (value) =>
      sql`to_char(to_timestamp(extract(epoch from ${value})) at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
    toParameter: inUtc,
    // The text of an instant follows the session's settings, but its JSON does not.
    placeOf: (value) => sql`to_jsonb(${value}) #>> '{}'`,
  }),
  time: typeNamed('time', {
    castsColumn: true,
    sortsUncast: 'time without time zone',
    asText: (value) => sql`regexp_replace(${value}::time::text, ':00$', '')`,
  }),
  enum: TEXT,
  reference: STORED,
  file: STORED,
  object: STORED,
  list: STORED,
  json: typeNamed('text', {
    castsColumn: true,
    fromText: jsonOrText,
    // Without the spaces between its tokens, as a cell shows it.
    searchText: (value) => sql`regexp_replace(${value}, ${String.raw`("(?:[^"\\]|\\.)*")|\s+`}, ${'\\1'}, 'g')`,
    toParameter: (value) => JSON.stringify(value),
    blank: blank('null', 'text'),
  }),
};

/** Every number but 0 is true. */
const BOOLEAN_IN_NUMBER: SqlType = {
  ...TYPES.boolean,
  ofColumn: (value) => sql`(${value} <> 0)`,
  toParameter: Number,
};

/** Digits would otherwise sort as text. */
const asNumber = (value: Sql): Sql => sql`nullif(nullif(btrim(${value}::text), ''), 'null')::numeric`;

export function typeOf(type: FieldType, stored?: ColumnType): SqlType {
  const holdsText = stored?.kind === 'text' || stored?.kind === 'enum' || stored?.kind === 'json';
  if (holdsText && (type === 'integer' || type === 'number')) return { ...TYPES[type], ofColumn: asNumber };
  const isNumber = stored?.kind === 'integer' || stored?.kind === 'decimal';
  return type === 'boolean' && isNumber ? BOOLEAN_IN_NUMBER : TYPES[type];
}

import { sql, type CompiledQuery } from 'kysely';
import { casesOf } from '../../../data/query/letters.js';
import type { Sql } from '../../database.js';
import { EACH, type Dialect, type JsonSql, type JsonStep, type JsonValues } from '../dialect.js';
import { pathText } from '../json-path.js';
import { streamRows } from '../streaming.js';
import { standardSort } from '../texts.js';
import { buckets } from './buckets.js';
import { spells } from './glob.js';
import { typeOf } from './types.js';

const documentIn = (column: Sql): Sql => sql`iif(json_valid(${column}, 5), ${column}, null)`;

/** A path has no wildcard, so each list on the way is a table. */
function valuesAt(column: Sql, steps: JsonStep[], alias: string): JsonValues {
  const document = documentIn(column);
  const tables: Sql[] = [];
  const positions: Sql[] = [];
  let path = sql`'$'`;
  for (const step of steps) {
    if (step !== EACH) {
      path = sql`${path} || ${pathText([step])}`;
      continue;
    }
    const items = `${alias}${tables.length}`;
    tables.push(sql`json_each(${document}, ${path}) as ${sql.id(items)}`);
    positions.push(sql.id(items, 'key'));
    path = sql.id(items, 'fullkey');
  }
  return { json: sql`(${document} -> (${path}))`, from: sql.join(tables, sql` cross join `), positions };
}

const json: JsonSql = {
  valueAt: (column, steps) => sql`(${documentIn(column)} -> ${`$${pathText(steps)}`})`,
  valuesAt,
  scalarText: (value) => sql`iif(json_type(${value}) = 'text', ${value} ->> '$', nullif(${value}, 'null'))`,
  text: (value) => sql`json(${documentIn(value)})`,
  list: (text, order) => sql`json_group_array(${text} order by ${order})`,
  toColumn: (value) => (value === null ? null : JSON.stringify(value)),
};

/** The driver has no booleans, and binds every number as a double, which a text column would keep as `1.0`. */
function toBindable(value: unknown): unknown {
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value === 'bigint') return BigInt.asIntN(64, value) === value ? value : String(value);
  return value instanceof Date ? value.toISOString() : (value ?? null);
}

const prepare = (query: CompiledQuery): CompiledQuery => ({ ...query, parameters: query.parameters.map(toBindable) });

export const sqlite: Dialect = {
  name: 'sqlite',
  typeOf,
  json,
  bytes: {
    of: (column) => sql`cast(${column} as blob)`,
    hex: (bytes) => sql`hex(${bytes})`,
    decode: (bytes) => sql`cast(${bytes} as text)`,
    decodeNumber: (bytes) => sql`cast(${bytes} as integer)`,
  },
  buckets,
  concat: (texts) => sql`(${sql.join(texts, sql` || `)})`,
  finds: (text, fragment, isAtStart) => spells(text, { places: [...fragment].map(casesOf), isAtStart }),
  spells,
  wholeDigits: (number) => sql`cast(cast(${number} as integer) as text)`,
  sort: standardSort,

  prepare,
  inBatches: (db, select, size) => streamRows(db, prepare(select.compile(db)), size),
  reading: (db) => db.transaction().setAccessMode('read only'),
  writing: (db) => db.transaction(),
  // A transaction that writes has the whole file to itself.
  rowLock: sql``,
};

// Finding many records by their keys at once.
import { sql } from 'kysely';
import type { Key } from '../base/keys.js';
import { valueTypeOf } from '../data/query/model-path.js';
import type { Values } from '../data/sources/writes.js';
import type { Database } from './database.js';
import { visibleRows, type View } from './rows.js';
import { selectOne, selectRecords } from './select.js';
import type { Sql, Table } from './table.js';
import { toParameter } from './values.js';

const isInteger = ({ key }: Table): boolean => valueTypeOf(key.field) === 'integer';
const fitsBigint = (key: Key): boolean => typeof key === 'number' || BigInt.asIntN(64, BigInt(key)) === BigInt(key);

/** An array to compare a column of keys with. An integer that the column cannot hold simply differs from them all. */
export function keyArray(table: Table, keys: readonly Key[]): Sql {
  if (!isInteger(table)) return sql.val(keys.map((key) => toParameter(key, valueTypeOf(table.key.field))));
  return sql`${`{${keys.join()}}`}::text::${sql.raw(keys.every(fitsBigint) ? 'bigint' : 'numeric')}[]`;
}

export const hasAnyKey = (table: Table, keys: readonly Key[]): Sql =>
  sql`${sql.id('t', table.key.name)} = any(${keyArray(table, keys)})`;

/** The records by their keys as text, and how many rows had those keys. */
export async function selectByKeys(
  db: Database,
  view: View,
  keys: readonly Key[],
): Promise<{ byKey: Map<string, Values>; rowCount: number }> {
  const { table } = view;
  const records = await selectRecords(
    db,
    table,
    sql`select t.* from ${visibleRows(view)} as t where ${hasAnyKey(table, keys)}`,
  );
  const found = new Map(records.map((record) => [String(record[table.model.key]), record]));
  const asked = keys.map(String);
  const byKey = new Map(asked.filter((key) => found.has(key)).map((key) => [key, found.get(key)!]));
  // The database may spell a key otherwise than it was asked for, as it does a uuid in capitals.
  const respelt = byKey.size < found.size ? keys.filter((key) => !found.has(String(key))) : [];
  for (const key of respelt) {
    const record = keys.length === 1 ? records[0] : await selectOne(db, view, key);
    if (record) byKey.set(String(key), record);
  }
  return { byKey, rowCount: records.length };
}

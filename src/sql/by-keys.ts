// Finding many records by their keys at once.
import { sql } from 'kysely';
import type { Key } from '../base/keys.js';
import type { Values } from '../data/sources/writes.js';
import type { Database } from './database.js';
import { visibleRows, type View } from './rows.js';
import { selectOne, selectRecords } from './select.js';
import type { Sql, Table } from './table.js';
import { keyValue } from './values.js';

/** Whether a column that holds a table's keys has one of these. */
export const isAnyKey = (table: Table, column: Sql, keys: readonly Key[]): Sql =>
  table.typeOf(table.key).isAmong(keyValue(table, column), keys);

/** `null` is for a statement that has no alias. */
export const hasAnyKey = (table: Table, keys: readonly Key[], alias: string | null = 't'): Sql =>
  isAnyKey(table, alias ? sql.id(alias, table.key.name) : sql.id(table.key.name), keys);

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

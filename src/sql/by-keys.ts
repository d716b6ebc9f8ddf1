// Finding many records by their keys at once.
import { sql } from 'kysely';
import type { Key } from '../base/keys.js';
import type { Values } from '../data/sources/writes.js';
import type { Database } from './database.js';
import { hasAnyKey } from './keys.js';
import { visibleRows, type View } from './rows.js';
import { selectOne, selectRecords } from './select.js';

/** Each part of a composite key is a value to bind, of which a statement can have only so many. */
const COMPOSITES_AT_ONCE = 1000;

/** The records by their keys as text, and how many rows had those keys. */
export async function selectByKeys(
  db: Database,
  view: View,
  keys: readonly Key[],
): Promise<{ byKey: Map<string, Values>; rowCount: number }> {
  const { table } = view;
  const size = table.keyColumns.length > 1 ? COMPOSITES_AT_ONCE : keys.length;
  let records: Values[] = [];
  for (let start = 0; start < keys.length; start += size) {
    const isAsked = hasAnyKey(table, keys.slice(start, start + size));
    records = records.concat(
      await selectRecords(db, table, sql`select t.* from ${visibleRows(view)} as t where ${isAsked}`),
    );
  }
  const found = new Map(records.map((record) => [String(table.model.keyOf(record)), record]));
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

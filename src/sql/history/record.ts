// Adds the entries for some writes, in their transaction.
import { createHash } from 'node:crypto';
import { sql } from 'kysely';
import { exactJson } from '../../base/values.js';
import { findAuthors } from '../../data/history/authors.js';
import { changedFields, onlyFields, restorableValues, snapshotOf } from '../../data/history/snapshots.js';
import type { Values } from '../../data/sources/writes.js';
import type { Model } from '../../model/model.js';
import { selectByKeys } from '../by-keys.js';
import type { Database, Sql } from '../database.js';
import { hasAnyKey } from '../keys.js';
import type { View } from '../rows.js';
import { run } from '../select.js';
import { asPoolUser } from '../session.js';
import { tableSql } from '../table-name.js';
import type { Table } from '../table.js';
import { keysOf, lockRows, type RowWrite } from '../write-rows.js';
import { FORMAT, HISTORY_SQL, type StoredEntry } from './schema.js';

const ROWS_AT_ONCE = 500;

/**
 * What a deleted record shares with the one that restores it: its key, if that is the user's to give, and otherwise its
 * other values. A key that the source makes says nothing, since it may be a new one, or be given out again.
 */
function likenessOf({ model, options }: Table, record: Values): string {
  const isMade = (name: string): boolean => {
    const { generated, sourceDefault, readOnly } = model.fields[name];
    return !!(generated || sourceDefault || readOnly);
  };
  const others = Object.entries(restorableValues(model, record)).filter(([name]) => !model.keyFields.includes(name));
  const telling = model.keyFields.some(isMade) ? others : model.keyOf(record);
  return createHash('sha256')
    .update(exactJson([options.table, model.name, telling]))
    .digest('base64url');
}

function entryOf(model: Model<unknown>, write: RowWrite, before?: Values, after?: Values): StoredEntry {
  const passwords = Object.keys(write.values ?? {}).filter((name) => model.fields[name]?.type === 'password');
  const fields = [...changedFields(model, before, after), ...passwords.filter((name) => write.values![name] != null)];
  const earlier = before && after && onlyFields(snapshotOf(model, before), fields);
  return { fields, record: snapshotOf(model, (after ?? before)!), before: earlier };
}

/** Nothing, for an update that changed nothing. */
function rowOf(table: Table, write: RowWrite, before?: Values, after?: Values): Sql | undefined {
  const { model, options, dialect } = table;
  const entry = entryOf(model, write, before, after);
  if (write.op === 'update' && entry.fields.length === 0) return undefined;
  const key = String(model.keyOf((after ?? before)!));
  const author = findAuthors()?.getStore() ?? null;
  const likeness = write.op === 'update' ? null : likenessOf(table, entry.record);
  const values = [options.table, model.name, key, write.op, author, likeness, exactJson(entry)];
  return sql`(${sql.lit(FORMAT)}, ${HISTORY_SQL[dialect.name].now}, ${sql.join(values)})`;
}

/** The records as they are stored, which nobody else can change until this transaction ends. */
async function holdRecords(db: Database, view: View, writes: RowWrite[]): Promise<Map<string, Values>> {
  const keys = keysOf(writes);
  await lockRows(db, view.table, hasAnyKey(view.table, keys));
  return (await selectByKeys(db, view, keys)).byKey;
}

async function insert(db: Database, name: string, rows: Sql[]): Promise<void> {
  const columns = sql`format, at, table_name, model, record_key, op, author, likeness, entry`;
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const values = sql.join(rows.slice(start, start + ROWS_AT_ONCE));
    await run(db, sql`insert into ${tableSql(name)} (${columns}) values ${values}`);
  }
}

/** Runs `write`, which makes `writes` and returns their records, and adds them to the table's history if it has one. */
export async function recorded(
  db: Database,
  view: View,
  writes: RowWrite[],
  write: () => Promise<unknown[]>,
): Promise<unknown[]> {
  const { table } = view;
  const { historyTable } = table.options;
  if (!historyTable) return write();
  const earlier = writes[0].op === 'create' ? undefined : await holdRecords(db, view, writes);
  const records = (await write()) as (Values | null)[];
  const rows = writes.flatMap(
    (each, at) => rowOf(table, each, earlier?.get(String(each.key)), records[at] ?? undefined) ?? [],
  );
  await asPoolUser(db, () => insert(db, historyTable, rows));
  return records;
}

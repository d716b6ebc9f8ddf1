import { sql } from 'kysely';
import type { Database } from '../database.js';
import { dialectOf } from '../dialects/index.js';
import { isMissingTable } from '../errors.js';
import { run } from '../select.js';
import { outsideSession } from '../session-store.js';
import { asPoolUser } from '../session.js';
import { tableSql } from '../table-name.js';
import { atomically } from '../transaction.js';
import { HISTORY_SQL } from './schema.js';

const prepared = new WeakMap<Database, Map<string, Promise<void>>>();

/** Makes a table for `historyTable`, unless it is there. A migration calls it where the server may not create tables. */
export async function createHistoryTable(db: Database, name: string): Promise<void> {
  await HISTORY_SQL[dialectOf(db).name].create(db, name);
}

/** Runs `work` as the pool's own user, since a session's role has no privileges here. A failure ends no transaction. */
export async function asKeeper<Result>(db: Database, work: (db: Database) => Promise<Result>): Promise<Result> {
  if (!db.isTransaction) return outsideSession(() => work(db));
  let result: Result;
  await atomically(db, (transaction) =>
    asPoolUser(transaction, async () => {
      result = await work(transaction);
    }),
  );
  return result!;
}

async function createIfMissing(db: Database, name: string): Promise<void> {
  try {
    await asKeeper(db, (keeper) => run(keeper, sql`select format, entry from ${tableSql(name)} where 1 = 0`));
  } catch (error) {
    if (!isMissingTable(error)) throw error;
    await asKeeper(db, (keeper) => createHistoryTable(keeper, name));
  }
}

/** Sees to it that the table is there, before a transaction opens. It looks once for a pool, and again after a failure. */
export async function prepareHistory(db: Database, name: string | undefined): Promise<void> {
  if (!name) return;
  if (!prepared.has(db)) prepared.set(db, new Map());
  const byName = prepared.get(db)!;
  if (!byName.has(name)) byName.set(name, createIfMissing(db, name));
  try {
    await byName.get(name);
  } catch (error) {
    byName.delete(name);
    throw error;
  }
}

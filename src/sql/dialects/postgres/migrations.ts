import { sql } from 'kysely';
import { toError } from '../../../base/errors.js';
import type { Database } from '../../database.js';
import {
  BEGINS,
  COMMITS,
  failure,
  PARTLY_APPLIED,
  ROLLS_BACK,
  statementsOf,
  UNDONE,
  type Migrator,
  type Statement,
  type Step,
} from '../migrator.js';
import { readScript } from './script.js';

type Work = (transaction: Database) => unknown;

const LOCK = sql`hashtext('crosshatch_migration')`;
/** What holds only until its transaction ends. */
const IS_LOCAL = /^set (local|constraints)\b/;
/** PostgreSQL's codes for what needs a commit first: using a new enum value, and altering a table with checks due. */
const NEEDS_COMMIT = ['55P04', '55006'];

/** It reads the catalog, because the cache behind `to_regclass` misses a table made while we waited for the lock. */
async function hasLog(db: Database): Promise<boolean> {
  const { rows } = await sql`select 1 from pg_catalog.pg_tables
    where tablename = 'crosshatch_migration' and schemaname = any (current_schemas(false))`.execute(db);
  return rows.length > 0;
}

async function appliedVersions(db: Database): Promise<Set<bigint>> {
  if (!(await hasLog(db))) return new Set();
  const { rows } = await sql<{ version: string }>`select version::text from crosshatch_migration`.execute(db);
  return new Set(rows.map(({ version }) => BigInt(version)));
}

async function record(db: Database, { version, name }: Step): Promise<void> {
  if (!(await hasLog(db))) {
    await sql`create table crosshatch_migration (
      version bigint primary key, name text not null, applied timestamptz not null default now()
    )`.execute(db);
  }
  await sql`insert into crosshatch_migration (version, name) values (${String(version)}, ${name})
    on conflict do nothing`.execute(db);
}

async function readSettings(db: Database): Promise<Map<string, string>> {
  // The role comes first, since it decides what else may be set.
  const { rows } = await sql<{ name: string; setting: string }>`
    select name, pg_catalog.current_setting(name) as setting from (
      select 1 as turn, 'session_authorization' as name union all select 2, 'role' union all
      select 3, name from pg_catalog.pg_settings
      where context in ('user', 'superuser') and name !~ '^transaction_(isolation|read_only|deferrable)$'
    ) as settings order by turn`.execute(db);
  return new Map(rows.map(({ name, setting }) => [name, setting]));
}

/** Keeps a migration's settings from those who use the connection next. A dump, for one, empties the search path. */
async function restoreSettings(db: Database, settings: Map<string, string>): Promise<void> {
  const now = await readSettings(db);
  for (const [name, setting] of settings) {
    if (now.get(name) !== setting) await sql`select pg_catalog.set_config(${name}, ${setting}, false)`.execute(db);
  }
}

async function hasCommitted(db: Database, transactionId: string): Promise<boolean> {
  const { rows } = await sql`select 1 where txid_status(${transactionId}::bigint) = 'committed'`.execute(db);
  return rows.length > 0;
}

/** Does the work and then records it, unless another server has. `commitsItself` is for work that is known to. */
async function applyOnce(connection: Database, step: Step, work: Work, commitsItself = false): Promise<boolean> {
  const settings = await readSettings(connection);
  let transactionId: string | undefined;
  try {
    return await connection
      .transaction()
      .setIsolationLevel('read committed')
      .execute(async (transaction) => {
        // A second server waits here until the first commits, and then finds the version taken.
        await sql`select pg_advisory_xact_lock(${LOCK})`.execute(transaction);
        if ((await appliedVersions(transaction)).has(step.version)) return false;
        const { rows } = await sql<{ id: string }>`select txid_current()::text as id`.execute(transaction);
        transactionId = rows[0].id;
        await work(transaction);
        await restoreSettings(transaction, settings);
        await record(transaction, step);
        return true;
      });
  } catch (cause) {
    // Where the connection is lost, these fail too, and the first failure is the one to report.
    await restoreSettings(connection, settings).catch(() => {});
    const isPartial = transactionId && (await hasCommitted(connection, transactionId).catch(() => undefined));
    if (commitsItself || isPartial) throw failure(step, PARTLY_APPLIED, cause);
    if (transactionId && isPartial === undefined) throw failure(step, 'lost its connection, so start it again', cause);
    throw failure(step, UNDONE, cause);
  }
}

function sending(statements: Statement[]): Work {
  // A statement may end in a comment, so the semicolon has a line of its own.
  return (db) => sql.raw(statements.map(({ text }) => text).join('\n;')).execute(db);
}

/** Lets a script end transactions. That frees a transaction's lock, so the session holds one. */
async function applyAsWritten(connection: Database, step: Step, statements: Statement[]): Promise<boolean> {
  await sql`select pg_advisory_lock(${LOCK})`.execute(connection);
  try {
    return await applyOnce(connection, step, sending(statements), true);
  } finally {
    // A lost connection has no lock left to free.
    await sql`select pg_advisory_unlock(${LOCK})`.execute(connection).catch(() => {});
  }
}

/** A script's own `BEGIN … COMMIT` blocks become one transaction, unless that would change what it does. */
async function applyScript(connection: Database, step: Step, statements: Statement[]): Promise<boolean> {
  const has = (pattern: RegExp, among = statements): boolean => among.some(({ opening }) => pattern.test(opening));
  const commitsMidway = has(COMMITS, statements.slice(0, -1));
  if (has(ROLLS_BACK) || (commitsMidway && has(IS_LOCAL))) return applyAsWritten(connection, step, statements);
  const joined = statements.filter(({ opening }) => !BEGINS.test(opening) && !COMMITS.test(opening));
  try {
    return await applyOnce(connection, step, sending(joined));
  } catch (error) {
    const { code = '' } = (toError(error).cause ?? {}) as { code?: string };
    if (commitsMidway && NEEDS_COMMIT.includes(code)) return applyAsWritten(connection, step, statements);
    throw error;
  }
}

export const postgresMigrator: Migrator = {
  appliedVersions,
  async apply(connection, step) {
    if (typeof step.migration === 'function') return applyOnce(connection, step, step.migration);
    return applyScript(connection, step, statementsOf(step, readScript));
  },
};

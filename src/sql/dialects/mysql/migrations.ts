// MySQL commits before and after each change to the schema, so only a migration without any can be undone.
import { sql } from 'kysely';
import type { Database, TextRow } from '../../database.js';
import { run } from '../../select.js';
import {
  failure,
  PARTLY_APPLIED,
  statementsOf,
  UNDONE,
  type Migrator,
  type Statement,
  type Step,
} from '../migrator.js';
import { splitScript, type Syntax } from '../split-script.js';
import { mysql } from './index.js';

const LOCK = 'crosshatch_migration';
const ROUTINE = /^create (or replace )?(definer = \S+( @ \S+| \( \))? )?(trigger|procedure|function|event)\b/;
/** What a dump sets. */
const SETTINGS = [
  'autocommit',
  'foreign_key_checks',
  'unique_checks',
  'sql_mode',
  'time_zone',
  'character_set_client',
  'character_set_results',
  'collation_connection',
];

function isInBody(tokens: string[]): boolean {
  if (!ROUTINE.test(tokens.slice(0, 10).join(' '))) return false;
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    if (tokens[at - 1] === '.' || tokens[at - 1] === 'end') continue;
    if (token === 'begin' || token === 'case') depth++;
    if (token === 'end' && !['if', 'loop', 'while', 'repeat'].includes(tokens[at + 1])) depth--;
  }
  return depth > 0;
}

const SYNTAX: Syntax = {
  blank: /\s+|(?:--(?=\s|$)|#).*|\/\*(?!M?!)[^]*?\*\//y,
  // A comment that starts with `!` is SQL.
  quoted: /'[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"|`[^`]*`|\/\*[^]*?\*\//y,
  delimiter: /delimiter[ \t]+(\S+)/iy,
  isInBody,
};

async function hasLog(db: Database): Promise<boolean> {
  const found = sql`select 1 from information_schema.tables
    where table_schema = database() and table_name = 'crosshatch_migration'`;
  return (await run(db, found)).length > 0;
}

async function appliedVersions(db: Database): Promise<Set<bigint>> {
  if (!(await hasLog(db))) return new Set();
  const rows = await run(db, sql`select cast(version as char) as version from crosshatch_migration`);
  return new Set(rows.map(({ version }) => BigInt(version!)));
}

/** Returns the function that keeps a migration's settings and locks from those who use the connection next. */
async function saveSession(db: Database): Promise<(db: Database) => Promise<void>> {
  const selection = SETTINGS.map((name) => sql.raw(`@@${name} as ${name}`));
  const { rows } = await sql<TextRow>`select database() as name, ${sql.join(selection)}`.execute(db);
  const [saved] = rows;
  const settings = SETTINGS.map((name) => {
    const value = /^\d+$/.test(String(saved[name])) ? Number(saved[name]) : saved[name];
    return sql`${sql.raw(name)} = ${value}`;
  });
  return async (connection) => {
    await run(connection, sql`unlock tables`);
    await run(connection, sql`set ${sql.join(settings)}`);
    await run(connection, sql`use ${sql.id(saved.name!)}`);
  };
}

async function applyOnce(connection: Database, step: Step, statements: Statement[]): Promise<boolean> {
  let outcome = UNDONE;
  let restore: ((db: Database) => Promise<void>) | undefined;
  try {
    if ((await appliedVersions(connection)).has(step.version)) return false;
    await sql`create table if not exists crosshatch_migration (
      version bigint primary key, name text not null, applied datetime not null default current_timestamp
    ) character set utf8mb4`.execute(connection);
    restore = await saveSession(connection);
    await connection.transaction().execute(async (db) => {
      // Any commit ends the savepoint.
      await run(db, sql`savepoint crosshatch_migration`);
      try {
        if (typeof step.migration === 'function') await step.migration(db);
        for (const { text } of statements) await sql.raw(text).execute(db);
        await restore!(db);
        await run(db, sql`insert into crosshatch_migration (version, name) values (${step.version}, ${step.name})`);
      } catch (error) {
        outcome = await run(db, sql`rollback to crosshatch_migration`).then(
          () => UNDONE,
          () => PARTLY_APPLIED,
        );
        throw error;
      }
    });
    return true;
  } catch (cause) {
    // Where the connection is lost, this fails too, and the first failure is the one to report.
    await restore?.(connection).catch(() => {});
    throw failure(step, outcome, cause);
  }
}

async function apply(connection: Database, step: Step): Promise<boolean> {
  const statements = statementsOf(step, (script) => splitScript(script, SYNTAX));
  const lock = mysql.namedLock!;
  let isHeld = false;
  // A second server waits here for as long as the first takes, and then finds the version taken.
  while (!isHeld) isHeld = Number((await run(connection, lock.take(LOCK)))[0].got) === 1;
  try {
    return await applyOnce(connection, step, statements);
  } finally {
    await run(connection, lock.free!(LOCK)).catch(() => {});
  }
}

export const mysqlMigrator: Migrator = { appliedVersions, apply };

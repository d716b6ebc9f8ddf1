import { sql } from 'kysely';
import type { Database } from '../../database.js';
import { run } from '../../select.js';
import {
  BEGINS,
  COMMITS,
  failure,
  ROLLS_BACK,
  statementsOf,
  UNDONE,
  type Migrator,
  type Statement,
  type Step,
} from '../migrator.js';
import { splitScript, type Syntax } from '../split-script.js';

const UNCHECKS = /^pragma foreign_keys [=(] ['"]?(off|0|false|no)\b/;

const SYNTAX: Syntax = {
  blank: /\s+|--.*|\/\*[^]*?\*\//y,
  quoted: /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]/y,
  isInBody: (tokens) =>
    /^create (temp\w* )?trigger\b/.test(tokens.slice(0, 3).join(' ')) && tokens.slice(-2).join(' ') !== '; end',
};

/** A script's own `BEGIN … COMMIT` blocks become one transaction. */
function readScript(script: string): Statement[] {
  const statements = splitScript(script, SYNTAX);
  if (statements.some(({ opening }) => ROLLS_BACK.test(opening))) {
    throw new Error('It runs in one transaction, which it cannot roll back. Use a savepoint.');
  }
  return statements.filter(({ opening }) => !BEGINS.test(opening) && !COMMITS.test(opening));
}

async function appliedVersions(db: Database): Promise<Set<bigint>> {
  if (!(await run(db, sql`select 1 from sqlite_master where name = 'crosshatch_migration'`)).length) return new Set();
  const rows = await run(db, sql`select cast(version as text) as version from crosshatch_migration`);
  return new Set(rows.map(({ version }) => BigInt(version!)));
}

/** A foreign key that is itself wrong fails the check, and may be what the migration is to repair. */
async function countOrphans(db: Database): Promise<number> {
  const [row] = await run(db, sql`select count(*) as orphans from pragma_foreign_key_check`).catch(() => []);
  return Number(row?.orphans);
}

async function applyOnce(db: Database, step: Step, statements: Statement[], checksAfter: boolean): Promise<boolean> {
  await sql`create table if not exists crosshatch_migration (
    version integer primary key, name text not null, applied text not null default current_timestamp
  )`.execute(db);
  if ((await appliedVersions(db)).has(step.version)) return false;
  const orphans = checksAfter ? await countOrphans(db) : 0;
  if (typeof step.migration === 'function') await step.migration(db);
  for (const { text } of statements) await sql.raw(text).execute(db);
  if (checksAfter && (await countOrphans(db)) > orphans) {
    throw new Error('It left rows whose foreign keys point to nothing. It ran without them, so no delete cascaded.');
  }
  await run(db, sql`insert into crosshatch_migration (version, name) values (${step.version}, ${step.name})`);
  return true;
}

async function apply(connection: Database, step: Step): Promise<boolean> {
  const statements = statementsOf(step, readScript);
  // Rebuilding a table drops the old one, which would delete the rows that refer to it. The pragma that prevents this
  // does nothing inside a transaction, so it is set before.
  const mayRebuild = typeof step.migration === 'function' || statements.some(({ opening }) => UNCHECKS.test(opening));
  const [{ foreign_keys: areChecked }] = await run(connection, sql`pragma foreign_keys`);
  const unchecks = mayRebuild && Number(areChecked) === 1;
  if (unchecks) await run(connection, sql`pragma foreign_keys = off`);
  try {
    return await connection.transaction().execute((db) => applyOnce(db, step, statements, unchecks));
  } catch (cause) {
    throw failure(step, UNDONE, cause);
  } finally {
    if (unchecks) await run(connection, sql`pragma foreign_keys = on`);
  }
}

export const sqliteMigrator: Migrator = { appliedVersions, apply };

import { sql } from 'kysely';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CrosshatchError, toError } from '../base/errors.js';
import type { Database } from './database.js';

/** SQL statements, or a function that is given the migration's transaction. */
export type Migration = string | ((db: Database) => unknown);

/** A folder of `.sql` and `.js` files, or migrations by name. Each name starts with its version: `1-employees`. */
export type Migrations = string | URL | Record<string, Migration>;

interface Step {
  version: bigint;
  name: string;
  migration: Migration;
}

async function readMigration(file: string): Promise<Migration> {
  if (file.endsWith('.sql')) return (await readFile(file, 'utf8')).replace(/^\uFEFF/, '');
  return ((await import(pathToFileURL(file).href)) as { default: Migration }).default;
}

async function readEntries(migrations: Migrations): Promise<[string, Migration][]> {
  if (migrations instanceof URL) return readEntries(fileURLToPath(migrations));
  if (typeof migrations !== 'string') return Object.entries(migrations);
  const names = (await readdir(migrations)).filter((name) => /\.(sql|m?js)$/.test(name));
  return Promise.all(names.map(async (name) => [name, await readMigration(join(migrations, name))]));
}

function toSteps(entries: [string, Migration][]): Step[] {
  const steps = new Map<bigint, Step>();
  for (const [name, migration] of entries) {
    const refuse = (why: string): Error => new CrosshatchError('invalid', `The migration "${name}" ${why}.`);
    const digits = /^\d+/.exec(name)?.[0];
    if (!digits) throw refuse('needs a name that starts with its version, such as "1-employees"');
    if (typeof migration !== 'string' && typeof migration !== 'function') throw refuse('must be SQL or a function');
    const version = BigInt(digits);
    const twin = steps.get(version);
    if (twin) throw refuse(`has the same version as "${twin.name}"`);
    steps.set(version, { version, name, migration });
  }
  return [...steps.values()].sort((a, b) => Number(a.version - b.version));
}

async function applyOnce(transaction: Database, { version, name, migration }: Step): Promise<boolean> {
  // A second server waits here until the first commits, and then finds the version taken.
  await sql`select pg_advisory_xact_lock(hashtext('crosshatch_migration'))`.execute(transaction);
  await sql`create table if not exists crosshatch_migration (
    version bigint primary key, name text not null, applied timestamptz not null default now()
  )`.execute(transaction);
  const { rows } = await sql`insert into crosshatch_migration (version, name) values (${String(version)}, ${name})
    on conflict do nothing returning 1`.execute(transaction);
  if (!rows.length) return false;
  await (typeof migration === 'string' ? sql.raw(migration).execute(transaction) : migration(transaction));
  return true;
}

/** Applies the migrations that the database lacks, in order and each in a transaction. Gives their names. */
export async function migrate(db: Database, migrations: Migrations): Promise<string[]> {
  const applied: string[] = [];
  for (const step of toSteps(await readEntries(migrations))) {
    try {
      if (await db.transaction().execute((transaction) => applyOnce(transaction, step))) applied.push(step.name);
    } catch (cause) {
      const message = `The migration "${step.name}" failed and was undone: ${toError(cause).message}`;
      throw new CrosshatchError('invalid', message, { cause });
    }
  }
  return applied;
}

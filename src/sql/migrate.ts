import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { CrosshatchError, toError } from '../base/errors.js';
import type { Database } from './database.js';
import { dialectOf, type DialectName } from './dialects/index.js';
import type { Migration, Migrator, Step } from './dialects/migrator.js';
import { mysqlMigrator } from './dialects/mysql/migrations.js';
import { postgresMigrator } from './dialects/postgres/migrations.js';
import { sqliteMigrator } from './dialects/sqlite/migrations.js';
import { forgetDescriptions } from './mapping/descriptions.js';

export type { Migration };

/** A folder of `.sql` and `.js` files, or migrations by name. Each name starts with its version: `1-employees`. */
export type Migrations = string | URL | Record<string, Migration>;

const MIGRATORS: Record<DialectName, Migrator> = {
  postgres: postgresMigrator,
  sqlite: sqliteMigrator,
  mysql: mysqlMigrator,
};

async function readMigration(file: string): Promise<Migration> {
  if (file.endsWith('.sql')) return (await readFile(file, 'utf8')).replace(/^\uFEFF/, '');
  // The file is read when the server runs, so a bundler must leave this import to Node.
  const url = pathToFileURL(file).href;
  return ((await import(/* webpackIgnore: true */ /* @vite-ignore */ url)) as { default: Migration }).default;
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

/**
 * Applies the migrations that the database lacks, in order and each in a transaction. Gives their names.
 *
 * @remarks
 * - Servers that start together take turns. With nothing to apply, a server only reads.
 * - A plain `pg_dump` file is a migration. Settings that it changes, such as the search path, are put back.
 * - A file's own `BEGIN … COMMIT` blocks are joined into one transaction, unless it depends on where they end, as with
 *   `ROLLBACK` or a new enum value. It then runs as written, so not through a pooler in transaction mode, and what it
 *   committed before a failure stays.
 * - In SQLite, a function or a script with `PRAGMA foreign_keys = OFF` has its foreign keys checked at its end.
 * - `crosshatch_migration` records the versions. An unknown one is left alone, so an older server can run during an
 *   upgrade.
 */
export async function migrate(db: Database, migrations: Migrations): Promise<string[]> {
  const steps = toSteps(await readEntries(migrations));
  if (!steps.length) return [];
  const migrator = MIGRATORS[dialectOf(db).name];
  const known = await migrator.appliedVersions(db).catch((cause: unknown) => {
    throw new CrosshatchError('invalid', `Cannot read which migrations are applied: ${toError(cause).message}`, {
      cause,
    });
  });
  const applied: string[] = [];
  for (const step of steps) {
    if (known.has(step.version)) continue;
    if (await db.connection().execute((connection) => migrator.apply(connection, step))) applied.push(step.name);
  }
  if (applied.length) forgetDescriptions(db);
  return applied;
}

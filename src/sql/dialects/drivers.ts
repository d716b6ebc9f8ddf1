// An application installs only the driver that it needs. `webpackIgnore` and `catch` let bundlers build without the
// others, and the names are written out for the tools that collect a server's files.
import type { PGlite } from '@electric-sql/pglite';
import type BetterSqlite from 'better-sqlite3';
import type mysql2 from 'mysql2';
import type pg from 'pg';
import { CrosshatchError } from '../../base/errors.js';

export function explainMissing(name: string, database: string): (cause: unknown) => never {
  return (cause) => {
    if (!String((cause as NodeJS.ErrnoException).code).endsWith('MODULE_NOT_FOUND')) throw cause;
    throw new CrosshatchError('unsupported', `${database} needs its driver. Run: npm install ${name}`, { cause });
  };
}

export async function loadPg(): Promise<typeof pg> {
  return (await import(/* webpackIgnore: true */ 'pg').catch(explainMissing('pg', 'PostgreSQL'))).default;
}

export async function loadMysql(): Promise<typeof mysql2> {
  return (await import(/* webpackIgnore: true */ 'mysql2').catch(explainMissing('mysql2', 'MySQL'))).default;
}

export async function loadSqlite(): Promise<typeof BetterSqlite> {
  const explain = explainMissing('better-sqlite3', 'SQLite');
  return (await import(/* webpackIgnore: true */ 'better-sqlite3').catch(explain)).default;
}

export async function loadPglite(): Promise<typeof PGlite> {
  const explain = explainMissing('@electric-sql/pglite', 'The embedded database');
  return (await import(/* webpackIgnore: true */ '@electric-sql/pglite').catch(explain)).PGlite;
}

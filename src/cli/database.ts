// The database that a command is about. Nothing here creates one.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from '../sql/database.js';
import type { SourcesFromDatabaseOptions } from '../sql/from-database/options.js';
import type { Skipped } from '../sql/from-database/plan.js';
import { openDatabase } from '../sql/open-database.js';
import type { Flags } from './command.js';

const KINDS = 'Give a postgres:// or mysql:// URL, a SQLite file, or a PGlite folder.';

/** What `openDatabase` takes. That would make a missing file or folder. */
function existingLocation(location: string): string {
  if (/^(postgres(ql)?|mysql|mariadb):\/\//i.test(location)) {
    const hasLooseSign = /^\w+:\/\/[^/@?]*:[^?]*[/#][^?]*@/.test(location);
    if (hasLooseSign) throw new Error('In a URL, write a password\'s "/" as %2F, and its "#" as %23.');
    return location;
  }
  const path = location.replace(/^sqlite:(\/\/)?/i, '');
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) return `sqlite:${path}`;
  if (found && path === location && existsSync(join(path, 'PG_VERSION'))) return path;
  if (found) throw new Error(`The folder "${path}" holds no database. ${KINDS}`);
  // It may be some other way to write a login.
  if (/:\/\/|[@=]/.test(path)) throw new Error(`That is no kind of database that Crosshatch knows. ${KINDS}`);
  throw new Error(`There is no file "${path}". ${path === location ? KINDS : 'Check its path.'}`);
}

/** Opens a database that is already there, in the schema that `--schema` names. */
export async function openExisting(location: string, { schema }: Flags): Promise<Database> {
  const db = await openDatabase(existingLocation(location));
  return typeof schema === 'string' ? db.withSchema(schema) : db;
}

export function chosenTables({ tables, exclude }: Flags): SourcesFromDatabaseOptions {
  const namesIn = (flag: Flags[string]): string[] | undefined =>
    typeof flag === 'string' ? flag.split(',').map((name) => name.trim()) : undefined;
  return { tables: namesIn(tables), exclude: namesIn(exclude) };
}

export function refuseEmpty([first]: Skipped[]): never {
  if (first) throw new Error(`No table can be used. Check the role and the options. "${first.table}": ${first.reason}`);
  throw new Error('The database has no tables. Check its name, or name another schema with --schema.');
}

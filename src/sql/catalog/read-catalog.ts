import { TableNode, type SelectQueryNode } from 'kysely';
import type { Database } from '../database.js';
import { dialectOf, type DialectName } from '../dialects/index.js';
import { parseTableName } from '../table-name.js';
import { readMysql } from './mysql.js';
import { readPostgres } from './postgres.js';
import type { Selection, TableInfo } from './schema.js';
import { readSqlite } from './sqlite.js';

const READERS: Record<DialectName, (db: Database, selection: Selection) => Promise<TableInfo[]>> = {
  postgres: readPostgres,
  sqlite: readSqlite,
  mysql: readMysql,
};

/** The table that a query would use for a name, after plugins such as that of `withSchema`. */
function resolveTable(db: Database, name: string): Selection {
  if (db.getExecutor().plugins.length === 0) {
    const parts = parseTableName(name);
    return { schema: parts.at(-2), name: parts.at(-1) };
  }
  const query: SelectQueryNode = db.selectFrom(name).toOperationNode();
  const [from] = query.from!.froms;
  return TableNode.is(from) ? { schema: from.table.schema?.name, name: from.table.identifier.name } : { name };
}

/** Reads tables and views in a fixed number of queries: by default all that a name alone finds. */
export function readCatalog(db: Database, selection: Selection = {}): Promise<TableInfo[]> {
  const schema = selection.schema ?? resolveTable(db, 'any').schema;
  return READERS[dialectOf(db).name](db.withoutPlugins(), { ...selection, schema });
}

/** Describes the table or view that `sqlSource` would use for a name, if there is one. Nothing is cached. */
export async function describeTable(db: Database, name: string): Promise<TableInfo | undefined> {
  const selection = resolveTable(db, name);
  const found = await readCatalog(db, selection);
  // MySQL's catalog may ignore case where its tables do not.
  return found.find((table) => table.name === selection.name) ?? found[0];
}

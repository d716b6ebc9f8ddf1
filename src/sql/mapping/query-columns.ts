// The types of the columns of a `query`, which only PostgreSQL can tell without running it.
import { sql } from 'kysely';
import { readPostgresTypes } from '../catalog/postgres.js';
import type { ColumnInfo } from '../catalog/schema.js';
import type { Database } from '../database.js';
import { numbered, run } from '../select.js';
import type { Table } from '../table.js';
import { atomically } from '../transaction.js';

async function ask(db: Database, { relation }: Table, names: string[]): Promise<ColumnInfo[]> {
  const types = names.map((name) => sql`pg_typeof(${sql.id('t', name)})`);
  const selection = numbered(types.flatMap((type) => [sql`${type}::oid::text`, sql`${type}::text`]));
  const [row] = await run(
    db,
    sql`select ${selection} from (select) as one left join (select * from ${relation} as q limit 0) as t on true`,
  );
  const columns = names.map((name, at) => ({ name, typeid: row[`c${2 * at}`]!, type: row[`c${2 * at + 1}`]! }));
  return readPostgresTypes(db.withoutPlugins(), columns);
}

/** Returns nothing if the query fails. The read that follows says why, and a source that only refers to it goes on. */
export function describeQuery(db: Database, table: Table, names: string[]): Promise<ColumnInfo[] | undefined> {
  return atomically(db, (within) => ask(within, table, names)).catch(() => undefined);
}

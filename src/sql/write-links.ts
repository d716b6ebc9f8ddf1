// Writes the multiple references that lie in link tables.
import { sql } from 'kysely';
import type { Key } from '../base/keys.js';
import { rowsSql } from './assignments.js';
import type { Database } from './database.js';
import { isAnyKey } from './keys.js';
import { run } from './select.js';
import { tableSql } from './table-name.js';
import type { Column, Table } from './table.js';
import { keysOf, type RowWrite } from './write-rows.js';

/** Few enough for the values that a statement can bind. */
const LINKS_AT_ONCE = 5000;

export async function clearLinks(db: Database, table: Table, { link }: Column, keys: Key[]): Promise<void> {
  await run(db, sql`delete from ${tableSql(link!.table)} where ${isAnyKey(table, [sql.id(link!.from)], keys)}`);
}

export async function writeLinks(db: Database, table: Table, column: Column, writes: RowWrite[]): Promise<void> {
  const { from, to, position } = column.link!;
  const links = tableSql(column.link!.table);
  await clearLinks(db, table, column, keysOf(writes));
  const rows = writes.flatMap(({ key, values }) =>
    ((values![column.path] ?? []) as Key[]).map((other, at) => {
      const pair = [table.typeOf(table.keyColumns[0]).toParameter(key), table.typeOf(column).toParameter(other)];
      return position ? [...pair, at] : pair;
    }),
  );
  const names = sql.join([from, to, ...(position ? [position] : [])].map((name) => sql.id(name)));
  for (let start = 0; start < rows.length; start += LINKS_AT_ONCE) {
    await run(db, sql`insert into ${links} (${names}) values ${rowsSql(rows.slice(start, start + LINKS_AT_ONCE))}`);
  }
}

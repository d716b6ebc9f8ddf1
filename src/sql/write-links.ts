// Writes the multiple references that lie in link tables.
import { sql } from 'kysely';
import type { Key } from '../base/keys.js';
import { rowsSql } from './assignments.js';
import type { Database } from './database.js';
import { isAnyKey } from './keys.js';
import { run } from './select.js';
import { tableSql } from './table-name.js';
import type { Column, Table } from './table.js';
import { fromText } from './values.js';
import { keysOf, type RowWrite } from './write-rows.js';

/** Few enough for the values that a statement can bind. */
const LINKS_AT_ONCE = 5000;

interface Links {
  key: Key;
  others: Key[];
}

export async function clearLinks(db: Database, table: Table, { link }: Column, keys: Key[]): Promise<void> {
  await run(db, sql`delete from ${tableSql(link!.table)} where ${isAnyKey(table, [sql.id(link!.from)], keys)}`);
}

/** By each record's key as text: the keys that it is linked to. */
async function storedLinks(db: Database, table: Table, column: Column, keys: Key[]): Promise<Map<string, Key[]>> {
  const { from, to } = column.link!;
  const [ownType, otherType] = [table.keyColumns[0], column].map((each) => table.typeOf(each));
  const rows = await run(
    db,
    sql`select ${ownType.asText(sql.id(from))} as own, ${otherType.asText(sql.id(to))} as other
      from ${tableSql(column.link!.table)} where ${isAnyKey(table, [sql.id(from)], keys)}`,
  );
  const stored = new Map<string, Key[]>();
  for (const row of rows) {
    const own = String(fromText(row.own, ownType));
    if (!stored.has(own)) stored.set(own, []);
    stored.get(own)!.push(fromText(row.other, otherType) as Key);
  }
  return stored;
}

function without(keys: Key[], others: Key[]): Key[] {
  const known = new Set(others.map(String));
  return keys.filter((key) => !known.has(String(key)));
}

/** Leaves the rows of pairs that stay, since they may have other columns, or rows that refer to them. */
async function dropUnwanted(db: Database, table: Table, column: Column, wanted: Links[]): Promise<Links[]> {
  const stored = await storedLinks(
    db,
    table,
    column,
    wanted.map(({ key }) => key),
  );
  // The database may spell a key otherwise than it was asked for, and so seem to have no links for it.
  const unmatched = wanted.map(({ key }) => key).filter((key) => !stored.has(String(key)));
  if (unmatched.length && stored.size) await clearLinks(db, table, column, unmatched);

  const { from, to } = column.link!;
  const missing: Links[] = [];
  for (const { key, others } of wanted) {
    const held = stored.get(String(key)) ?? [];
    const dropped = without(held, others);
    missing.push({ key, others: without(others, held) });
    if (!dropped.length) continue;
    const isDropped = table.typeOf(column).isAmong(sql.id(to), dropped);
    await run(
      db,
      sql`delete from ${tableSql(column.link!.table)} where ${isAnyKey(table, [sql.id(from)], [key])} and ${isDropped}`,
    );
  }
  return missing;
}

export async function writeLinks(db: Database, table: Table, column: Column, writes: RowWrite[]): Promise<void> {
  const { from, to, position } = column.link!;
  const wanted = writes.map(({ key, values }) => ({ key: key!, others: (values![column.path] ?? []) as Key[] }));
  if (position) await clearLinks(db, table, column, keysOf(writes));
  const missing = position ? wanted : await dropUnwanted(db, table, column, wanted);
  const rows = missing.flatMap(({ key, others }) =>
    others.map((other, at) => {
      const pair = [table.typeOf(table.keyColumns[0]).toParameter(key), table.typeOf(column).toParameter(other)];
      return position ? [...pair, at] : pair;
    }),
  );
  const links = tableSql(column.link!.table);
  const names = sql.join([from, to, ...(position ? [position] : [])].map((name) => sql.id(name)));
  for (let start = 0; start < rows.length; start += LINKS_AT_ONCE) {
    await run(db, sql`insert into ${links} (${names}) values ${rowsSql(rows.slice(start, start + LINKS_AT_ONCE))}`);
  }
}

// What the two ways of writing rows have in common: see `dialects/postgres/writes.ts` and `dialects/row-by-row.ts`.
import { sql } from 'kysely';
import type { Key } from '../base/keys.js';
import type { Step } from '../data/sources/batch-plan.js';
import { deniedWrite } from '../data/violations/violation.js';
import { targetOf, type Assignments } from './assignments.js';
import type { Database, TextRow } from './database.js';
import { anyOf, hasAnyKey, keyAsText, keyFromText } from './keys.js';
import { run } from './select.js';
import type { Sql, Table } from './table.js';

/** A step with what it sets. The steps of one statement have different keys, and updates set the same columns. */
export interface RowWrite extends Step {
  assignments: Assignments;
}

/** Each method returns the keys of the rows that it reached. If those are not all, the caller undoes its work. */
export interface RowWriter {
  /** The keys are in the order of the writes. */
  insert(db: Database, table: Table, writes: RowWrite[]): Promise<Key[]>;
  /** Reaches only rows that pass `isInView` and have the version that the write has seen. */
  update(db: Database, table: Table, writes: RowWrite[], isInView: Sql): Promise<Key[]>;
  delete(db: Database, table: Table, writes: RowWrite[], isInView: Sql): Promise<Key[]>;
}

export const versionColumn = (table: Table): string | undefined =>
  table.model.version && table.column(table.model.version)!.name;

export const keysOf = (writes: RowWrite[]): Key[] => writes.map(({ key }) => key!);

/** Selects what `readKey` reads. `null` is for a statement that has no alias. */
export const keyText = (table: Table, alias: string | null = 't'): Sql =>
  sql`${keyAsText(table, table.keyColumns, alias)} as k`;

export const readKey = (table: Table, { k }: TextRow): Key => keyFromText(table, table.keyColumns, k)!;

export function refuseIgnored({ model }: Table): never {
  throw deniedWrite(model);
}

/** The rows of some writes, as long as they have the versions that those have seen. */
export function isAsSeen(table: Table, writes: RowWrite[]): Sql {
  const version = versionColumn(table);
  if (!version) return hasAnyKey(table, keysOf(writes));
  const keysByVersion = new Map<number, Key[]>();
  for (const write of writes) {
    if (!keysByVersion.has(write.version!)) keysByVersion.set(write.version!, []);
    keysByVersion.get(write.version!)!.push(write.key!);
  }
  const integer = table.dialect.typeOf('integer');
  const groups = [...keysByVersion].map(
    ([seen, keys]) => sql`(${sql.id('t', version)} = ${integer.toOperand(seen)} and ${hasAnyKey(table, keys)})`,
  );
  return groups.length > 1 ? sql`${hasAnyKey(table, keysOf(writes))} and ${anyOf(groups)}` : groups[0];
}

/** Keeps others from changing the rows that pass a condition, and returns their keys. */
export async function lockRows(db: Database, table: Table, condition: Sql): Promise<Key[]> {
  const select = sql`select ${keyText(table)} from ${targetOf(table)} as t where ${condition} ${table.dialect.rowLock}`;
  return (await run(db, select)).map((row) => readKey(table, row));
}

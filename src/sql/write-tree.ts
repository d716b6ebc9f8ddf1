// Keeps a tree whole: no write may close a cycle, or leave children without their parent.
import { sql } from 'kysely';
import type { Key } from '../base/keys.js';
import type { Step } from '../data/sources/batch-plan.js';
import { refuseCycle, refuseDeleteInUse } from '../data/sources/writes.js';
import { targetOf } from './assignments.js';
import type { Database } from './database.js';
import { areEqual, hasAnyKey, idsOf, isAnyKey, keyAsText, keyFromText, namesFor, partsOf } from './keys.js';
import { run } from './select.js';
import type { Table } from './table.js';
import { outlastsNamedLocks } from './transaction.js';
import { keyText, readKey } from './write-rows.js';

export const movesInTree = ({ model }: Table, { values }: Step): boolean =>
  !!model.parent && values![model.parent] != null;

async function hasCycle(db: Database, table: Table, keys: Key[]): Promise<boolean> {
  const key = idsOf(table.keyColumns);
  const parent = sql.join(idsOf(partsOf(table.column(table.model.parent!)!)));
  const [start, above] = ['start', 'above'].map((prefix) => namesFor(table, prefix));
  const cycles = await run(
    db,
    sql`select 1 from (with recursive crosshatch_above(${sql.join([...start, ...above])}) as (
      select ${sql.join(key)}, ${parent} from ${targetOf(table)} as t where ${hasAnyKey(table, keys)}
      union select ${sql.join(namesFor(table, 'start', 'a'))}, ${parent} from ${targetOf(table)} as t
      join crosshatch_above as a on ${areEqual(key, namesFor(table, 'above', 'a'))}
    ) select ${start[0]} from crosshatch_above where ${areEqual(start, above)} limit 1) as cycles`,
  );
  return cycles.length > 0;
}

/** The parent of each row, as last committed. Nobody can move these rows before the transaction ends. */
async function holdParents(db: Database, table: Table, keys: Key[]): Promise<Map<Key, Key | null>> {
  const parts = partsOf(table.column(table.model.parent!)!);
  const rows = await run(
    db,
    sql`select ${keyText(table)}, ${keyAsText(table, parts)} as parent from ${targetOf(table)} as t
      where ${hasAnyKey(table, keys)} ${table.dialect.rowLock}`,
  );
  return new Map(rows.map((row) => [readKey(table, row), keyFromText(table, parts, row.parent)]));
}

/** Goes a level at a time, since a recursive select can lock no rows. */
async function hasCycleAmongHeld(db: Database, table: Table, keys: Key[]): Promise<boolean> {
  const parents = await holdParents(db, table, keys);
  const moved = [...parents.keys()];
  for (let level = [...parents]; level.length;) {
    const above = level.flatMap(([, parent]) => parent ?? []);
    level = [...(await holdParents(db, table, above))].filter(([key]) => !parents.has(key));
    for (const [key, parent] of level) parents.set(key, parent);
  }
  return moved.some((start) => {
    let above = parents.get(start);
    for (let steps = 0; above != null && above !== start && steps < parents.size; steps++) above = parents.get(above);
    return above === start;
  });
}

export async function checkAncestry(db: Database, table: Table, keys: Key[]): Promise<void> {
  const findsCycle = outlastsNamedLocks(db) ? hasCycleAmongHeld : hasCycle;
  if (await findsCycle(db, table, keys)) refuseCycle(table.model);
}

/** A foreign key may have refused the delete, or dealt with the children. Without one, they would be left behind. */
export async function checkNoOrphans(db: Database, table: Table, keys: Key[]): Promise<void> {
  const parent = table.model.parent && table.column(table.model.parent);
  if (!parent) return;
  const isChild = isAnyKey(table, idsOf(partsOf(parent)), keys);
  const children = await run(db, sql`select 1 from ${table.relation} as t where ${isChild} limit 1`);
  if (children.length) refuseDeleteInUse(table.model);
}

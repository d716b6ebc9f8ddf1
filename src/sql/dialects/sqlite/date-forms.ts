import { sql } from 'kysely';
import { targetOf } from '../../assignments.js';
import type { Database } from '../../database.js';
import { run } from '../../select.js';
import type { Table } from '../../table.js';
import type { RowWrite } from '../../write-rows.js';
import { inFormOf, sampleOf } from './dates.js';

/** Gives each new date the form that its column's others have, so that their program can read it. */
export async function inUsualForms(db: Database, table: Table, given: RowWrite[]): Promise<RowWrite[]> {
  const writes = given.map((write) => ({ ...write, assignments: new Map(write.assignments) }));
  for (const { name, field, write } of table.columns) {
    if (write || field.multiple || (field.type !== 'date' && field.type !== 'datetime')) continue;
    const dated = writes.map(({ assignments }) => assignments).filter((assignments) => assignments.get(name));
    if (!dated.length) continue;
    const [row] = await run(db, sampleOf(sql`select ${sql.id(name)} as v from ${targetOf(table)}`));
    if (!row) continue;
    for (const assignments of dated) assignments.set(name, inFormOf(row.v, assignments.get(name) as string));
  }
  return writes;
}

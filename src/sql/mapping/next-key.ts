// Keys that the application makes, for a table whose key has no default.
import { sql } from 'kysely';
import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isKey, type Key } from '../../base/keys.js';
import type { Values } from '../../data/sources/writes.js';
import { targetOf } from '../assignments.js';
import type { Database } from '../database.js';
import { run } from '../select.js';
import type { Table } from '../table.js';
import { lockName } from '../transaction.js';
import type { RowWrite } from '../write-rows.js';

type Insert = (writes: RowWrite[]) => Promise<Values[]>;

const lacksKey = (table: Table, { assignments }: RowWrite): boolean => assignments.get(table.key.name) == null;

function withKey(table: Table, write: RowWrite, key: unknown): RowWrite {
  if (!isKey(key) && typeof key !== 'bigint') {
    throw new CrosshatchError('invalid', `The "nextKey" of "${table.model.name}" returned ${describeValue(key)}.`);
  }
  const bound = typeof key === 'bigint' ? String(key) : key;
  return { ...write, assignments: new Map(write.assignments).set(table.key.name, bound) };
}

async function incremented(db: Database, table: Table, writes: RowWrite[]): Promise<RowWrite[]> {
  const text = table.dialect.typeOf('integer').asText(sql`max(${sql.id(table.key.name)})`);
  const [row] = await run(db, sql`select ${text} as highest from ${targetOf(table)}`);
  let highest = BigInt(row.highest ?? 0);
  for (const write of writes) {
    const given = lacksKey(table, write) ? 0n : BigInt(write.assignments.get(table.key.name) as Key);
    if (given > highest) highest = given;
  }
  return writes.map((write) => (lacksKey(table, write) ? withKey(table, write, ++highest) : write));
}

/** Inserts records, and first gives a key to each that has none. Writers take turns, until their transactions end. */
export async function insertWithKeys(
  db: Database,
  table: Table,
  writes: RowWrite[],
  insert: Insert,
): Promise<Values[]> {
  const { nextKey } = table.options;
  if (!nextKey || !writes.some((write) => lacksKey(table, write))) return insert(writes);
  await lockName(db, table.options.table!);
  if (nextKey === 'increment') return insert(await incremented(db, table, writes));

  // The function may look at the table, so it must find each record there before it is asked for the next key.
  const records: Values[] = [];
  for (const write of writes) {
    const keyed = lacksKey(table, write) ? withKey(table, write, await nextKey(db, write.values!)) : write;
    records.push(...(await insert([keyed])));
  }
  return records;
}

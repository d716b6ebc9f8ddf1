// Keys that the application makes, for a table whose key has no default.
import { sql } from 'kysely';
import { CrosshatchError, describeValue } from '../../base/errors.js';
import { toKey, type Key } from '../../base/keys.js';
import type { Values } from '../../data/sources/writes.js';
import { targetOf, valueFor } from '../assignments.js';
import type { Database } from '../database.js';
import { explainError } from '../errors.js';
import { keyValue } from '../keys.js';
import { run } from '../select.js';
import type { Column, Table } from '../table.js';
import { atomically, lockName, outlastsNamedLocks } from '../transaction.js';
import type { RowWrite } from '../write-rows.js';

type Insert = (db: Database, writes: RowWrite[]) => Promise<Values[]>;

/** Other programs do not wait for their turn, so one may take a key between its making and its use. */
const MAX_ATTEMPTS = 5;

/** Of a composite key, the last part is made. */
const madeColumn = (table: Table): Column => table.column(table.model.keyFields.at(-1)!)!;

const lacksKey = (table: Table, { assignments }: RowWrite): boolean => assignments.get(madeColumn(table).name) == null;

function withKey(table: Table, write: RowWrite, made: unknown): RowWrite {
  const key = typeof made === 'bigint' && Number.isSafeInteger(Number(made)) ? Number(made) : toKey(made);
  if (key === undefined) {
    throw new CrosshatchError('invalid', `The "nextKey" of "${table.model.name}" returned ${describeValue(made)}.`);
  }
  const column = madeColumn(table);
  const assignments = new Map(write.assignments).set(column.name, valueFor(table, column, key));
  return { ...write, values: { ...write.values, [column.path]: key }, assignments };
}

/** The other parts of a composite key, within which the last is counted. */
function scopeOf(table: Table): Column[] {
  const primaryKey = table.layout.description?.primaryKey ?? [];
  const others = table.model.keyFields.slice(0, -1).map((name) => table.column(name)!);
  return others.filter(({ written }) => !primaryKey.length || primaryKey.includes(written?.name ?? ''));
}

async function highestIn(db: Database, table: Table, scope: Column[], values: Values): Promise<bigint> {
  const made = madeColumn(table);
  const text = table.dialect.typeOf('integer').asText(sql`max(${keyValue(table, made, sql.id(made.name))})`);
  const tests = scope.map((each) => sql`${sql.id(each.name)} = ${table.typeOf(each).toOperand(values[each.path])}`);
  const where = sql.join([sql`true`, ...tests], sql` and `);
  // A plain select would miss keys that are not committed yet, or are newer than the caller's snapshot.
  const lock = outlastsNamedLocks(db) ? table.dialect.rowLock : sql``;
  const [{ highest }] = await run(db, sql`select ${text} as highest from ${targetOf(table)} where ${where} ${lock}`);
  return BigInt(highest?.replace(/\.0*$/, '') ?? 0);
}

async function incremented(db: Database, table: Table, writes: RowWrite[]): Promise<RowWrite[]> {
  const scope = scopeOf(table);
  const groupOf = ({ values }: RowWrite): string => JSON.stringify(scope.map(({ path }) => values![path]));
  const highest = new Map<string, bigint>();
  for (const write of writes) {
    const group = groupOf(write);
    const before = highest.get(group) ?? (await highestIn(db, table, scope, write.values!));
    const given = lacksKey(table, write) ? before : BigInt(write.values![madeColumn(table).path] as Key);
    highest.set(group, given > before ? given : before);
  }
  return writes.map((write) => {
    if (!lacksKey(table, write)) return write;
    const next = highest.get(groupOf(write))! + 1n;
    highest.set(groupOf(write), next);
    return withKey(table, write, next);
  });
}

async function insertKeyed(db: Database, table: Table, writes: RowWrite[], insert: Insert): Promise<Values[]> {
  const nextKey = table.options.nextKey!;
  if (nextKey === 'increment') return insert(db, await incremented(db, table, writes));
  // The function may look at the table, so it must find each record there before it is asked for the next key.
  const records: Values[] = [];
  for (const write of writes) {
    const keyed = lacksKey(table, write) ? withKey(table, write, await nextKey(db, write.values!)) : write;
    records.push(...(await insert(db, [keyed])));
  }
  return records;
}

async function isKeyTaken(db: Database, table: Table, error: unknown): Promise<boolean> {
  const { fields } = (await explainError(db, table, error)) as Partial<CrosshatchError>;
  return fields?.[madeColumn(table).path]?.code === 'unique';
}

/** Inserts records, and first gives a key to each that has none. Writers take turns, until their transactions end. */
export async function insertWithKeys(
  db: Database,
  table: Table,
  writes: RowWrite[],
  insert: Insert,
): Promise<Values[]> {
  if (!table.options.nextKey || !writes.some((write) => lacksKey(table, write))) return insert(db, writes);
  await lockName(db, table.options.table!);
  for (let attempt = 1; ; attempt++) {
    try {
      return await atomically(db, (within) => insertKeyed(within, table, writes, insert));
    } catch (error) {
      if (attempt === MAX_ATTEMPTS || !(await isKeyTaken(db, table, error))) throw error;
    }
  }
}

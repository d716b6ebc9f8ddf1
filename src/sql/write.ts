// The statements that write. Each function takes any number of records, and throws unless it can write them all.
import { sql } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import type { Key } from '../base/keys.js';
import { readPath } from '../base/paths.js';
import type { Step } from '../data/sources/batch-plan.js';
import {
  checkVersion,
  notFound,
  refuseDeleteInUse,
  refuseField,
  refuseOutsideFilter,
  type Values,
} from '../data/sources/writes.js';
import { selectByKeys } from './by-keys.js';
import type { Database } from './database.js';
import type { DialectName } from './dialects/dialect.js';
import { inOneStatement } from './dialects/postgres/writes.js';
import { mysqlWriter, sqliteWriter } from './dialects/row-by-row.js';
import { readDecimal } from './dialects/texts.js';
import { isForeignKeyError } from './errors.js';
import { holdExpected } from './expected.js';
import { hasAnyKey, idsOf } from './keys.js';
import { insertWithKeys } from './mapping/next-key.js';
import { isFiltered, visibleRows, type View } from './rows.js';
import { selectOne } from './select.js';
import type { Sql, Table } from './table.js';
import { lockName } from './transaction.js';
import { clearLinks, writeLinks } from './write-links.js';
import { keysOf, lockRows, refuseIgnored, type RowWrite, type RowWriter } from './write-rows.js';
import { checkAncestry, checkNoOrphans, movesInTree } from './write-tree.js';

export type { RowWrite };

/** Writes the lines of records in the tables of their children, once the records' own rows are held. */
export type WriteLines = (db: Database, view: View, writes: RowWrite[]) => Promise<void>;

export interface WriteView extends View {
  writeLines: WriteLines;
}

const WRITERS: Record<DialectName, RowWriter> = { postgres: inOneStatement, sqlite: sqliteWriter, mysql: mysqlWriter };
const DIGITS_OF_DOUBLE = 15;

function refuseTaken({ name, key, keyFields }: Table['model']): never {
  const fields = Object.fromEntries(keyFields.map((part) => [part, { code: 'unique' }]));
  throw new CrosshatchError('invalid', `Another ${name} already has this "${key}".`, { fields });
}

function refuseSharedKey({ model }: Table): never {
  const problem = `More than one row has this ${model.name}'s "${model.key}", so nothing was changed`;
  throw new CrosshatchError('invalid', `${problem}. The model's key must be unique in its table.`, { fields: {} });
}

/** Says why a write found no row. Of several, the first stands for all: they are tried apart to tell which it was. */
async function refuseMissed(db: Database, view: View, { key, version }: Step): Promise<never> {
  const { model } = view.table;
  const current = (await selectOne(db, view, key!)) ?? notFound(model, key);
  checkVersion(model, current, version);
  refuseIgnored(view.table);
}

/** Refuses a number of which the column has kept only the first digits. */
function checkDigits(table: Table, writes: RowWrite[], records: Values[]): void {
  for (const column of table.columns) {
    if (!table.typeOf(column).mayRound || column.write) continue;
    for (const [at, { values }] of writes.entries()) {
      const given = readPath(values, column.path);
      if (typeof given !== 'string' || given.length <= DIGITS_OF_DOUBLE) continue;
      if (readDecimal(given) === readDecimal(String(readPath(records[at], column.path)))) continue;
      refuseField(column.path, 'type', `"${column.path}" has more digits than its column keeps.`);
    }
  }
}

/** Writes what lies outside the rows, and reads the records back through the view's filters. */
async function finish(
  db: Database,
  view: WriteView,
  writes: RowWrite[],
): Promise<{ records: Values[]; rowCount: number }> {
  const { table } = view;
  for (const column of table.columns) {
    const linked = column.link ? writes.filter(({ values }) => Object.hasOwn(values!, column.path)) : [];
    if (linked.length) await writeLinks(db, table, column, linked);
  }
  await view.writeLines(db, view, writes);
  const moved = writes.filter((write) => movesInTree(table, write));
  if (moved.length) await checkAncestry(db, table, keysOf(moved));
  const { byKey, rowCount } = await selectByKeys(db, view, keysOf(writes));
  const records = writes.map(({ key }) => byKey.get(String(key)) ?? refuseOutsideFilter(table.model));
  checkDigits(table, writes, records);
  return { rowCount, records };
}

/** The rows of the view among `keys`. Nobody can take one out of it before this transaction ends. */
async function holdInView(db: Database, view: View, keys: Key[]): Promise<Sql> {
  const { table } = view;
  if (!isFiltered(view)) return sql`true`;
  await lockRows(db, table, hasAnyKey(table, keys));
  const key = sql.join(idsOf(table.keyColumns));
  return sql`(${key}) in (select ${key} from ${visibleRows(view)} as t where ${hasAnyKey(table, keys)})`;
}

async function insertRows(db: Database, view: WriteView, writes: RowWrite[]): Promise<Values[]> {
  const { table } = view;
  const { model } = table;
  const keys = await WRITERS[table.dialect.name].insert(db, table, writes);
  if (keys.length !== writes.length) refuseIgnored(table);

  const { records, rowCount } = await finish(
    db,
    view,
    writes.map((write, at) => ({ ...write, key: keys[at] })),
  );
  // The joins of a query may repeat a row.
  const isTaken = new Set(keys).size < keys.length || (rowCount > keys.length && !table.options.query);
  if (isTaken) refuseTaken(model);
  return records;
}

export const insertRecords = (db: Database, view: WriteView, writes: RowWrite[]): Promise<Values[]> =>
  insertWithKeys(db, view.table, writes, (within, keyed) => insertRows(within, view, keyed));

/** Throws unless a statement reached one row for each write. */
async function checkReached(db: Database, view: View, writes: RowWrite[], reached: Key[]): Promise<void> {
  if (new Set(reached).size < reached.length || reached.length > writes.length) refuseSharedKey(view.table);
  if (reached.length < writes.length) await refuseMissed(db, view, writes[0]);
}

export async function updateRecords(db: Database, view: WriteView, writes: RowWrite[]): Promise<Values[]> {
  const { table } = view;
  const keys = keysOf(writes);
  // Two moves at once could each close half of a cycle.
  if (writes.some((write) => movesInTree(table, write))) await lockName(db, table.options.table!);
  const isInView = await holdInView(db, view, keys);
  await holdExpected(db, view, writes);
  const setsSome = writes[0].assignments.size > 0 || table.model.version;
  const reached = setsSome
    ? await WRITERS[table.dialect.name].update(db, table, writes, isInView)
    : await lockRows(db, table, sql`${hasAnyKey(table, keys)} and ${isInView}`);
  await checkReached(db, view, writes, reached);
  return (await finish(db, view, writes)).records;
}

async function checkLatest(db: Database, view: View, writes: RowWrite[]): Promise<void> {
  const { model } = view.table;
  const { byKey } = await selectByKeys(db, view, keysOf(writes));
  for (const { key, version } of writes) checkVersion(model, byKey.get(String(key)) ?? notFound(model, key), version);
}

export async function deleteRecords(db: Database, view: WriteView, writes: RowWrite[]): Promise<null[]> {
  const { table } = view;
  const keys = keysOf(writes);
  const linked = table.columns.filter(({ link }) => link);
  const isInView = await holdInView(db, view, keys);
  const hasDependents = linked.length > 0 || table.layout.children.size > 0;
  // Links and lines go first, but a filter may be about them, and a conflict shows them.
  if (hasDependents) {
    await lockRows(db, table, hasAnyKey(table, keys));
    await checkLatest(db, view, writes);
    await view.writeLines(db, view, writes);
  }
  try {
    for (const column of linked) await clearLinks(db, table, column, keys);
    const reached = await WRITERS[table.dialect.name].delete(db, table, writes, hasDependents ? sql`true` : isInView);
    await checkReached(db, view, writes, reached);
  } catch (error) {
    if (isForeignKeyError(error)) refuseDeleteInUse(table.model);
    throw error;
  }
  await checkNoOrphans(db, table, keys);
  return writes.map(() => null);
}

// The statements that write. Each function takes any number of records, and throws unless it can write them all.
import { sql } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import type { Key } from '../base/keys.js';
import { valueTypeOf } from '../data/query/model-path.js';
import type { Step } from '../data/sources/batch-plan.js';
import {
  checkVersion,
  notFound,
  refuseCycle,
  refuseDeleteInUse,
  refuseField,
  refuseOutsideFilter,
  type Values,
} from '../data/sources/writes.js';
import { rowsSql, targetOf, type Assignments } from './assignments.js';
import { hasAnyKey, keyArray, selectByKeys } from './by-keys.js';
import type { Database } from './database.js';
import { isForeignKeyError } from './errors.js';
import { insertWithKeys } from './mapping/next-key.js';
import { isFiltered, visibleRows, type View } from './rows.js';
import { hasKey, run, selectOne } from './select.js';
import type { Column, Sql, Table } from './table.js';
import { asText, fromText } from './values.js';

/** A step with what it sets. The steps of one statement have different keys, and updates set the same columns. */
export interface RowWrite extends Step {
  assignments: Assignments;
}

const DEFAULT = sql`default`;

const versionColumn = (table: Table): string | undefined =>
  table.model.version && table.column(table.model.version)!.name;
const keyText = ({ key }: Table): Sql => sql`${asText(sql.id('t', key.name), valueTypeOf(key.field))} as key`;
const keysOf = (writes: RowWrite[]): Key[] => writes.map(({ key }) => key!);
const movesInTree = ({ model }: Table, { values }: Step): boolean => !!model.parent && values![model.parent] != null;

async function runForKeys(db: Database, table: Table, statement: Sql): Promise<Key[]> {
  const type = valueTypeOf(table.key.field);
  return (await run(db, sql`${statement} returning ${keyText(table)}`)).map(({ key }) => fromText(key, type) as Key);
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

function refuseIgnored({ model }: Table): never {
  throw new CrosshatchError(
    'forbidden',
    `The database did not write the ${model.name}: a policy or a trigger kept it back.`,
  );
}

async function clearLinks(db: Database, table: Table, { link }: Column, keys: Key[]): Promise<void> {
  await run(db, sql`delete from ${sql.table(link!.table)} where ${sql.id(link!.from)} = any(${keyArray(table, keys)})`);
}

async function writeLinks(db: Database, table: Table, column: Column, writes: RowWrite[]): Promise<void> {
  const { from, to, position } = column.link!;
  const links = sql.table(column.link!.table);
  await clearLinks(db, table, column, keysOf(writes));
  const rows = writes.flatMap(({ key, values }) =>
    ((values![column.path] ?? []) as Key[]).map((other, at) => ({
      [from]: key,
      [to]: other,
      ...(position && { [position]: at }),
    })),
  );
  if (!rows.length) return;
  const names = sql.join([from, to, ...(position ? [position] : [])].map((name) => sql.id(name)));
  const given = sql`jsonb_populate_recordset(null::${links}, ${JSON.stringify(rows)}::text::jsonb)`;
  await run(db, sql`insert into ${links} (${names}) select ${names} from ${given}`);
}

async function checkAncestry(db: Database, table: Table, keys: Key[]): Promise<void> {
  const [key, parent] = [table.key, table.column(table.model.parent!)!].map(({ name }) => sql.id('t', name));
  const cycles = await run(
    db,
    sql`with recursive crosshatch_above(start, key) as (
      select ${key}, ${parent} from ${targetOf(table)} as t where ${hasAnyKey(table, keys)}
      union select a.start, ${parent} from ${targetOf(table)} as t join crosshatch_above as a on ${key} = a.key
    ) select 1 from crosshatch_above where key = start limit 1`,
  );
  if (cycles.length) refuseCycle(table.model);
}

/** Writes what lies outside the rows, and reads the records back through the view's filters. */
async function finish(db: Database, view: View, writes: RowWrite[]): Promise<{ records: Values[]; rowCount: number }> {
  const { table } = view;
  for (const column of table.columns) {
    const linked = column.link ? writes.filter(({ values }) => Object.hasOwn(values!, column.path)) : [];
    if (linked.length) await writeLinks(db, table, column, linked);
  }
  const moved = writes.filter((write) => movesInTree(table, write));
  if (moved.length) await checkAncestry(db, table, keysOf(moved));
  const { byKey, rowCount } = await selectByKeys(db, view, keysOf(writes));
  return { rowCount, records: writes.map(({ key }) => byKey.get(String(key)) ?? refuseOutsideFilter(table.model)) };
}

/** The rows of the view among `keys`. Nobody can take one out of it before this transaction ends. */
async function holdInView(db: Database, view: View, keys: Key[]): Promise<Sql> {
  const { table } = view;
  if (!isFiltered(view)) return sql`true`;
  await run(
    db,
    sql`select count(*) from (select from ${targetOf(table)} as t where ${hasAnyKey(table, keys)} for no key update) as t`,
  );
  const key = sql.id('t', table.key.name);
  return sql`${key} in (select ${key} from ${visibleRows(view)} as t where ${hasAnyKey(table, keys)})`;
}

async function insertRows(db: Database, view: View, writes: RowWrite[]): Promise<Values[]> {
  const { table } = view;
  const { model } = table;
  const version = versionColumn(table);
  const given = new Set<string>();
  for (const { assignments } of writes) for (const name of assignments.keys()) given.add(name);
  // A row of nothing but defaults still has to name a column.
  const names = [...given.add(version ?? [...given][0] ?? table.key.name)];
  const rows = writes.map(({ assignments }) =>
    names.map((name) => {
      if (name === version) return 1;
      return assignments.has(name) ? assignments.get(name) : DEFAULT;
    }),
  );
  const columns = sql.join(names.map((name) => sql.id(name)));
  const keys = await runForKeys(
    db,
    table,
    sql`insert into ${targetOf(table)} as t (${columns}) values ${rowsSql(rows)}`,
  );
  if (keys.length !== writes.length) refuseIgnored(table);

  const { records, rowCount } = await finish(
    db,
    view,
    writes.map((write, at) => ({ ...write, key: keys[at] })),
  );
  // The joins of a query may repeat a row.
  const isTaken = new Set(keys).size < keys.length || (rowCount > keys.length && !table.options.query);
  if (isTaken) refuseField(model.key, 'unique', `Another ${model.name} already has this "${model.key}".`);
  return records;
}

export const insertRecords = (db: Database, view: View, writes: RowWrite[]): Promise<Values[]> =>
  insertWithKeys(db, view.table, writes, (keyed) => insertRows(db, view, keyed));

function updateSql(table: Table, writes: RowWrite[], isInView: Sql): Sql {
  const version = versionColumn(table);
  const names = [...writes[0].assignments.keys()];
  const raised = version ? [sql`${sql.id(version)} = ${sql.id('t', version)} + 1`] : [];
  const settings = (valueAt: (at: number) => unknown): Sql =>
    sql.join([...names.map((name, at) => sql`${sql.id(name)} = ${valueAt(at)}`), ...raised]);
  const hasVersion = (value: unknown): Sql => (version ? sql`${sql.id('t', version)} = ${value}::bigint` : sql`true`);

  if (writes.length === 1) {
    const [{ key, assignments, version: seen }] = writes;
    return sql`update ${targetOf(table)} as t set ${settings((at) => assignments.get(names[at]))}
      where ${hasKey(table, key!)} and ${hasVersion(seen)} and ${isInView}`;
  }
  // A first row of nulls gives the others the types of the table's columns.
  const types = [table.key.name, ...names].map((name) => sql`(null::${targetOf(table)}).${sql.id(name)}`);
  const rows = writes.map(({ key, assignments, version: seen }) => [
    version ? seen : null,
    key,
    ...assignments.values(),
  ]);
  return sql`update ${targetOf(table)} as t set ${settings((at) => sql.id('v', `column${at + 3}`))}
    from (values ${rowsSql([[sql`null::bigint`, ...types], ...rows])}) as v
    where ${sql.id('t', table.key.name)} = v.column2 and ${hasVersion(sql`v.column1`)} and ${isInView}`;
}

/** Throws unless a statement reached one row for each write. */
async function checkReached(db: Database, view: View, writes: RowWrite[], reached: Key[]): Promise<void> {
  if (new Set(reached).size < reached.length || reached.length > writes.length) refuseSharedKey(view.table);
  if (reached.length < writes.length) await refuseMissed(db, view, writes[0]);
}

export async function updateRecords(db: Database, view: View, writes: RowWrite[]): Promise<Values[]> {
  const { table } = view;
  const keys = keysOf(writes);
  // Two moves at once could each close half of a cycle.
  if (writes.some((write) => movesInTree(table, write))) {
    await run(db, sql`select pg_advisory_xact_lock(hashtext(${table.options.table}))`);
  }
  const isInView = await holdInView(db, view, keys);
  if (writes[0].assignments.size || table.model.version) {
    await checkReached(db, view, writes, await runForKeys(db, table, updateSql(table, writes, isInView)));
  } else {
    const locked = await run(
      db,
      sql`select ${keyText(table)} from ${targetOf(table)} as t
      where ${hasAnyKey(table, keys)} and ${isInView} for no key update`,
    );
    await checkReached(
      db,
      view,
      writes,
      locked.map(({ key }) => key!),
    );
  }
  return (await finish(db, view, writes)).records;
}

function deleteSql(table: Table, writes: RowWrite[], isInView: Sql): Sql {
  const version = versionColumn(table);
  const keys = keysOf(writes);
  const from = sql`delete from ${targetOf(table)} as t where ${hasAnyKey(table, keys)} and ${isInView}`;
  if (!version) return from;
  const keysByVersion = new Map<number, Key[]>();
  for (const write of writes) {
    if (!keysByVersion.has(write.version!)) keysByVersion.set(write.version!, []);
    keysByVersion.get(write.version!)!.push(write.key!);
  }
  const isSeen = (seen: number): Sql => sql`${sql.id('t', version)} = ${seen}::bigint`;
  if (keysByVersion.size === 1) return sql`${from} and ${isSeen(writes[0].version!)}`;
  const groups = [...keysByVersion].map(([seen, its]) => sql`(${isSeen(seen)} and ${hasAnyKey(table, its)})`);
  return sql`${from} and (${sql.join(groups, sql` or `)})`;
}

/** A foreign key may have refused the delete, or dealt with the children. Without one, they would be left behind. */
async function checkNoOrphans(db: Database, table: Table, keys: Key[]): Promise<void> {
  const parent = table.model.parent && table.column(table.model.parent);
  if (!parent) return;
  const isChild = sql`${sql.id('t', parent.name)} = any(${keyArray(table, keys)})`;
  const children = await run(db, sql`select 1 from ${table.relation} as t where ${isChild} limit 1`);
  if (children.length) refuseDeleteInUse(table.model);
}

async function checkLatest(db: Database, view: View, writes: RowWrite[]): Promise<void> {
  const { model } = view.table;
  const { byKey } = await selectByKeys(db, view, keysOf(writes));
  for (const { key, version } of writes) checkVersion(model, byKey.get(String(key)) ?? notFound(model, key), version);
}

export async function deleteRecords(db: Database, view: View, writes: RowWrite[]): Promise<null[]> {
  const { table } = view;
  const keys = keysOf(writes);
  const linked = table.columns.filter(({ link }) => link);
  const isInView = await holdInView(db, view, keys);
  // The links go first, but a filter may be about them, and a conflict shows them.
  if (linked.length) await checkLatest(db, view, writes);
  const statement = deleteSql(table, writes, linked.length ? sql`true` : isInView);
  try {
    for (const column of linked) await clearLinks(db, table, column, keys);
    await checkReached(db, view, writes, await runForKeys(db, table, statement));
  } catch (error) {
    if (isForeignKeyError(error)) refuseDeleteInUse(table.model);
    throw error;
  }
  await checkNoOrphans(db, table, keys);
  return writes.map(() => null);
}

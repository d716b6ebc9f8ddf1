import { sql } from 'kysely';
import type { Key } from '../base/keys.js';
import { readPath } from '../base/paths.js';
import { isSame } from '../base/values.js';
import { valueTypeOf } from '../data/query/model-path.js';
import { filesAt, type FileValue } from '../data/sources/stored-files.js';
import {
  conflict,
  notFound,
  refuseCycle,
  refuseDeleteInUse,
  refuseField,
  refuseOutsideFilter,
  type Values,
} from '../data/sources/writes.js';
import type { Database } from './database.js';
import { isForeignKeyError } from './errors.js';
import { packFiles, toNewFile } from './file-column.js';
import { isFiltered, visibleRows, type View } from './rows.js';
import { hasKey, run, selectFiles, selectOne } from './select.js';
import type { Column, Sql, Table } from './table.js';
import { atomically } from './transaction.js';
import { isCompound, asText, fromText, toParameter } from './values.js';

type Assignment = [column: Sql, value: Sql];

const targetOf = (table: Table): Sql => sql.table(table.options.table!);
const keyOf = ({ model }: Table, record: Values): Key => record[model.key] as Key;

/** The columns that `values` has something to say about. Read-only members of an object belong to a joined table. */
function writtenColumns({ columns }: Table, values: Values): Column[] {
  return columns.filter(({ path, field }) => {
    const [name] = path.split('.');
    return Object.hasOwn(values, name) && (path === name || !field.readOnly);
  });
}

function valueSql(table: Table, { path, name, field }: Column, value: unknown): Sql {
  if (typeof value === 'string' && value.includes('\0')) {
    refuseField(path, 'type', `"${path}" has a NUL character, which PostgreSQL cannot store.`);
  }
  if (!isCompound(field)) return sql.val(toParameter(value ?? null, valueTypeOf(field)));
  // The table's row type turns JSON into whatever the column is: json, jsonb or an array.
  const row = JSON.stringify({ [name]: value ?? (field.type === 'object' ? null : []) });
  return sql`(jsonb_populate_record(null::${targetOf(table)}, ${row}::text::jsonb)).${sql.id(name)}`;
}

async function filesSql(db: Database, view: View, column: Column, values: Values, current?: Values): Promise<Sql> {
  const { path, field } = column;
  const given = filesAt<FileValue>(values, path);
  const keepsSome = current && given.some((file) => !(file instanceof Blob));
  const held = keepsSome ? await selectFiles(db, view, keyOf(view.table, current), column) : [];
  const files = given.map((file) =>
    file instanceof Blob
      ? toNewFile(file, field)
      : (held.find(({ id }) => file.url.endsWith(`=${id}`)) ?? refuseField(path, 'type', `"${path}" needs a Blob.`)),
  );
  return sql.val(files.length ? await packFiles(files) : null);
}

async function assignmentsOf(db: Database, view: View, values: Values, current?: Values): Promise<Assignment[]> {
  const assignments: Assignment[] = [];
  for (const column of writtenColumns(view.table, values)) {
    const { path, name, field, link } = column;
    const value = readPath(values, path);
    if (link || (field.type === 'file' && isSame(value, current?.[path]))) continue;
    const isFile = field.type === 'file';
    const stored = isFile ? await filesSql(db, view, column, values, current) : valueSql(view.table, column, value);
    assignments.push([sql.id(name), stored]);
  }
  return assignments;
}

async function writeLinks(db: Database, key: Key, { link }: Column, others: Key[]): Promise<void> {
  const { from, to, position } = link!;
  const table = sql.table(link!.table);
  await run(db, sql`delete from ${table} where ${sql.id(from)} = ${key}`);
  if (!others.length) return;
  const names = sql.join([from, to, ...(position ? [position] : [])].map((name) => sql.id(name)));
  const rows = others.map((other, at) => ({ [from]: key, [to]: other, ...(position && { [position]: at }) }));
  const given = sql`jsonb_populate_recordset(null::${table}, ${JSON.stringify(rows)}::text::jsonb)`;
  await run(db, sql`insert into ${table} (${names}) select ${names} from ${given}`);
}

const movesInTree = ({ model }: Table, values: Values): boolean => !!model.parent && values[model.parent] != null;

async function checkAncestry(db: Database, table: Table, key: Key): Promise<void> {
  const [keyColumn, parent] = [table.key, table.column(table.model.parent!)!].map(({ name }) => sql.id('t', name));
  const cycles = await run(
    db,
    sql`with recursive crosshatch_above(key) as (
      select ${parent} from ${targetOf(table)} as t where ${hasKey(table, key)}
      union select ${parent} from ${targetOf(table)} as t join crosshatch_above as a on ${keyColumn} = a.key
    ) select 1 from crosshatch_above where key = ${key}`,
  );
  if (cycles.length) refuseCycle(table.model);
}

/** Writes what lies outside the row, and reads the record back through the view's filters. */
async function finish(db: Database, view: View, key: Key, values: Values): Promise<Values> {
  const { table } = view;
  for (const column of writtenColumns(table, values)) {
    if (column.link) await writeLinks(db, key, column, (values[column.path] ?? []) as Key[]);
  }
  if (movesInTree(table, values)) await checkAncestry(db, table, key);
  return (await selectOne(db, view, key)) ?? refuseOutsideFilter(table.model);
}

/** The row as the writer saw it: its key, and its version if it has one. */
function isUnchanged(table: Table, current: Values): Sql {
  const { version } = table.model;
  const isSameVersion = version ? sql`${sql.id('t', table.column(version)!.name)} = ${current[version]}` : sql`true`;
  return sql`${hasKey(table, keyOf(table, current))} and ${isSameVersion}`;
}

/** Makes sure that the row is in the view, and that nobody takes it out before this transaction ends. */
async function holdInView(db: Database, view: View, key: Key): Promise<void> {
  if (!isFiltered(view)) return;
  await run(db, sql`select 1 from ${targetOf(view.table)} as t where ${hasKey(view.table, key)} for no key update`);
  const found = await run(db, sql`select 1 from ${visibleRows(view)} as t where ${hasKey(view.table, key)}`);
  if (!found.length) notFound(view.table.model, key);
}

async function refuseStale(db: Database, view: View, key: Key): Promise<never> {
  const { model } = view.table;
  return conflict(model, (await selectOne(db, view, key)) ?? notFound(model, key));
}

export async function insertRecord(outer: Database, view: View, values: Values): Promise<Values> {
  const { table } = view;
  const assignments = await assignmentsOf(outer, view, values);
  if (table.model.version) assignments.push([sql.id(table.column(table.model.version)!.name), sql`1`]);
  const [names, stored] = [0, 1].map((side) => sql.join(assignments.map((assignment) => assignment[side])));
  const content = assignments.length ? sql`(${names}) values (${stored})` : sql`default values`;
  const keyType = valueTypeOf(table.key.field);
  const returning = asText(sql.id(table.key.name), keyType);
  return atomically(outer, async (db) => {
    const [{ key }] = await run(db, sql`insert into ${targetOf(table)} ${content} returning ${returning} as key`);
    return finish(db, view, fromText(key, keyType) as Key, values);
  });
}

export async function updateRecord(outer: Database, view: View, current: Values, changes: Values): Promise<Values> {
  const { table } = view;
  const key = keyOf(table, current);
  const assignments = await assignmentsOf(outer, view, changes, current);
  const version = table.model.version && sql.id(table.column(table.model.version)!.name);
  if (version) assignments.push([version, sql`${version} + 1`]);
  const settings = sql.join(assignments.map(([column, value]) => sql`${column} = ${value}`));
  const statement = assignments.length
    ? sql`update ${targetOf(table)} as t set ${settings} where ${isUnchanged(table, current)} returning 1`
    : sql`select 1 from ${targetOf(table)} as t where ${hasKey(table, key)} for no key update`;
  return atomically(outer, async (db) => {
    // Two moves at once could each close half of a cycle.
    if (movesInTree(table, changes)) await run(db, sql`select pg_advisory_xact_lock(hashtext(${table.options.table}))`);
    await holdInView(db, view, key);
    if (!(await run(db, statement)).length) await refuseStale(db, view, key);
    return finish(db, view, key, changes);
  });
}

export async function deleteRecord(outer: Database, view: View, current: Values): Promise<void> {
  const { table } = view;
  const key = keyOf(table, current);
  const statement = sql`delete from ${targetOf(table)} as t where ${isUnchanged(table, current)} returning 1`;
  await atomically(outer, async (db) => {
    await holdInView(db, view, key);
    for (const column of table.columns) if (column.link) await writeLinks(db, key, column, []);
    if (!(await run(db, statement)).length) await refuseStale(db, view, key);
  }).catch((error: unknown) => {
    if (isForeignKeyError(error)) refuseDeleteInUse(table.model);
    throw error;
  });
}

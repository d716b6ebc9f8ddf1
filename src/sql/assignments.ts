// From a record's values to what its columns are set to.
import { sql } from 'kysely';
import { readPath } from '../base/paths.js';
import { isSame } from '../base/values.js';
import { filesAt, type FileValue } from '../data/sources/stored-files.js';
import { refuseField, type Values } from '../data/sources/writes.js';
import type { Database } from './database.js';
import { packFiles, toNewFile } from './file-column.js';
import { partValues } from './mapping/composite-references.js';
import { writeConverted } from './mapping/conversion.js';
import { emptyValueOf, isLeftToDatabase } from './mapping/defaults.js';
import { checkStorable } from './mapping/fit.js';
import type { View } from './rows.js';
import { selectFiles } from './select.js';
import { tableSql } from './table-name.js';
import type { Column, Sql, Table } from './table.js';
import { isCompound } from './values.js';

/** By a column's name: a value to bind, or an expression. */
export type Assignments = Map<string, unknown>;

export const targetOf = (table: Table): Sql => tableSql(table.options.table!);

/** Read-only members of an object belong to a joined table. */
function isWritten({ path, field }: Column, values: Values): boolean {
  if (path === field.name) return Object.hasOwn(values, path);
  return Object.hasOwn(values, path.split('.')[0]) && !field.readOnly;
}

export function valueFor(table: Table, column: Column, value: unknown): unknown {
  const { path, name, field } = column;
  if (typeof value === 'string' && value.includes('\0')) {
    refuseField(path, 'type', `"${path}" has a NUL character, which the database cannot store as text.`);
  }
  if (column.write) return writeConverted(column, value);
  if (!isCompound(field)) {
    if (value === null || value === undefined) return emptyValueOf(column);
    checkStorable(column, value);
    return table.typeOf({ ...column, stored: column.written }).toParameter(value);
  }
  const whole = value ?? (field.type === 'object' ? null : []);
  return table.dialect.json.toColumn(whole, { table: targetOf(table), name, stored: column.written });
}

async function filesFor(db: Database, view: View, column: Column, values: Values, current?: Values): Promise<unknown> {
  const { path, field } = column;
  const given = filesAt<FileValue>(values, path);
  const keepsSome = current && given.some((file) => !(file instanceof Blob));
  const held = keepsSome ? await selectFiles(db, view, view.table.model.keyOf(current), column) : [];
  const files = given.map((file) =>
    file instanceof Blob
      ? toNewFile(file, field)
      : (held.find(({ id }) => file.url.endsWith(`=${id}`)) ?? refuseField(path, 'type', `"${path}" needs a Blob.`)),
  );
  if (!files.length) return null;
  return column.raw ? new Uint8Array(await files[0].content.arrayBuffer()) : packFiles(files);
}

export async function assignmentsOf(db: Database, view: View, values: Values, current?: Values): Promise<Assignments> {
  const assignments: Assignments = new Map();
  for (const column of view.table.columns) {
    const { path, name, field, link } = column;
    if (link || column.parts || field.compute || view.table.layout.children.has(path) || !isWritten(column, values))
      continue;
    const value = path === field.name ? values[path] : readPath(values, path);
    if (isLeftToDatabase(column, value, values, current)) continue;
    if (field.type !== 'file') assignments.set(name, valueFor(view.table, column, value));
    else if (!isSame(value, current?.[path])) assignments.set(name, await filesFor(db, view, column, values, current));
  }
  for (const column of view.table.columns) {
    if (!column.parts || !isWritten(column, values)) continue;
    const parts = partValues(view.table, column, { ...current, ...values });
    for (const [part, value] of parts) assignments.set(part.name, valueFor(view.table, part, value));
  }
  return assignments;
}

/** `(a, b), (c, d)` as one fragment, which is much quicker to build and compile than one for each row. */
export function rowsSql(rows: unknown[][]): Sql {
  const fragments: string[] = [];
  const values: unknown[] = [];
  for (const row of rows) {
    fragments.push(fragments.length ? '),(' : '(');
    for (let at = 1; at < row.length; at++) fragments.push(',');
    values.push(...row);
  }
  fragments.push(')');
  return sql(fragments as unknown as TemplateStringsArray, ...values);
}

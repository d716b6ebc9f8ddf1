// What a change to a row means for the records of a model.
import { joinKey, type Key } from '../../base/keys.js';
import type { Written } from '../../data/changes/feed.js';
import { partsOf } from '../keys.js';
import type { Table } from '../table.js';
import type { RowChange } from './row-changes.js';

const UNKNOWN: Written = { op: 'any' };

/** The tables that a model's records lie in. */
export function tablesUnder({ options, columns, layout }: Table): string[] {
  return [
    ...(options.table ? [options.table] : []),
    ...columns.flatMap(({ link }) => link?.table ?? []),
    ...[...layout.children.values()].flatMap((child) => tablesUnder(child.table)),
  ];
}

/** The key of a record, where the columns with these names hold it. A trigger gives each value as text. */
function keyIn({ keyColumns }: Table, names: string[], { values }: RowChange): Key | undefined {
  const parts = keyColumns.map(({ field }, at) => {
    const value = values[names[at]];
    const isNumber = (field.target?.fields[field.target.key] ?? field).type === 'integer';
    return isNumber && Number.isSafeInteger(Number(value ?? NaN)) ? Number(value) : value;
  });
  if (parts.some((part) => part == null)) return undefined;
  return parts.length > 1 ? joinKey(parts) : (parts[0] as Key);
}

function pathsIn({ columns, model }: Table, { op, columns: changed }: RowChange): string[] | undefined {
  if (op !== 'update' || !changed) return undefined;
  // Nothing says which columns an expression reads.
  const touched = columns.filter((each) => each.expression ?? partsOf(each).some(({ name }) => changed.includes(name)));
  return touched.map(({ path }) => path).filter((path) => path !== model.version);
}

/** For a row of the model's own table. */
function ownWrite(table: Table, change: RowChange): Written {
  const { op } = change;
  const names = table.keyColumns.map(({ name }) => name);
  const key = keyIn(table, names, change);
  if (key === undefined) return op === 'delete' ? { op } : UNKNOWN;
  return { op, key, paths: pathsIn(table, change) };
}

function ownerWrite(table: Table, by: string | string[], paths: string[], change: RowChange): Written {
  const key = keyIn(table, [by].flat(), change);
  return key === undefined ? UNKNOWN : { op: 'update', key, paths };
}

/** For a row of any table. */
export function writesOf(table: Table, change: RowChange): Written[] {
  const writes = table.options.table === change.table ? [ownWrite(table, change)] : [];
  for (const { path, link } of table.columns) {
    if (link?.table === change.table) writes.push(ownerWrite(table, link.from, [path], change));
  }
  for (const [name, { table: lines }] of table.layout.children) {
    if (lines.options.table === change.table) {
      const paths = pathsIn(lines, change)?.map((path) => `${name}.${path}`) ?? [name];
      writes.push(ownerWrite(table, table.options.children![name].by, paths, change));
    } else if (tablesUnder(lines).includes(change.table)) writes.push(UNKNOWN);
  }
  return writes;
}

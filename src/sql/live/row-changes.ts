// A write of a record, as the changes that it made to rows: its own, its lines, and its links.
import { splitKey, type Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isSame } from '../../base/values.js';
import type { Commit, Written } from '../../data/changes/feed.js';
import type { Values } from '../../data/sources/writes.js';
import { partsOf, valuesIn } from '../keys.js';
import type { Child, Column, Table } from '../table.js';

export interface RowChange {
  table: string;
  op: Exclude<Written['op'], 'any'>;
  /** By column, as far as they are known. */
  values: Values;
  /** The columns that an update changed, if that is known. */
  columns?: readonly unknown[];
}

function rowOf({ columns, layout }: Table, record: Values): Values {
  const inRow = columns.filter(({ path, link, field }) => !link && !field.compute && !layout.children.has(path));
  const cells = inRow.flatMap((column) => {
    const value = readPath(record, column.path);
    return partsOf(column).map(({ name }, at) => [name, column.parts ? splitKey(value)?.[at] : value] as const);
  });
  return Object.fromEntries(cells);
}

function ownChanges(table: Table, before?: Values, after?: Values): RowChange[] {
  const name = table.options.table!;
  const [from, to] = [before, after].map((record) => record && rowOf(table, record));
  if (!from || !to) return [{ table: name, op: to ? 'create' : 'delete', values: (to ?? from)! }];
  const columns = Object.keys(to).filter((column) => !isSame(from[column], to[column]));
  // Both states, since the row may have passed from one owner to another.
  return columns.length > 0 ? [from, to].map((values) => ({ table: name, op: 'update', values, columns })) : [];
}

function linkChanges({ model }: Table, { path, link }: Column, before?: Values, after?: Values): RowChange[] {
  const { table, from, to } = link!;
  const own = { [from]: model.keyOf(after ?? before) };
  if (!after) return [{ table, op: 'delete', values: own }];
  const [had, has] = [before, after].map((record) => new Set((record?.[path] ?? []) as Key[]));
  const changes = (op: RowChange['op'], keys: Set<Key>, others: Set<Key>): RowChange[] =>
    [...keys].filter((key) => !others.has(key)).map((key) => ({ table, op, values: { ...own, [to]: key } }));
  return [...changes('delete', had, has), ...changes('create', has, had)];
}

function lineChanges({ model }: Table, child: Child, before?: Values, after?: Values): RowChange[] {
  const { field, table, ownerFields } = child;
  const owner = Object.fromEntries(ownerFields.map((name, at) => [name, (after ?? before)![model.keyFields[at]]]));
  if (!after) return changesBetween(table, owner, undefined);
  const [had, has] = [before, after].map((record) => {
    const lines = (record?.[field.name] ?? []) as Values[];
    const stored = lines.map((line) => ({ ...line, ...owner }));
    return new Map(stored.map((line) => [table.model.keyOf(line), line]));
  });
  const keys = new Set([...had.keys(), ...has.keys()]);
  return [...keys].flatMap((key) => changesBetween(table, had.get(key), has.get(key)));
}

function changesBetween(table: Table, before?: Values, after?: Values): RowChange[] {
  const links = table.columns.filter(({ link }) => link);
  return [
    ...ownChanges(table, before, after),
    ...links.flatMap((column) => linkChanges(table, column, before, after)),
    ...[...table.layout.children.values()].flatMap((child) => lineChanges(table, child, before, after)),
  ];
}

export function rowChangesOf(table: Table, { step, record }: Commit): RowChange[] {
  if (step.op !== 'delete') return changesBetween(table, step.current, record as Values);
  // A delete need not have read its record.
  const parts = valuesIn(step.key!, table.keyColumns);
  const keyValues = Object.fromEntries(table.model.keyFields.map((name, at) => [name, parts[at]]));
  return changesBetween(table, step.current ?? keyValues, undefined);
}

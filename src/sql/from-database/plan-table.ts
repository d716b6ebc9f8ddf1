// One table's key and fields, before it is joined to the others.
import type { ColumnInfo, ColumnKind, TableInfo } from '../catalog/schema.js';
import type { DialectName } from '../dialects/index.js';
import { constantOf } from './constants.js';
import { makesKey, typeOptionsOf } from './fields.js';
import { freeName, toFieldName } from './names.js';
import { refuseOptions, type TableOverrides } from './options.js';
import { fieldOfColumn, type FieldPlan, type Skipped, type TablePlan } from './plan.js';

const NO_KEY: ColumnKind[] = ['boolean', 'json', 'binary'];

/** Only PostgreSQL compares a type that we do not know with its text. */
function canBeKey({ kind, array, unreadable }: ColumnInfo, dialect: DialectName): boolean {
  return !array && !unreadable && !NO_KEY.includes(kind) && (kind !== 'other' || dialect === 'postgres');
}

/** The primary key, or else the shortest unique one that cannot be null. */
function findKey(table: TableInfo, dialect: DialectName): string[] | undefined {
  const usable = table.columns.filter((column) => canBeKey(column, dialect));
  const hasAll = (names: string[], columns: ColumnInfo[]): boolean =>
    names.length > 0 && names.every((name) => columns.some((column) => column.name === name));
  if (hasAll(table.primaryKey, usable)) return table.primaryKey;
  const filled = usable.filter(({ nullable }) => !nullable);
  const unique = table.constraints.filter(({ kind, partial }) => kind === 'unique' && !partial);
  const keys = unique.map(({ columns }) => columns).filter((columns) => hasAll(columns, filled));
  return keys.sort((a, b) => a.length - b.length).at(0);
}

function fieldsOf(table: TableInfo): FieldPlan[] {
  const taken = new Set(table.columns.map(({ name }) => name));
  return table.columns
    .filter(({ unreadable }) => !unreadable)
    .map((column) => {
      const wanted = toFieldName(column.name);
      const name = wanted === column.name ? wanted : freeName([wanted], (each) => taken.has(each));
      taken.add(name);
      return { name, options: typeOptionsOf(column, table), columns: [column] };
    });
}

function keyFieldsOf(table: TableInfo, fields: FieldPlan[], names: readonly string[]): FieldPlan[] {
  return names.map(
    (name) =>
      fieldOfColumn({ fields }, name) ??
      fields.find((field) => field.name === name) ??
      refuseOptions(`finds no column "${name}" to be the key of "${table.name}"`),
  );
}

export function planTable(table: TableInfo, overrides: TableOverrides, dialect: DialectName): TablePlan {
  const fields = fieldsOf(table);
  const keyNames = overrides.key ? [overrides.key].flat() : findKey(table, dialect);
  const keyFields = keyNames && keyFieldsOf(table, fields, keyNames);
  for (const field of keyFields ?? []) {
    if (field.options.type === 'boolean') field.options = { type: 'integer' };
    // No record could be added without it.
    delete field.options.readOnly;
  }
  if (!keyFields && overrides.readOnly === false) refuseOptions(`cannot write to "${table.name}" without a "key"`);

  const isTaken = (name: string): boolean => fields.some((field) => field.name.toLowerCase() === name);
  const isRestricted = table.kind === 'view' || !!table.unwritable || fields.length < table.columns.length;
  return {
    table,
    dialect,
    overrides,
    fields,
    key: keyFields?.map(({ name }) => name) ?? [freeName(['row'], isTaken)],
    isNumbered: !keyFields,
    isReadOnly: overrides.readOnly ?? (isRestricted || !keyFields),
  };
}

/** What makes the key of a new record, where the database does not. */
export function nextKeyOf({ key, fields, isReadOnly, dialect }: TablePlan): TablePlan['nextKey'] {
  const field = fields.find(({ name }) => key.length === 1 && name === key[0]);
  if (!field || isReadOnly) return undefined;
  const [column] = field.columns;
  if (makesKey(column, dialect)) return undefined;
  const isComputed = column.default !== undefined && constantOf(column) === undefined;
  if (field.options.type === 'integer' && !isComputed) return 'increment';
  const isUuid = column.kind === 'uuid' || /^\(?uuid\(\)\)?$/.test(column.default ?? '');
  return field.options.type === 'text' && isUuid ? 'uuid' : undefined;
}

/** What a reader would miss in a table's source. */
export function shortcomingsOf({ table, isNumbered }: TablePlan): Skipped[] {
  const unreadable = table.columns.filter((column) => column.unreadable);
  const skipped = unreadable.map(({ name }) => ({
    table: table.name,
    column: name,
    reason: 'This role may not read it, so the rest of the table is read-only.',
  }));
  if (!isNumbered || table.primaryKey.length === 0 || unreadable.length > 0) return skipped;
  const reason = 'Its type cannot be that of a key, so the table is read-only.';
  return [{ table: table.name, column: table.primaryKey.join(', '), reason }];
}

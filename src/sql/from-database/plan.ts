// A plan is what `defineModel` and `sqlSource` will be given, as data. It is either run or printed.
import type { ColumnInfo, TableInfo } from '../catalog/schema.js';
import type { DialectName } from '../dialects/index.js';
import type { LinkTable } from '../table.js';
import type { TableOverrides } from './options.js';

/** A field's definition, in which a reference's `to` is the name of a table. */
export type FieldOptions = Record<string, unknown> & { type: string };

export interface FieldPlan {
  name: string;
  options: FieldOptions;
  /** One, or the several of a composite reference. A link or a list has none. */
  columns: ColumnInfo[];
  link?: LinkTable;
  /** The rows of a list, and their columns that hold this table's key. */
  lines?: { plan: TablePlan; by: string[] };
}

export interface TablePlan {
  table: TableInfo;
  dialect: DialectName;
  overrides: TableOverrides;
  fields: FieldPlan[];
  /** The names of fields. */
  key: string[];
  title?: string;
  /** The table has no key, so its rows are numbered as they are read. */
  isNumbered: boolean;
  isReadOnly: boolean;
  nextKey?: 'increment' | 'uuid';
}

/** A table, or a column of it, that was left out or got less than the others. */
export interface Skipped {
  table: string;
  /** Is there if the table has a source, and only this column is concerned. */
  column?: string;
  reason: string;
}

export interface DatabasePlan {
  /** By table name. */
  tables: Map<string, TablePlan>;
  skipped: Skipped[];
}

export const fieldNamed = ({ fields }: TablePlan, name: string): FieldPlan | undefined =>
  fields.find((field) => field.name === name);

/** The field that holds just this column. */
export const fieldOfColumn = ({ fields }: Pick<TablePlan, 'fields'>, name: string): FieldPlan | undefined =>
  fields.find(({ columns }) => columns.length === 1 && columns[0].name === name);

export const keyColumnsOf = (plan: TablePlan): string[] =>
  plan.isNumbered ? [] : plan.key.map((name) => fieldNamed(plan, name)!.columns[0].name);

export const hasSameNames = (some: readonly string[], others: readonly string[]): boolean =>
  some.length === others.length && some.every((name) => others.includes(name));

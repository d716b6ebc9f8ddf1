// The options of `sqlSource` for a table, as data.
import { sql, type RawBuilder } from 'kysely';
import type { ColumnInfo, TableName } from '../catalog/schema.js';
import type { Database, Sql } from '../database.js';
import type { DialectName } from '../dialects/index.js';
import { spellingOf } from '../dialects/mysql/spellings.js';
import { isBinaryUuid, uuidText } from '../dialects/mysql/uuids.js';
import type { LinkTable } from '../table.js';
import { spellTableName } from '../table-name.js';
import type { FieldPlan, TablePlan } from './plan.js';

export interface PlannedSource {
  table?: string;
  /** SQL text. */
  query?: string;
  nextKey?: TablePlan['nextKey'];
  columns?: Record<string, string | string[] | { name?: string; raw: true }>;
  links?: Record<string, LinkTable>;
}

export const tableOption = ({ schema, name }: TableName): string => spellTableName(schema ? [schema, name] : [name]);

function columnOption({
  name,
  options,
  columns,
}: FieldPlan): NonNullable<PlannedSource['columns']>[string] | undefined {
  const names = columns.map((column) => column.name);
  if (names.length > 1) return names;
  const other = names[0] === name ? undefined : names[0];
  return options.type === 'file' && !options.multiple ? { ...(other && { name: other }), raw: true } : other;
}

/** Rows that differ only in a column with no order may swap their numbers, which is better than sorting files. */
function orderOf(columns: ColumnInfo[]): RawBuilder<unknown> {
  const sortable = columns.filter(({ kind }) => !['json', 'binary', 'other'].includes(kind));
  return sortable.length > 0 ? sql`order by ${sql.join(sortable.map(({ name }) => sql.id(name)))}` : sql``;
}

/** A source knows nothing of the types in a query, so it would take the bytes of a uuid or a shape for text. */
function conversionOf(column: ColumnInfo, dialect: DialectName): ((value: Sql) => Sql) | undefined {
  if (dialect !== 'mysql') return undefined;
  return isBinaryUuid(column) ? uuidText : spellingOf(column);
}

function selectionOf(column: ColumnInfo, dialect: DialectName): Sql {
  const id = sql.id(column.name);
  const convert = conversionOf(column, dialect);
  return convert ? sql`${convert(id)} as ${id}` : id;
}

/** A source with a query and no table has no writes. */
function queryOf({ table, dialect, key, isNumbered }: TablePlan, db: Database): string {
  const readable = table.columns.filter(({ unreadable }) => !unreadable);
  const isAsStored =
    readable.length === table.columns.length && !readable.some((column) => conversionOf(column, dialect));
  const columns = isAsStored ? sql`t.*` : sql.join(readable.map((column) => selectionOf(column, dialect)));
  const hasRowid = dialect === 'sqlite' && table.kind === 'table' && table.primaryKey.length === 0;
  const isShadowed = table.columns.some(({ name }) => name.toLowerCase() === '_rowid_');
  const number = hasRowid && !isShadowed ? sql`_rowid_` : sql`row_number() over (${orderOf(readable)})`;
  const selection = isNumbered ? sql`${number} as ${sql.id(key[0])}, ${columns}` : columns;
  const relation = table.schema ? sql.id(table.schema, table.name) : sql.id(table.name);
  return sql`select ${selection} from ${relation} as t`.compile(db.withoutPlugins()).sql;
}

function byField<Option>(
  plan: TablePlan,
  optionOf: (field: FieldPlan) => Option | undefined,
): Record<string, Option> | undefined {
  const entries = plan.fields.map((field) => [field.name, optionOf(field)] as const).filter(([, option]) => option);
  return entries.length > 0 ? (Object.fromEntries(entries) as Record<string, Option>) : undefined;
}

export function plannedSource(plan: TablePlan, db: Database): PlannedSource {
  return {
    ...(plan.isReadOnly ? { query: queryOf(plan, db) } : { table: tableOption(plan.table) }),
    nextKey: plan.nextKey,
    columns: byField(plan, columnOption),
    links: byField(plan, ({ link }) => link),
  };
}

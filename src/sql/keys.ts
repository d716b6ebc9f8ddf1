// Keys and references in SQL, whether they lie in one column or in several.
import { sql } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import { joinKey, splitKey, type Key } from '../base/keys.js';
import { valueTypeOf } from '../data/query/model-path.js';
import type { Column, Sql, Table } from './table.js';
import { fromText, isTextual } from './values.js';

/** SQLite refuses an expression that is 1,000 terms deep. */
const TERMS_PER_GROUP = 100;

/** `null` is for a statement that has no alias. */
type Alias = string | null;

export const idsOf = (columns: Column[], alias: Alias = 't'): Sql[] =>
  columns.map(({ name }) => (alias ? sql.id(alias, name) : sql.id(name)));

/** The columns that hold a field: its own, or one for each part of a composite reference. */
export function partsOf(column: Column): Column[] {
  if (!column.parts) return [column];
  const { fields, keyFields } = column.field.target!;
  if (keyFields.length !== column.parts.length) {
    const parts = keyFields.map((name) => `"${name}"`).join(', ');
    throw new CrosshatchError(
      'invalid',
      `The reference "${column.path}" needs one column for each part of its key: ${parts}.`,
    );
  }
  return column.parts.map((part, at) => ({ ...part, path: column.path, field: fields[keyFields[at]] }));
}

export const valuesIn = (key: Key, columns: Column[]): Key[] => (columns.length > 1 ? splitKey(key)! : [key]);

/** A column of keys as it is compared. A text key may be a uuid, whose index a cast would pass by. */
export function keyValue(table: Table, part: Column, value: Sql): Sql {
  return isTextual(valueTypeOf(part.field)) ? value : (table.typeOf(part).ofColumn?.(value) ?? value);
}

export const keyValues = (table: Table, alias: Alias = 't'): Sql[] =>
  idsOf(table.keyColumns, alias).map((id, at) => keyValue(table, table.keyColumns[at], id));

export const areEqual = (some: Sql[], others: Sql[]): Sql =>
  sql.join(
    some.map((value, at) => sql`${value} = ${others[at]}`),
    sql` and `,
  );

/** The names of a subquery's columns that hold a key. */
export const namesFor = (table: Table, prefix: string, alias: Alias = null): Sql[] =>
  table.keyColumns.map((_, at) => (alias ? sql.id(alias, prefix + at) : sql.id(prefix + at)));

export function hasKey(table: Table, key: Key, alias: Alias = 't'): Sql {
  const { keyColumns } = table;
  const operands = valuesIn(key, keyColumns).map((value, at) => table.typeOf(keyColumns[at]).toOperand(value));
  return areEqual(keyValues(table, alias), operands);
}

export function anyOf(conditions: Sql[]): Sql {
  if (conditions.length <= TERMS_PER_GROUP) return sql`(${sql.join(conditions, sql` or `)})`;
  const groups: Sql[] = [];
  for (let at = 0; at < conditions.length; at += TERMS_PER_GROUP) {
    groups.push(anyOf(conditions.slice(at, at + TERMS_PER_GROUP)));
  }
  return anyOf(groups);
}

/** Whether some columns, one for each part of a table's key, hold one of these keys. */
export function isAnyKey(table: Table, ids: Sql[], keys: readonly Key[]): Sql {
  function from(at: number, rows: Key[][]): Sql {
    const part = table.keyColumns[at];
    const type = table.typeOf(part);
    const value = keyValue(table, part, ids[at]);
    const byValue = new Map<Key, Key[][]>();
    for (const row of rows) if (!byValue.get(row[at])?.push(row)) byValue.set(row[at], [row]);
    const isAmong = type.isAmong(value, [...byValue.keys()]);
    if (at === ids.length - 1 || !rows.length) return isAmong;
    if (byValue.size === 1) return sql`${isAmong} and ${from(at + 1, rows)}`;
    const each = [...byValue].map(([one, its]) => sql`(${value} = ${type.toOperand(one)} and ${from(at + 1, its)})`);
    return sql`${isAmong} and ${anyOf(each)}`;
  }

  const rows = keys.map((key) => valuesIn(key, table.keyColumns));
  return sql`(${from(0, rows)})`;
}

export const hasAnyKey = (table: Table, keys: readonly Key[], alias: Alias = 't'): Sql =>
  isAnyKey(table, idsOf(table.keyColumns, alias), keys);

/** The key in some columns as one text, for `keyFromText`. It is null if any of them is. */
export function keyAsText(table: Table, columns: Column[], alias: Alias = 't'): Sql {
  const texts = idsOf(columns, alias).map((id, at) => table.typeOf(columns[at]).asText(id));
  if (texts.length === 1) return texts[0];
  const escaped = texts.map((text) => sql`replace(replace(${text}, '%', '%25'), ',', '%2C')`);
  return table.dialect.concat(escaped.flatMap((text, at) => (at ? [sql`','`, text] : [text])));
}

export function keyFromText(table: Table, columns: Column[], text: string | null): Key | null {
  const read = (part: string | null, at: number): unknown =>
    fromText(part, table.typeOf(columns[at]), columns[at].field.scale);
  if (columns.length === 1 || text === null) return read(text, 0) as Key | null;
  return joinKey(text.split(',').map(decodeURIComponent).map(read)) ?? null;
}

import { sql, type QueryResult } from 'kysely';
import { joinKey, type Key } from '../base/keys.js';
import { readPath, withPath } from '../base/paths.js';
import type { Values } from '../data/sources/writes.js';
import { isBlank } from '../model/built-in-rules.js';
import { asRead } from '../model/computed.js';
import { lineRows, linesSql, parseLines, type LineRows } from './children/rows.js';
import type { Database, TextRow } from './database.js';
import { dialectOf } from './dialects/index.js';
import { headerSql, readHeader, unpackFiles, type FileWithContent } from './file-column.js';
import { hasKey, keyAsText, keyFromText, partsOf } from './keys.js';
import { readConverted } from './mapping/conversion.js';
import { isStray } from './mapping/fit.js';
import { withStatementPlugins } from './mapping/statement-plugins.js';
import { linkRows } from './operands.js';
import { visibleRows, type View } from './rows.js';
import { asSession } from './session.js';
import { tableSql } from './table-name.js';
import type { Child, Column, Sql, Table } from './table.js';
import { fromText, isCompound } from './values.js';

export type { TextRow };

export async function execute(db: Database, statement: Sql): Promise<QueryResult<unknown>> {
  const plain = withStatementPlugins(db);
  const query = dialectOf(db).prepare(statement.compile(plain));
  return asSession(plain, (connection) => connection.executeQuery(query));
}

export async function run<Row = TextRow>(db: Database, statement: Sql): Promise<Row[]> {
  return (await execute(db, statement)).rows as Row[];
}

/** Names the values `c0`, `c1` and so on, since a path may be longer than a column's name can be. */
export const numbered = (values: Sql[]): Sql =>
  sql.join(values.map((value, at) => sql`${value} as ${sql.id(`c${at}`)}`));

export const readable = (table: Table): Column[] =>
  table.columns.filter(({ field }) => field.type !== 'password' && !field.compute);

export function allLinesSql(table: Table, child: Child, lines: LineRows): Sql {
  const texts = readable(child.table).map((each) => columnSql(child.table, each, lines.alias));
  return linesSql(table, lines, texts);
}

export function columnSql(table: Table, column: Column, alias = 't'): Sql {
  const { path, field, name, link } = column;
  const stored = sql.id(alias, name);
  const { dialect } = table;
  const child = table.layout.children.get(path);
  if (child) {
    const lines = lineRows(table, alias, child);
    return sql`(select ${allLinesSql(table, child, lines)} from ${lines.from} where ${lines.belongs})`;
  }
  if (link) {
    const { from, belongs, value, position } = linkRows(table, alias, column);
    return sql`(select ${dialect.json.list(table.typeOf(column).asText(value), position)} from ${from} where ${belongs})`;
  }
  if (column.parts) return keyAsText(table, partsOf(column), alias);
  if (field.type === 'file') return headerSql(dialect, stored, column.raw);
  if (column.read) return dialect.typeOf('text').asText(stored);
  if (!isCompound(field)) return table.typeOf(column).asText(stored);
  return dialect.json.text(dialect.json.ofColumn?.(stored, column.stored) ?? stored);
}

/** With the fields that only the source knows of. */
function readLines({ table }: Child, text: string | null): Values[] {
  const read = textsReader(table);
  return parseLines(text ?? '[]').map((texts) => read((at) => texts[at]));
}

function asGiven({ field }: Child, line: Values): Values {
  return Object.fromEntries(Object.keys(field.target!.fields).map((name) => [name, line[name]]));
}

function valueOf(table: Table, column: Column, text: string | null, addressOf: () => string): unknown {
  const { field } = column;
  if (text === null) return null;
  if (column.parts) return keyFromText(table, partsOf(column), text);
  if (column.read) return readConverted(column, text);
  const child = table.layout.children.get(column.path);
  if (child) {
    const lines = readLines(child, text).map((line) => asGiven(child, line));
    return lines.length ? lines : null;
  }
  if (field.type === 'file') {
    const files = readHeader(text, field).map(({ id, ...file }) => ({ ...file, url: `${addressOf()}?file=${id}` }));
    if (!files.length) return null;
    return field.multiple ? files : files[0];
  }
  if (!isCompound(field)) {
    if (isStray(table.model, column, text, table.dialect.name)) return text;
    return fromText(text, table.typeOf(column), field.scale);
  }
  const value: unknown = JSON.parse(text);
  if (isBlank(value)) return null;
  return column.link ? (value as string[]).map((key) => fromText(key, table.typeOf(column))) : value;
}

export interface RecordReader {
  /** What to select from rows named `t`. */
  selection: Sql;
  read: (row: TextRow) => Values;
}

/** Makes a record from the text of each readable column. */
function textsReader(table: Table): (textAt: (at: number) => string | null) => Values {
  const columns = readable(table);
  const keyAt = table.keyColumns.map((column) => columns.indexOf(column));
  const keyIn = (texts: (string | null)[]): string =>
    texts.length > 1
      ? joinKey(texts.map((text, at) => fromText(text, table.typeOf(table.keyColumns[at]))))!
      : texts[0]!;

  return (textAt) => {
    let record: Values = {};
    columns.forEach((column, at) => {
      const { path, field } = column;
      const addressOf = (): string =>
        [table.model.name, keyIn(keyAt.map(textAt)), path].map(encodeURIComponent).join('/');
      const value = valueOf(table, column, textAt(at), addressOf);
      if (path === field.name) record[path] = value;
      else record = withPath(record, path, value);
    });
    for (const name of table.spreadObjects) if (Object.values(record[name] ?? {}).every(isBlank)) record[name] = null;
    return asRead(table.model, record);
  };
}

export function recordReader(table: Table): RecordReader {
  const read = textsReader(table);
  const selection = numbered(readable(table).map((column) => columnSql(table, column)));
  return { selection, read: (row) => read((at) => row[`c${at}`]) };
}

/** The lines of the records that pass a condition, by each record's key as text. */
export async function selectStoredLines(
  db: Database,
  table: Table,
  child: Child,
  condition: Sql,
): Promise<Map<string, Values[]>> {
  const { model } = table;
  const columns = [child.field.name, ...model.keyFields].map((name) => table.column(name)!);
  const selection = numbered(columns.map((column) => columnSql(table, column)));
  const rows = await run(db, sql`select ${selection} from ${tableSql(table.options.table!)} as t where ${condition}`);
  const keyOf = (row: TextRow): Key => {
    const parts = columns
      .slice(1)
      .map((column, at) => [column.path, valueOf(table, column, row[`c${at + 1}`], String)]);
    return model.keyOf(Object.fromEntries(parts));
  };
  return new Map(rows.map((row) => [String(keyOf(row)), readLines(child, row.c0)]));
}

export async function selectRecords(db: Database, table: Table, rows: Sql): Promise<Values[]> {
  const { selection, read } = recordReader(table);
  return (await run(db, sql`select ${selection} from (${rows}) as t`)).map(read);
}

export async function selectOne(db: Database, view: View, key: Key): Promise<Values | undefined> {
  const rows = sql`select t.* from ${visibleRows(view)} as t where ${hasKey(view.table, key)}`;
  return (await selectRecords(db, view.table, rows))[0];
}

export async function selectFiles(db: Database, view: View, key: Key, column: Column): Promise<FileWithContent[]> {
  const [row] = await run(
    db,
    sql`select ${view.table.dialect.bytes.of(sql.id('t', column.name))} as bytes from ${visibleRows(view)} as t where ${hasKey(view.table, key)}`,
  );
  const bytes = readPath(row, 'bytes') as Uint8Array<ArrayBuffer> | null;
  return bytes ? unpackFiles(bytes, column.field, column.raw) : [];
}

import { sql, type RawBuilder } from 'kysely';
import { toError } from '../../base/errors.js';
import type { Database } from '../database.js';
import { groupRows, isCascading, isTrue, numberOf, selectByTable, selectRows, type Row } from './rows.js';
import type { ColumnInfo, ColumnKind, Constraint, ForeignKey, Selection, TableInfo } from './schema.js';
import { closingBracket, columnsIn, tokensOf, unquote } from './sql-text.js';

/** SQLite takes any words as a type. These are the usual ones, and then its own rules of affinity. */
const KINDS: [RegExp, ColumnKind][] = [
  [/^(bool|boolean|bit)$/, 'boolean'],
  [/^(datetime|timestamp|smalldatetime)/, 'timestamp'],
  [/^date$/, 'date'],
  [/^time$/, 'time'],
  [/^json$/, 'json'],
  [/^(uuid|guid|uniqueidentifier|string)$/, 'text'],
  [/^(decimal|numeric|number|money)$/, 'decimal'],
  [/point|interval/, 'other'],
  [/int/, 'integer'],
  [/char|clob|text/, 'text'],
  [/blob|binary|image/, 'binary'],
  [/real|floa|doub/, 'float'],
];
/** The values of `hidden` in `table_xinfo`. */
const OF_VIRTUAL_TABLE = '1';
const GENERATED = ['2', '3'];

/** Only the statement that made a table has the expression of a generated column: `name type as (expression)`. */
function formulaIn(statement: string, column: string): string | undefined {
  const tokens = tokensOf(statement);
  let defined: string | undefined;
  for (let at = tokens.findIndex(({ text }) => text === '(') + 1; at < tokens.length; at++) {
    const { text, start } = tokens[at];
    defined ??= unquote(text);
    if (text === ',') defined = undefined;
    if (text !== '(') continue;
    const isFormula = defined === column && tokens[at - 1].text.toLowerCase() === 'as';
    at = closingBracket(tokens, at);
    if (isFormula) return statement.slice(start + 1, tokens[at].start);
  }
  return undefined;
}

function columnOf(row: Row, isRowid: boolean, statement: string): ColumnInfo {
  const { name, type = '', fallback } = row;
  const [, baseType, size, scale] = /^([^(]*?)\s*(?:\(\s*(\d*)\s*,?\s*(\d*).*)?$/s.exec(type.toLowerCase())!;
  const kind = KINDS.find(([pattern]) => pattern.test(baseType))?.[1] ?? 'other';
  const generated = GENERATED.includes(row.hidden);
  return {
    name,
    type,
    kind,
    baseType,
    ...(kind === 'text' && { length: numberOf(size) }),
    ...(kind === 'decimal' && size && { precision: Number(size), scale: Number(scale) }),
    ...(kind === 'integer' && { bits: 64 }),
    nullable: !isTrue(row.required) && !isRowid,
    default: fallback?.toUpperCase() === 'NULL' ? undefined : fallback,
    identity: isRowid,
    generated,
    formula: generated ? formulaIn(statement, name) : undefined,
  };
}

/** Only the statement that made a table has its checks. */
function checksIn(statement: string, columns: string[]): Constraint[] {
  const tokens = tokensOf(statement);
  const isWord = (index: number, word: string): boolean => tokens[index]?.text.toLowerCase() === word;
  return tokens.flatMap((_, index) => {
    if (!isWord(index, 'check') || !isWord(index + 1, '(')) return [];
    const end = tokens[closingBracket(tokens, index + 1)];
    const expression = statement.slice(tokens[index + 1].start + 1, end.start).trim();
    const name = isWord(index - 2, 'constraint') ? unquote(tokens[index - 1].text) : expression;
    return { name, kind: 'check', columns: columnsIn(expression, columns), expression };
  });
}

function uniqueOf([name, parts]: [string, Row[]], names: string[]): Constraint {
  const [{ partial, statement = '' }] = parts;
  const hasExpression = parts.some(({ part }) => part === undefined);
  const columns = hasExpression ? columnsIn(statement.replace(/^[^(]*/, ''), names) : parts.map(({ part }) => part);
  return { name, kind: 'unique', columns, partial: hasExpression || isTrue(partial) };
}

function foreignKeyOf([name, parts]: [string, Row[]], schema: string | undefined): ForeignKey {
  const target = { schema, name: parts[0].target };
  const cascades = isCascading(parts[0].rule);
  return { name, columns: parts.map(({ part }) => part), target, targetColumns: parts.map(({ aim }) => aim), cascades };
}

function queriesFor({ schema = 'main', name }: Selection): Record<string, RawBuilder<unknown>> {
  const master = sql`${sql.id(schema)}.sqlite_master`;
  const chosen =
    name === undefined
      ? sql`m.type in ('table', 'view') and m.name not like 'sqlite!_%' escape '!'
          and m.name not in (select name from pragma_table_list where type = 'shadow' and schema = ${schema})`
      : sql`m.type in ('table', 'view') and m.name = ${name} collate nocase`;
  return {
    tables: sql`select name, type as kind, sql as statement from ${master} m where ${chosen} order by name`,
    columns: sql`select m.name as owner, c.name, c.type, c."notnull" as required, c.dflt_value as fallback, c.pk, c.hidden
      from ${master} m, pragma_table_xinfo(m.name, ${schema}) c where ${chosen} order by m.name, c.cid`,
    indexes: sql`select m.name as owner, i.name, i.origin, i.partial, c.name as part,
        case when c.name is null then (select sql from ${master} where name = i.name) end as statement
      from ${master} m, pragma_index_list(m.name, ${schema}) i, pragma_index_info(i.name, ${schema}) c
      where ${chosen} and m.type = 'table' and m.rootpage > 0 and i."unique" order by i.name, c.seqno`,
    // A foreign key spells its target in any case, and may leave out the columns of a primary key.
    references: sql`select m.name as owner, f.id as name, f."from" as part, coalesce(t.name, f."table") as target,
        coalesce((select name from pragma_table_xinfo(t.name, ${schema})
          where name = f."to" collate nocase or (f."to" is null and pk = f.seq + 1)), f."to", '') as aim,
        f.on_delete as rule
      from ${master} m, pragma_foreign_key_list(m.name, ${schema}) f
      left join ${master} t on t.type = 'table' and t.name = f."table" collate nocase
      where ${chosen} and m.type = 'table' and m.rootpage > 0 order by f.id desc, f.seq`,
  };
}

/** The columns by table, or why they cannot be read. One broken view fails the query for all. */
async function readColumns(db: Database, selection: Selection, tables: Row[]): Promise<Map<string, Row[] | string>> {
  const read = (name?: string): Promise<Row[]> => selectRows(db, queriesFor({ ...selection, name }).columns);
  try {
    return groupRows(await read(selection.name), 'owner');
  } catch {
    const columns = new Map<string, Row[] | string>();
    for (const { name } of tables) columns.set(name, await read(name).catch((error) => toError(error).message));
    return columns;
  }
}

export async function readSqlite(db: Database, selection: Selection): Promise<TableInfo[]> {
  const schema = selection.schema === 'main' ? undefined : selection.schema;
  const queries = queriesFor(selection);
  const tables = await selectRows(db, queries.tables);
  const allColumns = await readColumns(db, selection, tables);
  const allIndexes = await selectByTable(db, queries.indexes);
  const references = await selectByTable(db, queries.references);

  return tables.map(({ name, kind, statement }): TableInfo => {
    const found = allColumns.get(name) ?? [];
    const columns = typeof found === 'string' ? [] : found.filter(({ hidden }) => hidden !== OF_VIRTUAL_TABLE);
    const names = columns.map((column) => column.name);
    const keyColumns = columns.filter(({ pk }) => pk !== '0').sort((a, b) => Number(a.pk) - Number(b.pk));
    const primaryKey = keyColumns.map((column) => column.name);
    const indexes = allIndexes.get(name) ?? [];
    // Every primary key has an index, except one that is the rowid.
    const keyIndex = indexes.find(({ origin }) => origin === 'pk');
    const others = indexes.filter(({ origin }) => origin !== 'pk');
    const primary: Constraint = { name: keyIndex?.name ?? 'rowid', kind: 'primary', columns: primaryKey };
    return {
      schema,
      name,
      kind: kind === 'view' ? 'view' : 'table',
      columns: columns.map((column) => columnOf(column, !keyIndex && column.pk !== '0', statement)),
      primaryKey,
      constraints: [
        ...(primaryKey.length > 0 ? [primary] : []),
        ...[...groupRows(others, 'name')].map((index) => uniqueOf(index, names)),
        ...checksIn(statement, names),
      ],
      foreignKeys: [...groupRows(references.get(name) ?? [], 'name')].map((key) => foreignKeyOf(key, schema)),
      problem: typeof found === 'string' ? found : undefined,
    };
  });
}

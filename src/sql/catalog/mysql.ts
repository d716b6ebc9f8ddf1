import { sql, type RawBuilder } from 'kysely';
import type { Database } from '../database.js';
import { groupRows, isCascading, numberOf, primaryKeyOf, selectByTable, selectRows, type Row } from './rows.js';
import type { ColumnInfo, ColumnKind, Constraint, ForeignKey, Selection, TableInfo } from './schema.js';
import { columnsIn } from './sql-text.js';

const INTEGER_BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64, year: 16 };
const KINDS: [RegExp, ColumnKind][] = [
  [/^(tinyint|bit)\(1\)/, 'boolean'],
  [/^((tiny|small|medium|big)?int|year)\b/, 'integer'],
  [/^decimal/, 'decimal'],
  [/^(float|double)/, 'float'],
  [/^(enum|set)\(/, 'enum'],
  [/^((var)?char|\w*text)\b/, 'text'],
  [/^binary\(16\)/, 'uuid'],
  [/^((var)?binary|\w*blob)\b/, 'binary'],
  [/^(datetime|timestamp)/, 'timestamp'],
  [/^date/, 'date'],
  [/^time/, 'time'],
  [/^uuid/, 'uuid'],
  [/^json/, 'json'],
];
const WITHOUT_TRANSACTIONS = /^(myisam|mrg_myisam|aria|memory|csv|archive)$/i;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', 0: '\0' };

/** Reads `enum('a','it''s')`. */
function labelsOf(type: string): string[] {
  const unescape = (_: string, escaped = "'"): string => ESCAPES[escaped] ?? escaped;
  return [...type.matchAll(/'((?:[^'\\]|''|\\.)*)'/g)].map(([, label]) => label.replace(/''|\\(.)/g, unescape));
}

/** MariaDB gives an expression. MySQL gives a constant's bare value, and marks the others. */
function defaultOf({ fallback, extra = '' }: Row, isMariaDb: boolean): string | undefined {
  if (isMariaDb) return fallback === 'NULL' ? undefined : fallback;
  const isExpression = fallback === undefined || extra.includes('DEFAULT_GENERATED') || /^b'[01]+'$/.test(fallback);
  return isExpression ? fallback : `'${fallback.replaceAll('\\', '\\\\').replaceAll("'", "''")}'`;
}

function columnOf(row: Row, checks: Row[], isMariaDb: boolean): ColumnInfo {
  const { name, type, base, extra = '' } = row;
  const isGenerated = /(VIRTUAL|STORED) GENERATED/.test(extra);
  // MariaDB's `json` is text with this check.
  const isJson = checks.some(({ expression }) => expression === `json_valid(\`${name.replaceAll('`', '``')}\`)`);
  const kind = isJson ? 'json' : (KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? 'other');
  return {
    name,
    type,
    kind,
    baseType: base,
    ...((kind === 'text' || kind === 'binary') && { length: numberOf(row.size) }),
    ...(kind === 'decimal' && { precision: numberOf(row.digits), scale: numberOf(row.scale) }),
    ...(kind === 'integer' && { bits: INTEGER_BITS[base] }),
    ...(kind === 'enum' ? { values: labelsOf(type), array: base === 'set' } : { unsigned: type.includes('unsigned') }),
    nullable: row.nullable === 'YES',
    default: defaultOf(row, isMariaDb),
    identity: extra.includes('auto_increment'),
    generated: isGenerated,
    formula: isGenerated ? row.formula : undefined,
    comment: row.comment || undefined,
    unreadable: !row.rights.includes('select'),
  };
}

function uniqueOf([name, parts]: [string, Row[]]): Constraint {
  const columns = parts.flatMap(({ part }) => part ?? []);
  return { name, kind: name === 'PRIMARY' ? 'primary' : 'unique', columns, partial: columns.length < parts.length };
}

function foreignKeyOf([name, parts]: [string, Row[]], rules: Row[]): ForeignKey {
  const cascades = isCascading(rules.find((each) => each.name === name)?.rule);
  const target = { schema: parts[0].home, name: parts[0].target };
  return {
    name,
    columns: parts.map(({ part }) => part),
    target,
    targetColumns: parts.map((each) => each.aim),
    cascades,
  };
}

/** The views of `information_schema` are slow to join, so each is read by itself. */
function queriesFor({ schema, name }: Selection, isMariaDb: boolean): Record<string, RawBuilder<unknown>> {
  const chosen = (schemaColumn = 'table_schema'): RawBuilder<unknown> =>
    sql`${sql.raw(schemaColumn)} = ${schema ?? sql`database()`} ${name === undefined ? sql`` : sql`and table_name = ${name}`}`;
  const checkTables = sql`join information_schema.table_constraints using (constraint_schema, constraint_name)`;
  return {
    tables: sql`select table_name as name, table_type as kind, table_comment as comment, engine as engine,
        nullif(table_schema, database()) as home
      from information_schema.tables where ${chosen()} and table_type <> 'SEQUENCE' order by table_name`,
    columns: sql`select table_name as owner, column_name as name, column_type as type, data_type as base,
        is_nullable as nullable, column_default as fallback, character_maximum_length as size,
        numeric_precision as digits, numeric_scale as scale, extra as extra, column_comment as comment,
        privileges as rights, generation_expression as formula
      from information_schema.columns where ${chosen()} order by ordinal_position`,
    indexes: sql`select table_name as owner, index_name as name, column_name as part
      from information_schema.statistics where ${chosen()} and non_unique = 0 order by index_name, seq_in_index`,
    references: sql`select table_name as owner, constraint_name as name, column_name as part,
        nullif(referenced_table_schema, database()) as home, referenced_table_name as target,
        referenced_column_name as aim
      from information_schema.key_column_usage where ${chosen()} and referenced_table_name is not null
      order by constraint_name, ordinal_position`,
    rules: sql`select table_name as owner, constraint_name as name, delete_rule as rule
      from information_schema.referential_constraints where ${chosen('constraint_schema')}`,
    checks: sql`select table_name as owner, constraint_name as name, check_clause as expression
      from information_schema.check_constraints ${isMariaDb ? sql`` : checkTables}
      where ${chosen('constraint_schema')}`,
  };
}

export async function readMysql(db: Database, selection: Selection): Promise<TableInfo[]> {
  const [{ version }] = await selectRows(db, sql`select version() as version`);
  const isMariaDb = version.includes('MariaDB');
  const queries = queriesFor(selection, isMariaDb);
  const tables = await selectRows(db, queries.tables);
  const columns = await selectByTable(db, queries.columns);
  const indexes = await selectByTable(db, queries.indexes);
  const references = await selectByTable(db, queries.references);
  const rules = await selectByTable(db, queries.rules);
  const checks = await selectByTable(db, queries.checks);

  return tables.map(({ name, kind, comment, home, engine = '' }): TableInfo => {
    const own = (rows: Map<string, Row[]>): Row[] => rows.get(name) ?? [];
    const names = own(columns).map((column) => column.name);
    const checkOf = ({ name, expression }: Row): Constraint => {
      return { name, kind: 'check', columns: columnsIn(expression, names), expression };
    };
    const constraints = [...[...groupRows(own(indexes), 'name')].map(uniqueOf), ...own(checks).map(checkOf)];
    const isView = kind.includes('VIEW');
    return {
      schema: home,
      name,
      kind: isView ? 'view' : 'table',
      comment: (!isView && comment) || undefined,
      columns: own(columns).map((column) => columnOf(column, own(checks), isMariaDb)),
      primaryKey: primaryKeyOf(constraints),
      constraints,
      foreignKeys: [...groupRows(own(references), 'name')].map((key) => foreignKeyOf(key, own(rules))),
      unwritable: !own(columns).some(({ rights }) => /insert|update/.test(rights)),
      cannotUndo: WITHOUT_TRANSACTIONS.test(engine),
      // The server puts the error of a broken view in its comment.
      problem: names.length === 0 ? comment : undefined,
    };
  });
}

import { sql } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import { isPosition, resolvePath, valueTypeOf } from '../data/query/model-path.js';
import type { FieldType, Model } from '../model/model.js';
import { hasTrait, isOpaque } from '../model/traits.js';
import { lineRows } from './children/rows.js';
import { EACH, type Dialect, type JsonStep, type SqlType } from './dialects/dialect.js';
import { idsOf, keyAsText, keyFromText, keyValue, partsOf } from './keys.js';
import { decodedSql, refuseConverted } from './mapping/conversion.js';
import { tableSql } from './table-name.js';
import type { Child, Column, Sql, Table } from './table.js';
import { isTextual } from './values.js';

/** A path of a query, in SQL. */
export interface Operand {
  value: Sql;
  type: FieldType;
  sqlType: SqlType;
  /** The column itself, where `value` is a cast of it. */
  uncast?: Sql;
  /** For a path with several values: the rows that have one `value` each, and what keeps those in order. */
  from?: Sql;
  /** The condition that one of those rows is this record's, unless `from` has only such rows. */
  belongs?: Sql;
  positions?: Sql[];
  /** The model allows no empty value, so a plain index serves a sort in both directions. */
  isRequired?: boolean;
  /** It came out of JSON, and so has lost any special type of a key, such as uuid. */
  isFromJson?: boolean;
  /** `value` is this column as it is stored, so what it is compared with must go through its `write`. */
  converted?: Column;
  /** A key of text whose column is of the type uuid, or may be. Such a column cannot be compared with other text. */
  isUuid?: true | 'maybe';
  /** For a composite reference: an operand for each part of its target's key, and the key's JSON text. */
  composite?: { target: Model<unknown>; parts: Operand[]; json: Sql };
}

const plainOperand = (dialect: Dialect, value: Sql, type: FieldType): Operand => ({
  value,
  type,
  sqlType: dialect.typeOf(type),
});

const presence = (dialect: Dialect, condition: Sql): Operand =>
  plainOperand(dialect, sql`(case when ${condition} then true end)`, 'boolean');

function fromJson(dialect: Dialect, json: Sql, type: FieldType): Operand {
  const whole = dialect.json.text(json);
  if (isOpaque(type)) return presence(dialect, sql`${whole} not in ('null', '[]')`);
  const text = hasTrait(type, 'keepsBlanks')
    ? whole
    : dialect.typeOf('text').blank!.asNull(dialect.json.scalarText(json));
  return { ...plainOperand(dialect, dialect.typeOf(type).ofJson(text), type), isFromJson: true };
}

/** A link table, the condition that its row belongs to the record named `alias`, and the row's key and place. */
export function linkRows(
  table: Table,
  alias: string,
  { link }: Column,
): Record<'from' | 'belongs' | 'value' | 'position', Sql> {
  const { from, to, position = to } = link!;
  const links = `${alias}e`;
  return {
    from: sql`${tableSql(link!.table)} as ${sql.id(links)}`,
    belongs: sql`${sql.id(links, from)} = ${sql.id(alias, table.keyColumns[0].name)}`,
    value: sql.id(links, to),
    position: sql.id(links, position),
  };
}

/** The way from a column to a path inside it, through every row of a list unless the path picks one. */
function stepsInto(model: Model<unknown>, column: Column, path: string, many: boolean): JsonStep[] {
  const names = path.split('.');
  const steps: JsonStep[] = [];
  for (let length = column.path.split('.').length; length <= names.length; length++) {
    const { type, multiple } = model.fieldAt(names.slice(0, length).join('.'))!;
    const next = names.at(length);
    const picksRow = isPosition(names[length - 1]) || isPosition(next ?? '');
    if (next === undefined ? many && multiple : type === 'list' && !picksRow) steps.push(EACH);
    if (next !== undefined) steps.push(isPosition(next) ? Number(next) : next);
  }
  return steps;
}

function refuseComputed(path: string): never {
  const message = `"${path}" is computed, so the database cannot sort, filter or total by it`;
  throw new CrosshatchError('unsupported', `${message}. Give it an "expression" in the source's "columns".`);
}

function convertedOperand(dialect: Dialect, column: Column, stored: Sql, type: FieldType, isWhole: boolean): Operand {
  if (!isWhole) refuseConverted(column, 'look into');
  const decoded = decodedSql(column, stored);
  // Like a reference, it is compared as whatever type its column has.
  return decoded
    ? plainOperand(dialect, decoded, type)
    : { ...plainOperand(dialect, stored, 'reference'), converted: column };
}

/** `steps` lead on from a `list` field that has a table of its own. */
function lineOperand(table: Table, alias: string, child: Child, steps: string[]): Operand {
  const { alias: lineAlias, from, belongs, positions } = lineRows(table, alias, child);
  const picksRow = isPosition(steps[0] ?? '');
  const rest = steps.slice(picksRow ? 1 : 0).join('.');
  const inner = rest ? ownOperand(child.table, lineAlias, rest) : plainOperand(table.dialect, sql`true`, 'boolean');
  const shared = { ...inner, uncast: undefined, isRequired: false };
  if (rest && !picksRow) {
    return {
      ...shared,
      from: inner.from ? sql`${from} cross join ${inner.from}` : from,
      belongs: inner.belongs ? sql`${belongs} and ${inner.belongs}` : belongs,
      positions: [...positions, ...(inner.positions ?? [])],
    };
  }
  if (inner.from) {
    throw new CrosshatchError('unsupported', `A query cannot pick one row of "${child.field.name}" for "${rest}".`);
  }
  const offset = sql.lit(picksRow ? Math.min(Number(steps[0]), Number.MAX_SAFE_INTEGER) : 0);
  const picked = sql`from ${from} where ${belongs} order by ${sql.join(positions)} limit 1 offset ${offset}`;
  return { ...shared, value: sql`(select ${inner.value} ${picked})` };
}

function uuidnessOf({ dialect }: Table, { field, stored }: Column): Operand['isUuid'] {
  if (dialect.name !== 'postgres' || !isTextual(valueTypeOf(field))) return undefined;
  return stored ? stored.kind === 'uuid' || undefined : 'maybe';
}

/** A column of keys. One of text may be a uuid, whose index a cast would pass by. */
function keyOperand(table: Table, column: Column, stored: Sql): Operand {
  const value = keyValue(table, column, stored);
  const type = valueTypeOf(column.field);
  const uncast = value === stored ? undefined : stored;
  return { value, uncast, type, sqlType: table.typeOf(column), isUuid: uuidnessOf(table, column) };
}

function compositeOperand(table: Table, alias: string, column: Column): Operand {
  const { dialect } = table;
  const columns = partsOf(column);
  const parts = idsOf(columns, alias).map((id, at) => keyOperand(table, columns[at], id));
  const texts = parts.flatMap(({ value, type, sqlType }, at) => {
    const quote = sql.lit(type === 'integer' || type === 'number' ? '' : '"');
    return [sql.lit(at ? ',' : '['), quote, sqlType.asText(value), quote];
  });
  return {
    value: keyAsText(table, columns, alias),
    type: 'text',
    sqlType: { ...dialect.typeOf('text'), fromText: (text) => keyFromText(table, columns, text) },
    composite: { target: column.field.target!, parts, json: dialect.concat([...texts, sql.lit(']')]) },
  };
}

/** A path that leads through no reference, in the row named `alias`. */
export function ownOperand(table: Table, alias: string, path: string): Operand {
  const { dialect } = table;
  const { field, type, many } = resolvePath(table.model, path);
  const [first, ...others] = path.split('.');
  const child = table.layout.children.get(first);
  if (child) return lineOperand(table, alias, child, others);
  const column = table.columns.find((each) => `${path}.`.startsWith(`${each.path}.`));
  if (field.compute && !(column?.expression && column.path === path)) refuseComputed(path);
  if (!column) {
    const members = table.columns.filter((each) => each.path.startsWith(`${path}.`));
    if (!members.length)
      return fromJson(dialect, dialect.json.valueAt(dialect.typeOf('text').asText(sql`null`), []), type);
    return presence(
      dialect,
      sql.join(
        members.map(({ name }) => sql`${sql.id(alias, name)} is not null`),
        sql` or `,
      ),
    );
  }
  if (column.link) {
    const { from, belongs, value, position } = linkRows(table, alias, column);
    const isUuid = uuidnessOf(table, column);
    return { value, type, sqlType: table.typeOf(column), from, belongs, positions: [position], isUuid };
  }
  if (column.parts) return compositeOperand(table, alias, column);

  const stored = sql.id(alias, column.expressionName ?? column.name);
  if (type === 'file') return presence(dialect, sql`length(${dialect.bytes.of(stored)}) > 0`);
  const isWhole = column.path === path && !many && !isOpaque(type);
  if (column.read && !column.expression) return convertedOperand(dialect, column, stored, type, isWhole);
  if (isWhole) {
    const isRequired = (field.generated || (field.required && !field.readOnly)) && !path.includes('.');
    const isKey = table.keyColumns.includes(column) || field.type === 'reference';
    if (isKey) return { ...keyOperand(table, column, stored), isRequired };
    const sqlType = table.typeOf(column);
    const cast = sqlType.ofColumn?.(stored);
    return { value: cast ?? stored, uncast: cast ? stored : undefined, type, sqlType, isRequired };
  }

  const steps = stepsInto(table.model, column, path, many);
  const document = dialect.json.ofColumn?.(stored, column.stored) ?? stored;
  if (!steps.includes(EACH)) return fromJson(dialect, dialect.json.valueAt(document, steps), type);
  const { json, ...rows } = dialect.json.valuesAt(document, steps, `${alias}e`);
  return { ...fromJson(dialect, json, type), ...rows };
}

/** The `from` and `where` of those among a path's several values that pass a test. */
export function valuesPassing({ from, belongs }: Operand, test: Sql): Sql {
  return sql`from ${from} where ${belongs ? sql`${belongs} and ${test}` : test}`;
}

/** True where the value is not empty, and otherwise false: never null. */
export function isFilled({ value, sqlType: { blank } }: Operand): Sql {
  return blank ? sql`(${value} is not null and ${blank.isNot(value)})` : sql`(${value} is not null)`;
}

/** The value, with every kind of empty as null. */
export const orNull = ({ value, sqlType }: Operand): Sql => sqlType.blank?.asNull(value) ?? value;

/** The operands of the parts of a key or a reference: just itself, unless it is composite. */
export const partOperands = (operand: Operand): Operand[] => operand.composite?.parts ?? [operand];

import { sql } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import { isPosition, resolvePath } from '../data/query/model-path.js';
import type { FieldType } from '../model/model.js';
import { hasTrait, isOpaque } from '../model/traits.js';
import { decodedSql, refuseConverted } from './mapping/conversion.js';
import type { Column, Sql, Table } from './table.js';
import { isTextual, sqlTypeOf } from './values.js';

/** A path of a query, in SQL. */
export interface Operand {
  value: Sql;
  type: FieldType;
  /** The column itself, where `value` is a cast of it. */
  uncast?: Sql;
  /** For a path with several values: the rows that have one `value` each, and what keeps those in order. */
  from?: Sql;
  positions?: Sql[];
  /** The model allows no empty value, so a plain index serves a sort in both directions. */
  isRequired?: boolean;
  /** It came out of JSON, and so has lost any special type of a key, such as uuid. */
  isFromJson?: boolean;
  /** `value` is this column as it is stored, so what it is compared with must go through its `write`. */
  converted?: Column;
}

const presence = (condition: Sql): Operand => ({ value: sql`(case when ${condition} then true end)`, type: 'boolean' });

function fromJson(json: Sql, type: FieldType): Operand {
  if (isOpaque(type)) return presence(sql`${json} not in ('null', '[]')`);
  const text = hasTrait(type, 'keepsBlanks') ? json : sql`nullif(${json} #>> '{}', '')`;
  return { value: sql`${text}::${sql.raw(sqlTypeOf(type).name)}`, type, isFromJson: true };
}

/** The rows of a link table that belong to the record named `alias`, with each key as `v` and its place as `n`. */
export function linkRows(table: Table, alias: string, { link }: Column): Sql {
  const { from, to, position = to } = link!;
  return sql`(select ${sql.id('l', to)} as v, ${sql.id('l', position)} as n from ${sql.table(link!.table)} as l
    where ${sql.id('l', from)} = ${sql.id(alias, table.key.name)})`;
}

function refuseComputed(path: string): never {
  const message = `"${path}" is computed, so the database cannot sort, filter or total by it`;
  throw new CrosshatchError('unsupported', `${message}. Give it an "expression" in the source's "columns".`);
}

function convertedOperand(column: Column, stored: Sql, type: FieldType, isWhole: boolean): Operand {
  if (!isWhole) refuseConverted(column, 'look into');
  const decoded = decodedSql(column, stored);
  // Like a reference, it is compared as whatever type its column has.
  return decoded ? { value: decoded, type } : { value: stored, type: 'reference', converted: column };
}

/** A path that leads through no reference, in the row named `alias`. */
export function ownOperand(table: Table, alias: string, path: string): Operand {
  const { field, type, many } = resolvePath(table.model, path);
  const column = table.columns.find((each) => `${path}.`.startsWith(`${each.path}.`));
  if (field.compute && !(column?.expression && column.path === path)) refuseComputed(path);
  if (!column) {
    const members = table.columns.filter((each) => each.path.startsWith(`${path}.`));
    if (!members.length) return fromJson(sql`null::jsonb`, type);
    return presence(sql`num_nonnulls(${sql.join(members.map(({ name }) => sql.id(alias, name)))}) > 0`);
  }
  const entry = sql.id(`${alias}e`);
  const positions = [sql`${entry}.n`];
  if (column.link) {
    return {
      value: sql`${entry}.v`,
      type,
      positions,
      from: sql`lateral ${linkRows(table, alias, column)} as ${entry}`,
    };
  }

  const stored = sql.id(alias, column.expressionName ?? column.name);
  if (type === 'file') return presence(sql`octet_length(${stored}) > 0`);
  const isWhole = column.path === path && !many && !isOpaque(type);
  if (column.read && !column.expression) return convertedOperand(column, stored, type, isWhole);
  if (isWhole) {
    const isKey = column === table.key || field.type === 'reference';
    const { name, castsColumn } = sqlTypeOf(type);
    // A key of text may be a uuid, whose index a cast would pass by.
    const cast = castsColumn && !(isKey && isTextual(type)) && name;
    const isRequired = field.generated || (field.required && !field.readOnly);
    return {
      value: cast ? sql`${stored}::${sql.raw(cast)}` : stored,
      uncast: cast ? stored : undefined,
      type,
      isRequired: isRequired && !path.includes('.'),
    };
  }

  // A JSON path steps into every row of a list by itself.
  const steps = path.slice(column.path.length).split('.').slice(1);
  const inner = steps.map((step) => (isPosition(step) ? `[${step}]` : `.${JSON.stringify(step)}`)).join('');
  const search = sql`(to_jsonb(${stored}), ${`$${inner}${many ? '[*]' : ''}`}::text::jsonpath)`;
  if (!many) return fromJson(sql`jsonb_path_query_first${search}`, type);
  return {
    ...fromJson(sql`${entry}.v`, type),
    positions,
    from: sql`jsonb_path_query${search} with ordinality as ${entry}(v, n)`,
  };
}

/** True where the value is not empty, and otherwise false: never null. */
export function isFilled({ value, type }: Operand): Sql {
  const { blank } = sqlTypeOf(type);
  if (!blank) return sql`${value} is not null`;
  return sql`(${value} is not null and ${value}::${sql.raw(blank.type)} <> ${sql.lit(blank.literal)})`;
}

/** The value, with every kind of empty as null. */
export function orNull({ value, type }: Operand): Sql {
  const { blank } = sqlTypeOf(type);
  return blank ? sql`nullif(${value}::${sql.raw(blank.type)}, ${sql.lit(blank.literal)})` : value;
}

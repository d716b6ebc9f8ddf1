import { sql, type RawBuilder } from 'kysely';
import type { Database } from '../database.js';
import { groupRows, isTrue, primaryKeyOf, selectRows, type Row } from './rows.js';
import type { ColumnInfo, ColumnKind, ColumnType, Constraint, ForeignKey, Selection, TableInfo } from './schema.js';

type Query = RawBuilder<unknown>;

const KINDS = new Map<string, ColumnKind>([
  ...['text', 'varchar', 'bpchar', 'citext', 'name'].map((name) => [name, 'text'] as const),
  ...['int2', 'int4', 'int8'].map((name) => [name, 'integer'] as const),
  ['numeric', 'decimal'],
  ['float4', 'float'],
  ['float8', 'float'],
  ['bool', 'boolean'],
  ['date', 'date'],
  ['timestamp', 'timestamp'],
  ['timestamptz', 'timestamp'],
  ['time', 'time'],
  ['uuid', 'uuid'],
  ['json', 'json'],
  ['jsonb', 'json'],
  ['bytea', 'binary'],
]);
/** A type's modifier counts this header too. */
const HEADER_BYTES = 4;

function tablesQuery({ schema, name }: Selection): Query {
  const everywhere = sql`pg_table_is_visible(c.oid) and n.nspname not in ('pg_catalog', 'information_schema')
    and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')`;
  const visible = name === undefined ? everywhere : sql`pg_table_is_visible(c.oid)`;
  return sql`select c.oid::text as id, c.relname::text as name, c.relkind::text as kind, d.description as comment,
      case when not pg_table_is_visible(c.oid) then n.nspname::text end as schema,
      (select relname::text from pg_class where c.relispartition and oid = pg_partition_root(c.oid)) as parent,
      has_any_column_privilege(c.oid, 'insert, update') or has_table_privilege(c.oid, 'delete') as writable,
      has_schema_privilege(n.oid, 'usage') as reachable, c.relispopulated as populated
    from pg_class c join pg_namespace n on n.oid = c.relnamespace
    left join pg_description d on d.objoid = c.oid and d.classoid = 'pg_class'::regclass and d.objsubid = 0
    where c.relkind in ('r', 'p', 'f', 'v', 'm') and ${schema === undefined ? visible : sql`n.nspname = ${schema}`}
      and ${name === undefined ? sql`true` : sql`c.relname = ${name}`}
    order by c.relname`;
}

const columnsQuery = (tables: Query): Query => sql`
  select a.attrelid::text as owner, a.attnum::text as number, a.attname::text as name, a.atttypid::text as typeid,
    a.atttypmod as modifier, format_type(a.atttypid, a.atttypmod) as type, a.attnotnull as required,
    a.attidentity::text as identity, a.attgenerated::text as generated, pg_get_expr(f.adbin, f.adrelid) as fallback,
    d.description as comment, has_column_privilege(a.attrelid, a.attnum, 'select') as readable
  from pg_attribute a
  left join pg_attrdef f on f.adrelid = a.attrelid and f.adnum = a.attnum
  left join pg_description d on d.objoid = a.attrelid and d.classoid = 'pg_class'::regclass and d.objsubid = a.attnum
  where a.attrelid = any(${tables}) and a.attnum > 0 and not a.attisdropped
  order by a.attrelid, a.attnum`;

/** The types, and all that lie under those that are domains or arrays. */
const typesQuery = (types: Query): Query => sql`
  with recursive used(id) as (
    select unnest(${types})
    union select greatest(t.typbasetype, t.typelem) from pg_type t join used on t.oid = used.id)
  select t.oid::text as id, t.typname::text as name, t.typtype::text as kind, t.typcategory::text as category,
    greatest(t.typbasetype, t.typelem)::text as under, t.typtypmod as modifier, t.typnotnull as required,
    pg_get_expr(t.typdefaultbin, 0) as fallback,
    (select json_agg(enumlabel order by enumsortorder)::text from pg_enum where enumtypid = t.oid) as labels,
    (select json_agg(json_build_array(conname, pg_get_expr(conbin, 0)))::text
      from pg_constraint where contypid = t.oid and contype = 'c') as checks
  from pg_type t where t.oid = any(array(select id from used))`;

// A foreign key to a partitioned table is repeated for each partition, under the one that was declared.
const constraintsQuery = (tables: Query): Query => sql`
  select k.conrelid::text as owner, k.conname::text as name, k.contype::text as kind,
    array_to_string(k.conkey, ' ') as numbers, pg_get_expr(k.conbin, k.conrelid) as expression, false as partial,
    t.relname::text as target, case when not pg_table_is_visible(t.oid) then n.nspname::text end as schema,
    (select json_agg(attname order by array_position(k.confkey, attnum))::text
      from pg_attribute where attrelid = k.confrelid and attnum = any(k.confkey)) as targets,
    k.confdeltype in ('c', 'n', 'd') as cascades
  from pg_constraint k left join pg_class t on t.oid = k.confrelid left join pg_namespace n on n.oid = t.relnamespace
  where k.conrelid = any(${tables}) and k.contype in ('c', 'f', 'x')
    and not exists (select from pg_constraint p where p.oid = k.conparentid and p.conrelid = k.conrelid)
  union all
  select i.indrelid::text, c.relname::text, case when i.indisprimary then 'p' else 'u' end,
    concat_ws(' ', array_to_string((i.indkey::int2[])[0:i.indnkeyatts - 1], ' '),
      (select string_agg(m[1], ' ') from regexp_matches(i.indexprs::text, ':varattno ([0-9]+)', 'g') m)),
    null, i.indpred is not null or i.indexprs is not null or not i.indisvalid, null, null, null, null
  from pg_index i join pg_class c on c.oid = i.indexrelid where i.indrelid = any(${tables}) and i.indisunique
  order by 1, 2`;

const idsOf = (ids: string[]): Query => sql`${`{${[...new Set(ids)].join()}}`}::text::oid[]`;

/** A column's type, and then each type under it. */
function layersOf(id: string, types: Map<string, Row>): Row[] {
  const type = types.get(id)!;
  return type.kind === 'd' || type.category === 'A' ? [type, ...layersOf(type.under, types)] : [type];
}

function sizeOf(kind: ColumnKind, baseType: string, modifier: number | undefined): Partial<ColumnType> {
  if (kind === 'integer') return { bits: Number(baseType.at(-1)) * 8 };
  if (modifier === undefined) return {};
  const size = modifier - HEADER_BYTES;
  if (kind === 'text') return { length: size };
  // The scale is a signed number of 11 bits.
  return kind === 'decimal' ? { precision: size >> 16, scale: ((size & 0x7ff) ^ 0x400) - 0x400 } : {};
}

function columnOf(row: Row, layers: Row[]): ColumnInfo {
  const base = layers.at(-1)!;
  const kind = base.kind === 'e' ? 'enum' : (KINDS.get(base.name) ?? 'other');
  const modifier = [row, ...layers].map((each) => Number(each.modifier)).find((each) => each >= 0);
  const arrayAt = layers.findIndex((layer) => layer.kind !== 'd' && layer.category === 'A');
  // What a domain of an array's elements demands is not demanded of the array.
  const own = [row, ...(arrayAt < 0 ? layers : layers.slice(0, arrayAt))];
  const fallback = row.generated ? undefined : own.find((each) => each.fallback)?.fallback;
  return {
    name: row.name,
    type: row.type,
    kind,
    baseType: base.name,
    ...sizeOf(kind, base.name, modifier),
    array: arrayAt >= 0,
    domain: layers.find((layer) => layer.kind === 'd')?.name,
    values: kind === 'enum' ? (JSON.parse(base.labels ?? '[]') as string[]) : undefined,
    nullable: !own.some((each) => isTrue(each.required)),
    default: fallback,
    identity: !!row.identity || !!fallback?.startsWith('nextval('),
    generated: !!row.generated || row.identity === 'a',
    formula: row.generated ? row.fallback : undefined,
    comment: row.comment,
    unreadable: !isTrue(row.readable),
  };
}

function domainChecks(column: string, layers: Row[]): Constraint[] {
  const checks = layers.flatMap((layer) => JSON.parse(layer.checks ?? '[]') as [string, string][]);
  return checks.map(([name, expression]) => ({ name, kind: 'check', columns: [column], expression }));
}

const CONSTRAINT_KINDS: Record<string, Constraint['kind']> = { p: 'primary', u: 'unique', c: 'check', x: 'exclusion' };

function problemOf({ reachable, populated }: Row): string | undefined {
  if (!isTrue(reachable)) return 'this role may not use its schema';
  return isTrue(populated) ? undefined : 'the materialized view has never been refreshed';
}

function tableOf(table: Row, columns: Row[], rules: Row[], types: Map<string, Row>): TableInfo {
  const names = new Map(columns.map(({ number, name }) => [number, name]));
  const constraints: Constraint[] = [];
  const foreignKeys: ForeignKey[] = [];
  for (const { name, kind, numbers = '', expression, partial, schema, target, targets, cascades } of rules) {
    const covered = [...new Set(numbers.split(' '))].flatMap((number) => names.get(number) ?? []);
    if (kind === 'f') {
      const targetColumns = JSON.parse(targets) as string[];
      foreignKeys.push({
        name,
        columns: covered,
        target: { schema, name: target },
        targetColumns,
        cascades: isTrue(cascades),
      });
    } else {
      constraints.push({ name, kind: CONSTRAINT_KINDS[kind], columns: covered, expression, partial: isTrue(partial) });
    }
  }
  for (const { name, typeid } of columns) constraints.push(...domainChecks(name, layersOf(typeid, types)));
  return {
    schema: table.schema,
    name: table.name,
    kind: 'vm'.includes(table.kind) ? 'view' : 'table',
    comment: table.comment,
    columns: columns.map((column) => columnOf(column, layersOf(column.typeid, types))),
    primaryKey: primaryKeyOf(constraints),
    constraints,
    foreignKeys,
    partitionOf: table.parent,
    unwritable: !isTrue(table.writable),
    problem: problemOf(table),
  };
}

export async function readPostgres(db: Database, selection: Selection): Promise<TableInfo[]> {
  const tables = await selectRows(db, tablesQuery(selection));
  if (tables.length === 0) return [];
  const ids = idsOf(tables.map(({ id }) => id));
  const columns = await selectRows(db, columnsQuery(ids));
  const types = await selectRows(db, typesQuery(idsOf(columns.map(({ typeid }) => typeid))));
  const rules = groupRows(await selectRows(db, constraintsQuery(ids)), 'owner');
  const columnsByTable = groupRows(columns, 'owner');
  const typesById = new Map(types.map((type) => [type.id, type]));
  return tables.map((table) =>
    tableOf(table, columnsByTable.get(table.id) ?? [], rules.get(table.id) ?? [], typesById),
  );
}

/** Describes columns whose types are known by their ids, as those of a select are. */
export async function readPostgresTypes(
  db: Database,
  columns: Pick<Row, 'name' | 'typeid' | 'type'>[],
): Promise<ColumnInfo[]> {
  const types = await selectRows(db, typesQuery(idsOf(columns.map(({ typeid }) => typeid))));
  const typesById = new Map(types.map((type) => [type.id, type]));
  return columns.map((column) => columnOf(column, layersOf(column.typeid, typesById)));
}

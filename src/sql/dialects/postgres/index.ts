import { sql } from 'kysely';
import { patternOf, type Spelling } from '../../../data/query/letters.js';
import { randomUUID } from 'node:crypto';
import type { Database, Sql, TextRow } from '../../database.js';
import type { Dialect, JsonSql, JsonStep } from '../dialect.js';
import { pathText } from '../json-path.js';
import { standardSort } from '../texts.js';
import { buckets } from './buckets.js';
import { cancelRequestFor } from './cancel-request.js';
import { planner } from './planner.js';
import { typeOf } from './types.js';

/** Names a server process. Its id alone would also fit one on another replica. */
const processName = (pid: Sql): Sql => sql`${pid} || '@' || extract(epoch from pg_postmaster_start_time())`;

const search = (column: Sql, steps: JsonStep[]): Sql =>
  sql`(to_jsonb(${column}), ${`$${pathText(steps)}`}::text::jsonpath)`;

function arrayText(entries: unknown[]): string {
  const texts = entries.map((entry) => (typeof entry === 'string' ? entry : JSON.stringify(entry)));
  return `{${texts.map((text) => `"${text.replace(/["\\]/g, '\\$&')}"`).join()}}`;
}

const json: JsonSql = {
  valueAt: (column, steps) => sql`jsonb_path_query_first${search(column, steps)}`,
  valuesAt: (column, steps, alias) => ({
    json: sql.id(alias, 'v'),
    from: sql`jsonb_path_query${search(column, steps)} with ordinality as ${sql.id(alias)}(v, n)`,
    positions: [sql.id(alias, 'n')],
  }),
  scalarText: (value) => sql`(${value} #>> '{}')`,
  text: (value) => sql`to_jsonb(${value})::text`,
  list: (text, order) => sql`jsonb_agg(${text} order by ${order})::text`,
  toColumn(value, { table, name, stored }) {
    if (value === null) return null;
    if (stored?.array && stored.kind !== 'other') return arrayText(value as unknown[]);
    if (stored?.kind === 'json') return sql`${JSON.stringify(value)}::text::${sql.raw(stored.baseType)}`;
    // The table's row type turns JSON into whatever else the column is, such as a composite type.
    const row = JSON.stringify({ [name]: value });
    return sql`(jsonb_populate_record(null::${table}, ${row}::text::jsonb)).${sql.id(name)}`;
  },
};

async function* throughCursor(db: Database, select: Sql, size: () => number): AsyncIterable<TextRow[]> {
  const cursor = sql.id(`crosshatch_${randomUUID()}`);
  await sql`declare ${cursor} no scroll cursor for ${select}`.execute(db);
  for (;;) {
    const asked = size();
    const { rows } = await sql<TextRow>`fetch ${sql.lit(asked)} from ${cursor}`.execute(db);
    if (rows.length) yield rows;
    if (rows.length < asked) break;
  }
  await sql`close ${cursor}`.execute(db);
}

/** A database that is not in UTF-8 would refuse most accented letters, but takes their numbers. */
const inAscii = (pattern: string): string =>
  pattern.replace(/[^ -~]/gu, (character) => `\\U${character.codePointAt(0)!.toString(16).padStart(8, '0')}`);

function spells(text: Sql, spelling: Spelling): Sql {
  const writtenOut = (spelling.ligatures ?? []).reduce(
    (inner, [letters, forms]) => sql`regexp_replace(${inner}, ${inAscii(`[${forms}]`)}, ${letters}, 'g')`,
    text,
  );
  return sql`${writtenOut} ~ ${inAscii(patternOf(spelling))}`;
}

export const postgres: Dialect = {
  name: 'postgres',
  typeOf,
  json,
  bytes: {
    of: (column) => column,
    hex: (bytes) => sql`encode(${bytes}, 'hex')`,
    decode: (bytes) => sql`convert_from(${bytes}, 'UTF8')`,
    decodeNumber: (bytes) => sql`convert_from(${bytes}, 'UTF8')::int`,
  },
  buckets,
  concat: (texts) => sql`(${sql.join(texts, sql` || `)})`,
  finds: (text, fragment, isAtStart) =>
    sql`${text} ilike ${`${isAtStart ? '' : '%'}${fragment.replace(/[\\%_]/g, '\\$&')}%`}`,
  spells,
  wholeDigits: (number) => sql`trunc(${number})::numeric::text`,
  sort: standardSort,
  planner,
  hasLateral: true,

  prepare: (query) => query,
  inBatches: throughCursor,
  reading: (db) => db.transaction().setIsolationLevel('repeatable read'),
  writing: (db) => db.transaction(),
  cancelling: {
    // Compiling a statement cannot be cancelled, and takes longer than most pages do.
    identify: sql`select ${processName(sql`pg_backend_pid()`)} as name, set_config('jit', 'off', true) as jit`,
    cancel: (other, name) =>
      sql`select pg_cancel_backend(pid) from pg_stat_activity where ${processName(sql`pid`)} = ${name}`.execute(other),
    requestFor: cancelRequestFor,
  },
  rowLock: sql`for no key update`,
  namedLock: { take: (name) => sql`select 1 as got, pg_advisory_xact_lock(hashtext(${name}))` },
  checkAtOnce: sql`set constraints all immediate`,
  sessions: {
    enter: (settings) =>
      sql`select ${sql.join(settings.map(([name, value]) => sql`pg_catalog.set_config(${name}, ${value}, true)`))}`,
    leaveRole: sql`set local role to default`,
  },
};

import { sql, type CompiledQuery } from 'kysely';
import { patternOf } from '../../../data/query/letters.js';
import type { Database, Sql } from '../../database.js';
import type { Dialect, JsonSql } from '../dialect.js';
import { pathText } from '../json-path.js';
import { streamRows } from '../streaming.js';
import { directionOf, writtenOut } from '../texts.js';
import { buckets } from './buckets.js';
import { text, typeOf } from './types.js';

const LOCK_WAIT_SECONDS = 50;
const MAX_TREE_DEPTH = 1_000_000;

/** Otherwise a session's zone would shift a `timestamp`, and a value that does not fit would be cut in silence. */
const SETTINGS = [
  "time_zone='+00:00'",
  "sql_mode='STRICT_ALL_TABLES'",
  'group_concat_max_len=1073741824',
  'max_sort_length=8192',
  'sort_buffer_size=4194304',
];
// Settings for one statement leave an application's own connections as they were. Each server reads only its comment.
const FOR_MARIADB = `/*M! set statement ${SETTINGS.join()},max_recursive_iterations=${MAX_TREE_DEPTH} for */`;
const FOR_MYSQL = [...SETTINGS, `cte_max_recursion_depth=${MAX_TREE_DEPTH}`]
  .map((each) => `set_var(${each})`)
  .join(' ');
/** When MySQL turns an `exists` over a `json_table` into a join, it finds no rows. */
const NO_SEMIJOIN = "set_var(optimizer_switch='semijoin=off')";

/** The driver escapes with backslashes, which a session with `NO_BACKSLASH_ESCAPES` would take for part of the text. */
function literalOf(value: string): unknown {
  if (!/['"\\\p{Cc}]/u.test(value)) return value;
  const literal = value.includes('\\')
    ? `_utf8mb4 x'${Buffer.from(value).toString('hex')}'`
    : `'${value.replaceAll("'", "''")}'`;
  return { toSqlString: () => literal };
}

/** The driver would spread an array or an object over the statement. */
function toBindable(value: unknown): unknown {
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (typeof value === 'string') return literalOf(value);
  return value && typeof value === 'object' && !(value instanceof Date) ? literalOf(JSON.stringify(value)) : value;
}

function prepare(query: CompiledQuery): CompiledQuery {
  const hints = query.sql.includes('json_table(') ? `${FOR_MYSQL} ${NO_SEMIJOIN}` : FOR_MYSQL;
  return {
    ...query,
    sql: query.sql.replace(/^(select|insert|update|delete)\b/, (verb) => `${FOR_MARIADB} ${verb} /*+ ${hints} */`),
    parameters: query.parameters.map(toBindable),
  };
}

const documentIn = (column: Sql): Sql => sql`if(json_valid(${column}), ${text(column)}, null)`;

/** A `set` is its members with commas between, which none of them can have. */
const setAsJson = (column: Sql): Sql =>
  sql`concat('[', replace(json_quote(nullif(${text(column)}, '')), ',', '","'), ']')`;

const json: JsonSql = {
  ofColumn: (column, stored) => (stored?.array ? setAsJson(column) : column),
  valueAt: (column, steps) => sql`json_extract(${documentIn(column)}, ${`$${pathText(steps)}`})`,
  valuesAt: (column, steps, alias) => ({
    json: sql.id(alias, 'v'),
    from: sql`json_table(${documentIn(column)}, ${`$${pathText(steps)}`}
      columns (n for ordinality, v json path '$')) as ${sql.id(alias)}`,
    // Without a condition on the column, MySQL may take the subquery to be the same for every row.
    belongs: sql`length(${column}) > 0`,
    positions: [sql.id(alias, 'n')],
  }),
  scalarText: (value) => sql`if(json_type(${value}) = 'NULL', null, json_unquote(${value}))`,
  text: documentIn,
  list: (each, order) => sql`concat('[', group_concat(json_quote(${each}) order by ${order}), ']')`,
  toColumn(value, { stored }) {
    if (value === null) return null;
    return stored?.array ? (value as string[]).join() : JSON.stringify(value);
  },
};

function sort(value: Sql, isDescending: boolean, isNullFirst?: boolean): Sql {
  const term = sql`${value} ${directionOf(isDescending)}`;
  // Null is the least of values.
  if (isNullFirst === undefined || isNullFirst !== isDescending) return term;
  return sql`(${value}) is null ${directionOf(isNullFirst)}, ${term}`;
}

/** A connection's id alone would also fit one on another server. */
const SERVER = sql`concat(@@hostname, ':', @@port, ':', @@server_id)`;

async function cancel(other: Database, name: string): Promise<void> {
  const [id, server] = name.split(/@(.*)/);
  const { rows } = await sql`select 1 from dual where cast(${SERVER} as binary) = ${server}`.execute(other);
  if (rows.length) await sql`kill query ${sql.lit(Number(id))}`.execute(other);
}

/** A lock's name is at most 64 characters, and holds for the whole server. */
const lockName = (name: string): Sql => sql`sha1(concat_ws('.', 'crosshatch', database(), ${name}))`;

export const mysql: Dialect = {
  name: 'mysql',
  typeOf,
  json,
  bytes: {
    of: (column) => column,
    hex: (bytes) => sql`hex(${bytes})`,
    decode: text,
    decodeNumber: (bytes) => sql`cast(${bytes} as unsigned)`,
  },
  buckets,
  concat: (texts) => sql`concat(${sql.join(texts)})`,
  finds(value, fragment, isAtStart) {
    const pattern = sql.val(`${isAtStart ? '' : '%'}${fragment.replace(/[!%_]/g, '!$&')}%`);
    return sql`lower(${text(value)}) collate utf8mb4_bin like lower(${text(pattern)}) escape '!'`;
  },
  spells: (value, spelling) =>
    sql`${writtenOut(sql`${text(value)} collate utf8mb4_bin`, spelling)} regexp ${text(sql.val(patternOf(spelling)))} collate utf8mb4_bin`,
  wholeDigits: (number) => text(sql`cast(truncate(${number}, 0) as decimal(65, 0))`),
  sort,

  prepare,
  inBatches: (db, select, size) => streamRows(db, prepare(select.compile(db)), size),
  reading: (db) => db.transaction().setIsolationLevel('repeatable read'),
  writing: (db) => db.transaction().setIsolationLevel('read committed'),
  cancelling: { identify: sql`select concat(connection_id(), '@', ${SERVER}) as name`, cancel },
  rowLock: sql`for update`,
  namedLock: {
    take: (name) => sql`select get_lock(${lockName(name)}, ${LOCK_WAIT_SECONDS}) as got`,
    free: (name) => sql`do release_lock(${lockName(name)})`,
  },
};

// The history table in each database. Times are the database's own, so that all servers agree on them.
import { sql } from 'kysely';
import { CrosshatchError } from '../../base/errors.js';
import type { Database, Sql } from '../database.js';
import type { DialectName } from '../dialects/dialect.js';
import { run } from '../select.js';
import { parseTableName, tableSql } from '../table-name.js';
import { atomically, lockName } from '../transaction.js';

/** That of the column `entry`. Each row says which it is in. */
export const FORMAT = 1;

/** The JSON in the column `entry`. */
export interface StoredEntry {
  fields: string[];
  /** The whole record after the write, or before a delete, since a reader's filter may be about any field. */
  record: Record<string, unknown>;
  /** Of an update: the earlier values of its fields. */
  before?: Record<string, unknown>;
}

interface HistorySql {
  now: Sql;
  /** The column `at`, as ISO 8601 text. */
  atText: Sql;
  create(db: Database, name: string): Promise<unknown>;
}

const INDEXES = { record: 'model, record_key, id', op: 'model, op, id', likeness: 'likeness, id' };

function creating(idType: string, timeType: string): HistorySql['create'] {
  return (db, name) =>
    atomically(db, async (transaction) => {
      // Two processes that create one table at the same time get in each other's way.
      await lockName(transaction, name);
      const columns = sql.raw(`id ${idType}, format smallint not null, table_name text not null, model text not null,
        record_key text not null, op text not null, at ${timeType} not null, author text, likeness text, entry text not null`);
      await run(transaction, sql`create table if not exists ${tableSql(name)} (${columns})`);
      for (const [suffix, indexed] of Object.entries(INDEXES)) {
        const index = sql.id(`${parseTableName(name).at(-1)}_${suffix}`);
        await run(transaction, sql`create index if not exists ${index} on ${tableSql(name)} (${sql.raw(indexed)})`);
      }
    });
}

function createInMysql(db: Database, name: string): Promise<unknown> {
  if (db.isTransaction) {
    const problem = `Making the table "${name}" would commit this transaction`;
    throw new CrosshatchError('unsupported', `${problem}. Call createHistoryTable() outside a transaction first.`);
  }
  const columns = sql`id bigint auto_increment primary key, format smallint not null, table_name text not null,
    model varchar(191) not null, record_key text not null, op varchar(6) not null, at datetime(3) not null, author text,
    likeness varchar(43), entry longtext not null,
    index (model, record_key(191), id), index (model, op, id), index (likeness, id)`;
  return run(
    db,
    sql`create table if not exists ${tableSql(name)} (${columns}) character set utf8mb4 collate utf8mb4_bin`,
  );
}

export const HISTORY_SQL: Record<DialectName, HistorySql> = {
  postgres: {
    now: sql`clock_timestamp()`,
    atText: sql`to_char(h.at at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`,
    create: creating('bigint generated always as identity primary key', 'timestamptz'),
  },
  sqlite: {
    now: sql`strftime('%Y-%m-%dT%H:%M:%fZ')`,
    atText: sql`h.at`,
    create: creating('integer primary key autoincrement', 'text'),
  },
  mysql: {
    now: sql`utc_timestamp(3)`,
    atText: sql`concat(left(date_format(h.at, '%Y-%m-%dT%H:%i:%s.%f'), 23), 'Z')`,
    create: createInMysql,
  },
};

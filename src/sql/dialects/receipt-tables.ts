// The table of request keys in each database. Times are the database's own, so that all servers agree on them.
import { sql } from 'kysely';
import { CrosshatchError } from '../../base/errors.js';
import { KEY_LIFETIME_MS } from '../../data/sources/ledger.js';
import type { Database, Sql } from '../database.js';
import { execute, run } from '../select.js';
import { atomically, lockName } from '../transaction.js';
import type { DialectName } from './dialect.js';

const SWEEP_SIZE = 1000;
const LIFETIME_SECONDS = sql.lit(KEY_LIFETIME_MS / 1000);

export interface ReceiptSql {
  now: Sql;
  create(db: Database, name: string): Promise<unknown>;
  /** Adds an id, format and receipt, unless the id is in use. It waits for any transaction that is adding the same. */
  add(db: Database, table: Sql, row: [string, number, string]): Promise<boolean>;
  /** Deletes some rows that have expired. */
  sweep(db: Database, table: Sql): Promise<unknown>;
}

function withUpserts(now: Sql, expiry: Sql, timeType: Sql, skipLocked: Sql): ReceiptSql {
  return {
    now,
    create: (db, name) =>
      atomically(db, async (transaction) => {
        // Two processes that create one table at the same time get in each other's way.
        await lockName(transaction, name);
        const columns = sql`id text primary key, format smallint not null, receipt text not null, expires ${timeType} not null`;
        const index = sql.id(`${name.split('.').at(-1)}_expires`);
        await run(transaction, sql`create table if not exists ${sql.table(name)} (${columns})`);
        await run(transaction, sql`create index if not exists ${index} on ${sql.table(name)} (expires)`);
      }),
    async add(db, table, row) {
      const upsert = sql`insert into ${table} as r (id, format, receipt, expires) values (${sql.join(row)}, ${expiry})
        on conflict (id) do update set format = excluded.format, receipt = excluded.receipt, expires = excluded.expires
        where r.expires <= ${now} returning 1`;
      return (await run(db, upsert)).length > 0;
    },
    sweep(db, table) {
      const expired = sql`select id from ${table} where expires <= ${now} limit ${SWEEP_SIZE} ${skipLocked}`;
      return run(db, sql`delete from ${table} where id in (${expired})`);
    },
  };
}

const mysql: ReceiptSql = {
  now: sql`utc_timestamp()`,
  create(db, name) {
    if (db.isTransaction) {
      const problem = `Making the table "${name}" would commit this transaction`;
      throw new CrosshatchError('unsupported', `${problem}. Write with a request key outside a transaction first.`);
    }
    const columns = sql`id varchar(43) collate utf8mb4_bin primary key, format smallint not null,
      receipt longtext not null, expires datetime not null, index (expires)`;
    return run(db, sql`create table if not exists ${sql.table(name)} (${columns}) character set utf8mb4`);
  },
  async add(db, table, row) {
    await run(db, sql`delete from ${table} where id = ${row[0]} and expires <= utc_timestamp()`);
    const values = sql`${sql.join(row)}, utc_timestamp() + interval ${LIFETIME_SECONDS} second`;
    const insert = sql`insert ignore into ${table} (id, format, receipt, expires) values (${values})`;
    return !!(await execute(db, insert)).numAffectedRows;
  },
  sweep: (db, table) => run(db, sql`delete from ${table} where expires <= utc_timestamp() limit ${SWEEP_SIZE}`),
};

export const RECEIPT_SQL: Record<DialectName, ReceiptSql> = {
  postgres: withUpserts(
    sql`now()`,
    sql`now() + make_interval(secs => ${LIFETIME_SECONDS})`,
    sql`timestamptz`,
    sql`for update skip locked`,
  ),
  sqlite: withUpserts(sql`datetime()`, sql`datetime('now', ${LIFETIME_SECONDS} || ' seconds')`, sql`datetime`, sql``),
  mysql,
};

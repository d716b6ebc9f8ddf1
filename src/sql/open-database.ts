import { Kysely } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import type { Database } from './database.js';
import { CONNECT_TIMEOUT_MS, POOL_SIZE, type Opened } from './dialects/connection.js';
import { openMysql } from './dialects/mysql/open.js';
import { openPglite, openPostgres } from './dialects/postgres/open.js';
import { openSqlite } from './dialects/sqlite/open.js';
import { setBroker } from './live/feeds.js';
import { migrate, type Migrations } from './migrate.js';
import { sharePool } from './reading.js';

export interface DatabaseOptions {
  /** Applied before the database is handed over. */
  migrations?: Migrations;
  /** The most connections to a PostgreSQL or MySQL server; 10 unless given. */
  poolSize?: number;
}

function connect(location: string, poolSize: number): Promise<Opened> {
  if (/^postgres(ql)?:\/\//i.test(location)) return openPostgres(location, poolSize);
  if (/^(mysql|mariadb):\/\//i.test(location)) return openMysql(location, poolSize);
  if (/^sqlite:/i.test(location)) return openSqlite(location);
  if (location && !location.includes('://')) return openPglite(location);
  // The location is not repeated, because a URL may hold a password.
  throw new CrosshatchError(
    'invalid',
    'A database is a postgres:// URL, a mysql:// URL, "sqlite:FILE", the path of a folder, or "memory:".',
  );
}

/**
 * Opens a pool to a `postgres://` or `mysql://` URL, the SQLite file in `sqlite:FILE`, or embedded PGlite in a folder
 * or in `memory:`. `destroy()` closes it.
 *
 * @remarks
 * A folder can be open in one process at a time. Within that process, all who open it share one database, which closes
 * with the last of them.
 *
 * SIGINT and SIGTERM close the database. An application that handles them itself calls `destroy()`.
 *
 * In SQLite:
 *
 * - A statement cannot be cancelled. A request that waits 10 seconds for its turn is `unavailable`.
 * - Text sorts by code point, unless its column has a collation. A numeric column keeps 15 digits; more are refused.
 * - Dates are read from ISO text, Unix time or Julian days, and written like the column's others. No index serves them.
 * - A deferred foreign key fails a whole batch.
 *
 * In MySQL and MariaDB:
 *
 * - A `datetime` is in UTC, a zero date is empty, and a `binary(16)` is a uuid.
 * - A key that the database makes must be `auto_increment`. For any other, use `nextKey`.
 * - A MyISAM table refuses an atomic batch, and an order that fails may keep some of its lines.
 * - A migration that has changed the schema cannot be undone, and our tables cannot be made inside your transaction.
 */
export async function openDatabase(location = './data', options: DatabaseOptions = {}): Promise<Database> {
  const { dialect, close, connections, broker } = await connect(location, options.poolSize || POOL_SIZE);
  const db = new Kysely({ dialect });
  sharePool(db, connections, location.includes('://') ? CONNECT_TIMEOUT_MS : undefined);
  if (broker) setBroker(db, broker);
  try {
    // Kysely starts its driver with the first connection, and closes only a driver that has started.
    await db.connection().execute(async () => {});
    if (options.migrations) await migrate(db, options.migrations);
  } catch (error) {
    await close();
    throw error;
  }
  return db;
}

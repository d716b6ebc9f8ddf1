import { Kysely, PostgresDialect, type PostgresPool } from 'kysely';
import { CrosshatchError } from '../base/errors.js';
import { CancellingDriver } from './cancel.js';
import type { Database } from './database.js';
import { openEmbedded } from './embedded.js';
import { migrate, type Migrations } from './migrate.js';
import { sharePool } from './reading.js';
import { closeOnShutdown } from './shutdown.js';

export interface DatabaseOptions {
  /** Applied before the database is handed over. */
  migrations?: Migrations;
  /** The most connections to a PostgreSQL server; 10 unless given. */
  poolSize?: number;
}

const POOL_SIZE = 10;
const CONNECT_TIMEOUT_MS = 10_000;
/** How PostgreSQL's codes start when it shuts down, or an administrator ends a session. */
const SESSION_ENDED = '57P';

async function openPool(connectionString: string, max = POOL_SIZE): Promise<PostgresPool> {
  const { default: pg } = await import('pg');
  const pool = new pg.Pool({
    connectionString,
    max,
    allowExitOnIdle: true,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
  });
  // A lost connection fails its query and is replaced. Unheard, its error event would also end the process.
  const ignore = (): void => {};
  pool.on('error', ignore).on('connect', (client) => {
    client.on('error', ignore);
    // The server says goodbye before it closes the socket. In between, the pool would lend the connection again.
    client.connection.on('errorMessage', ({ code }: { code: string }) => {
      if (code.startsWith(SESSION_ENDED)) void client.end();
    });
  });
  try {
    (await pool.connect()).release();
  } catch (cause) {
    await pool.end();
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new CrosshatchError('unavailable', `Cannot connect to PostgreSQL: ${message || code}.`, { cause });
  }
  return pool;
}

const isServer = (location: string): boolean => /^postgres(ql)?:\/\//i.test(location);

function dialectOf(pool: PostgresPool): PostgresDialect {
  const dialect = new PostgresDialect({ pool });
  dialect.createDriver = () => new CancellingDriver(pool);
  return dialect;
}

function connect(location: string, poolSize?: number): Promise<PostgresPool> {
  if (isServer(location)) return openPool(location, poolSize);
  if (location && !location.includes('://')) return openEmbedded(location);
  // The location is not repeated, because a URL may hold a password.
  throw new CrosshatchError('invalid', 'A database is a postgres:// URL, the path of a folder, or "memory:".');
}

/** Opens a pool to a `postgres://` URL, or embedded PGlite in a folder or in `memory:`. `destroy()` closes it. */
export async function openDatabase(location = './data', options: DatabaseOptions = {}): Promise<Database> {
  const pool = await connect(location, options.poolSize);
  const close = closeOnShutdown(() => pool.end());
  const db = new Kysely({ dialect: dialectOf({ connect: () => pool.connect(), end: close }) });
  if (isServer(location)) sharePool(db, options.poolSize || POOL_SIZE, CONNECT_TIMEOUT_MS);
  else sharePool(db, 1);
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

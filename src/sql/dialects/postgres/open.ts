import { PostgresDialect, type PostgresPool } from 'kysely';
import type { Pool } from 'pg';
import { brokerOver } from '../../live/postgres-broker.js';
import { closeOnShutdown } from '../../shutdown.js';
import { CONNECT_TIMEOUT_MS, connectionError, type Opened } from '../connection.js';
import { loadPg } from '../drivers.js';
import { CancellingDriver } from './cancel-request.js';
import { startInMemory } from './embedded.js';
import { openFolder } from './shared-folder.js';

/** How PostgreSQL's codes start when it shuts down, or an administrator ends a session. */
const SESSION_ENDED = '57P';

async function openPool(connectionString: string, max: number): Promise<Pool> {
  const pg = await loadPg();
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
    throw connectionError('PostgreSQL', cause);
  }
  return pool;
}

function opened(given: PostgresPool, connections: number, onClose?: () => void): Opened {
  const close = closeOnShutdown(() => {
    onClose?.();
    return given.end();
  });
  const pool = { connect: () => given.connect(), end: close };
  const dialect = new PostgresDialect({ pool });
  dialect.createDriver = () => new CancellingDriver(pool);
  return { dialect, close, connections };
}

export async function openPostgres(url: string, size: number): Promise<Opened> {
  const pool = await openPool(url, size);
  const broker = brokerOver(url, () => pool);
  return { ...opened(pool, size, broker.close), broker };
}

export async function openPglite(location: string): Promise<Opened> {
  if (location === 'memory:') return opened(await startInMemory(), 1);
  const { pool, broker } = await openFolder(location);
  return { ...opened(pool, 1), broker };
}

import { MysqlDialect, MysqlDriver, type DatabaseConnection, type MysqlPool } from 'kysely';
import type mysql2 from 'mysql2';
import type { Socket } from 'node:net';
import { promisify } from 'node:util';
import { closeOnShutdown } from '../../shutdown.js';
import { CONNECT_TIMEOUT_MS, connectionError, inTime, type Opened } from '../connection.js';
import { loadMysql } from '../drivers.js';

/** The driver escapes values with backslashes, so the server has to read them that way. */
const SET_UP = `set time_zone = '+00:00', autocommit = 1,
  sql_mode = trim(both ',' from replace(concat(@@sql_mode, ','), 'NO_BACKSLASH_ESCAPES,', ''))`;

const socketOf = (connection: object): Socket => (connection as { stream: Socket }).stream;

/** Kysely's driver, in which nobody waits for ever for a connection. */
class PatientDriver extends MysqlDriver {
  override acquireConnection(): Promise<DatabaseConnection> {
    return inTime(super.acquireConnection(), (late) => this.releaseConnection(late as never));
  }
}

async function openPool(uri: string, connectionLimit: number): Promise<mysql2.Pool> {
  const { createPool } = await loadMysql();
  const pool = createPool({
    uri,
    connectionLimit,
    connectTimeout: CONNECT_TIMEOUT_MS,
    supportBigNumbers: true,
    timezone: 'Z',
  });
  pool.on('connection', (connection) => {
    // A lost connection fails its query and is replaced. Unheard, its error event would also end the process.
    connection.on('error', () => {});
    connection.query(SET_UP, (error) => error && connection.destroy());
  });
  // Idle connections do not keep the process alive.
  pool.on('acquire', (connection) => socketOf(connection).ref());
  pool.on('release', (connection) => socketOf(connection).unref());
  try {
    await pool.promise().query('select 1');
  } catch (cause) {
    pool.end(() => {});
    throw connectionError('MySQL', cause);
  }
  return pool;
}

/** Opens a pool to a `mysql://` or `mariadb://` URL, whose query may hold any option of mysql2. */
export async function openMysql(url: string, connections: number): Promise<Opened> {
  const given = await openPool(url, connections);
  const close = closeOnShutdown(async () => {
    // The idle connections would let the process end before they have closed.
    const keepAlive = setTimeout(() => {}, CONNECT_TIMEOUT_MS);
    await promisify(given.end.bind(given))().finally(() => clearTimeout(keepAlive));
  });
  const pool = {
    getConnection: given.getConnection.bind(given),
    end: (done: (error?: unknown) => void) => void close().then(() => done(), done),
  } as MysqlPool;
  const dialect = new MysqlDialect({ pool });
  dialect.createDriver = () => new PatientDriver({ pool });
  return { dialect, close, connections };
}

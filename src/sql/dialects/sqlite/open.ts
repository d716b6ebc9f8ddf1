import type BetterSqlite from 'better-sqlite3';
import {
  CompiledQuery,
  SqliteDialect,
  SqliteDriver,
  type DatabaseConnection,
  type QueryResult,
  type TransactionSettings,
} from 'kysely';
import { setTimeout as sleep } from 'node:timers/promises';
import { CrosshatchError, toError } from '../../../base/errors.js';
import { closeOnShutdown } from '../../shutdown.js';
import { busyError, CONNECT_TIMEOUT_MS, inTime, type Opened } from '../connection.js';
import { loadSqlite } from '../drivers.js';

const RETRY_MS = 10;

const isLocked = (error: unknown): boolean => /^SQLITE_BUSY(_RECOVERY)?$/.test((error as { code: string }).code);

/** Waits while another program has the file locked. SQLite's own way of waiting would stop this whole process. */
async function whenUnlocked<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  const deadline = Date.now() + CONNECT_TIMEOUT_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!isLocked(error)) throw error;
      if (Date.now() > deadline) throw busyError();
      await sleep(RETRY_MS);
    }
  }
}

/** Kysely's driver, in which nobody waits for ever for the one connection. */
class PatientDriver extends SqliteDriver {
  readonly #file: BetterSqlite.Database;

  constructor(file: BetterSqlite.Database, close: () => Promise<void>) {
    super({ database: file });
    this.#file = file;
    this.destroy = close;
  }

  override async acquireConnection(): Promise<DatabaseConnection> {
    const connection = await inTime(super.acquireConnection(), () => this.releaseConnection());
    return {
      executeQuery: <Row>(query: CompiledQuery): Promise<QueryResult<Row>> =>
        whenUnlocked(() => connection.executeQuery<Row>(query)),
      streamQuery: (query, size) => connection.streamQuery(query, size),
    };
  }

  /** A transaction that reads first and writes later would fail, and not wait, if another program wrote between. */
  override async beginTransaction(connection: DatabaseConnection, settings?: TransactionSettings): Promise<void> {
    await connection.executeQuery(
      CompiledQuery.raw(settings?.accessMode === 'read only' ? 'begin' : 'begin immediate'),
    );
  }

  /** Some failures end the transaction themselves, and the failure to end it again would hide them. */
  override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    if (this.#file.inTransaction) await super.rollbackTransaction(connection);
  }
}

async function openFile(path: string): Promise<BetterSqlite.Database> {
  const Sqlite = await loadSqlite();
  let file: BetterSqlite.Database | undefined;
  try {
    file = new Sqlite(path, { timeout: 0 });
    // Only a read shows whether the file is a database.
    await whenUnlocked(() => file!.pragma('schema_version'));
    file.pragma('foreign_keys = on');
    return file;
  } catch (cause) {
    file?.close();
    const [reason] = toError(cause).message.split('\n');
    throw new CrosshatchError('unavailable', `Cannot open the SQLite file "${path}": ${reason}.`, { cause });
  }
}

/** Opens `sqlite:FILE`, and makes the file if it is missing. `sqlite::memory:` has none. */
export async function openSqlite(location: string): Promise<Opened> {
  const path = location.replace(/^sqlite:(\/\/)?/i, '');
  if (!path) throw new CrosshatchError('invalid', 'Name the SQLite file, as in "sqlite:shop.db" or "sqlite::memory:".');
  const file = await openFile(path);
  const dialect = new SqliteDialect({ database: file });
  const close = closeOnShutdown(async () => {
    // Work that is under way gets a while to end.
    const isFree = await driver.acquireConnection().then(Boolean, () => false);
    file.close();
    if (isFree) await driver.releaseConnection();
  });
  const driver = new PatientDriver(file, close);
  dialect.createDriver = () => driver;
  return { dialect, close, connections: 1 };
}

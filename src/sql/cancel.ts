import { PostgresDriver, type DatabaseConnection, type PostgresPool, type PostgresPoolClient } from 'kysely';
import { connect } from 'node:net';
import type { Database } from './database.js';
import { dialectOf } from './dialects/index.js';

const CANCEL_REQUEST_CODE = 80_877_102;
const CANCEL_TIMEOUT_MS = 5000;

/** What `pg` knows of its connection. */
interface Session {
  host: string;
  port: number;
  processID?: number;
  secretKey?: number;
}

const sessions = new WeakMap<DatabaseConnection, Session>();

/** Kysely's driver, which also remembers the client behind each connection. */
export class CancellingDriver extends PostgresDriver {
  readonly #pool: PostgresPool;

  constructor(pool: PostgresPool) {
    super({ pool });
    this.#pool = pool;
  }

  override async acquireConnection(): Promise<DatabaseConnection> {
    const client = await this.#pool.connect();
    const lender = new PostgresDriver({ pool: { connect: () => Promise.resolve(client), end: async () => {} } });
    await lender.init();
    const connection = await lender.acquireConnection();
    sessions.set(connection, client as PostgresPoolClient & Session);
    return connection;
  }
}

/** The protocol's own way to cancel. It needs no free connection, and PgBouncer passes it on. */
function sendCancelRequest({ host, port, processID, secretKey }: Session): Promise<void> {
  const message = Buffer.alloc(16);
  [16, CANCEL_REQUEST_CODE, processID!, secretKey!].forEach((word, index) => message.writeInt32BE(word, index * 4));
  return new Promise((resolve) => {
    const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
    socket.setTimeout(CANCEL_TIMEOUT_MS, () => socket.destroy());
    // The server closes the socket when it has acted. After a failure the statement simply runs on.
    socket.on('error', () => {}).on('close', () => resolve());
    socket.resume().write(message);
  });
}

/**
 * Cancels the statements of one transaction. A server process belongs to a transaction until that ends, also behind
 * PgBouncer. So nobody else's statement is hit, as long as `close()` is awaited before the transaction ends.
 */
export class Canceller {
  readonly #db: Database;
  readonly #session?: Session;
  readonly #process: string;
  readonly #underWay: Promise<unknown>[] = [];
  #isAsking = false;
  #isClosed = false;

  private constructor(db: Database, process: string, session?: Session) {
    this.#db = db;
    this.#process = process;
    this.#session = session;
  }

  static async of(db: Database, transaction: Database, process: string): Promise<Canceller> {
    const session = await transaction
      .getExecutor()
      .provideConnection((connection) => Promise.resolve(sessions.get(connection)));
    return new Canceller(db, process, session);
  }

  /** A cancel that arrives between two statements does nothing, so call this until the work has ended. */
  cancel(): void {
    const isFirst = !this.#underWay.length;
    if (this.#session?.processID) this.#underWay.push(sendCancelRequest(this.#session));
    // A load balancer may have sent the first request to another server.
    if (!this.#session || !isFirst) void this.#cancelBySql();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.allSettled(this.#underWay);
  }

  async #cancelBySql(): Promise<void> {
    if (this.#isAsking) return;
    this.#isAsking = true;
    // It counts as under way only once it has a server process, which may be the one that `close()` is to free.
    const asking = this.#db.transaction().execute(async (other) => {
      if (this.#isClosed) return;
      const statement = dialectOf(other).cancelling!.cancel(other, this.#process);
      this.#underWay.push(statement);
      await statement;
    });
    await Promise.allSettled([asking]);
    this.#isAsking = false;
  }
}

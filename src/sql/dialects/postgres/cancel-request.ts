import { PostgresDriver, type DatabaseConnection, type PostgresPool, type PostgresPoolClient } from 'kysely';
import { connect } from 'node:net';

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

/** There is none for a connection that `CancellingDriver` did not make. */
export function cancelRequestFor(connection: DatabaseConnection): (() => Promise<void>) | undefined {
  const session = sessions.get(connection);
  return session?.processID ? () => sendCancelRequest(session) : undefined;
}

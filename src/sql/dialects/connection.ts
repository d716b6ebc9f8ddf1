// What opening any database needs.
import type { Dialect as KyselyDialect } from 'kysely';
import { CrosshatchError } from '../../base/errors.js';
import type { LiveBroker } from '../../data/changes/broker.js';

export const POOL_SIZE = 10;
/** How long a request waits for a connection. */
export const CONNECT_TIMEOUT_MS = 10_000;

/** An open database, for Kysely. */
export interface Opened {
  dialect: KyselyDialect;
  /** Closes it, also if Kysely has not used it yet. */
  close: () => Promise<void>;
  connections: number;
  /** Reaches the other processes that have it open. */
  broker?: LiveBroker;
}

export const busyError = (): CrosshatchError =>
  new CrosshatchError('unavailable', 'The database is busy. Try again in a moment.');

/** Gives up waiting for a connection after a while. One that comes later is handed straight back. */
export function inTime<Connection>(
  waiting: Promise<Connection>,
  release: (late: Connection) => unknown,
): Promise<Connection> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(busyError());
      waiting.then(release, () => {});
    }, CONNECT_TIMEOUT_MS);
    void waiting.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export function connectionError(database: string, cause: unknown): CrosshatchError {
  const { message, code } = cause as NodeJS.ErrnoException;
  return new CrosshatchError('unavailable', `Cannot connect to ${database}: ${message || code}.`, { cause });
}

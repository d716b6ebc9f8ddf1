// The session of the work that is under way. The handler loads this too, so it imports no database library.
import { AsyncLocalStorage } from 'node:async_hooks';
import { settingsOf, type DatabaseSession } from '../data/sources/session.js';

interface Current {
  settings: [name: string, value: string][];
  /** The transaction that the work is in has been given the settings. */
  isEntered?: boolean;
}

const STORE = Symbol.for('crosshatch-ui.database-session');
const shared = globalThis as { [STORE]?: AsyncLocalStorage<Current | undefined> };

// A loader or bundler may make two copies of this module, and a source that saw no session would show every row.
shared[STORE] ??= new AsyncLocalStorage();
export const sessions = shared[STORE];

/**
 * Runs `work`, in which every read and write of a SQL source on PostgreSQL has a role and settings. They are set for
 * each transaction and end with it, so they never reach the next user of a connection.
 *
 * @remarks
 * `authorize` and your own Kysely queries run as the pool's user. A policy hides rows from `nextKey: 'increment'`, so
 * give such a table a sequence. History shows all the entries of a record that can be read now, and no deleted records.
 */
export function withDatabaseSession<Result>(session: DatabaseSession, work: () => Result): Result {
  return sessions.run({ settings: settingsOf(session) }, work);
}

/** Runs `work` as the pool's own user. */
export const outsideSession = <Result>(work: () => Result): Result => sessions.run(undefined, work);

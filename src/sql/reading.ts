import type { FetchOptions } from '../data/sources/source.js';
import { Canceller } from './cancel.js';
import type { Database } from './database.js';
import { dialectOf } from './dialects/index.js';
import { run, type TextRow } from './select.js';
import { enterSession } from './session.js';
import type { Sql } from './table.js';
import { Turns, type TurnLimits } from './turns.js';

/** Runs one statement of a reading. */
export type Run = (statement: Sql) => Promise<TextRow[]>;

const CANCEL_AGAIN_MS = 250;
/** The size of an application's own pool is not known. `pg` makes one of 10. */
const UNKNOWN_POOL: TurnLimits = { inAll: Infinity, perCaller: 5 };

const turnsByPool = new WeakMap<object, Turns>();

/** The same for every copy of a database, such as one from `withSchema`. */
const poolOf = (db: Database): object => db.getExecutor().adapter;

/** Leaves a connection of a pool for writes, and lets one caller's reads have half. The first size given holds. */
export function sharePool(db: Database, size: number, waitMs?: number): void {
  if (turnsByPool.has(poolOf(db))) return;
  const limits = { inAll: Math.max(1, size - 1), perCaller: Math.max(1, Math.floor(size / 2)), waitMs };
  turnsByPool.set(poolOf(db), new Turns(limits));
}

function turnsOf(db: Database): Turns {
  if (!turnsByPool.has(poolOf(db))) turnsByPool.set(poolOf(db), new Turns(UNKNOWN_POOL));
  return turnsByPool.get(poolOf(db))!;
}

function runnerOf(db: Database, signal?: AbortSignal): Run {
  return async (statement) => {
    signal?.throwIfAborted();
    return run(db, statement);
  };
}

async function cancellingOnAbort<Result>(
  canceller: Canceller,
  signal: AbortSignal,
  work: () => Promise<Result>,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const cancel = (): void => {
    canceller.cancel();
    timer = setTimeout(cancel, CANCEL_AGAIN_MS);
  };
  signal.addEventListener('abort', cancel);
  try {
    return await work();
  } finally {
    signal.removeEventListener('abort', cancel);
    clearTimeout(timer);
    await canceller.close();
  }
}

/** The caller need not wait while the database stops. */
function untilAborted<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal!.reason as Error);
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    void work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}

/**
 * Runs `work` in its turn, on one snapshot of the database, and stops it when the signal is aborted. Inside a caller's
 * transaction it stops only between statements, since cancelling one would undo the transaction.
 */
export async function inReading<Result>(
  db: Database,
  options: FetchOptions,
  work: (run: Run, transaction: Database) => Promise<Result>,
): Promise<Result> {
  const dialect = dialectOf(db);
  const { signal } = options;
  if (db.isTransaction) return enterSession(db, () => work(runnerOf(db, signal), db));

  async function read(transaction: Database): Promise<Result> {
    const run = runnerOf(transaction, signal);
    if (!dialect.cancelling) return work(run, transaction);
    const [{ name }] = await run(dialect.cancelling.identify);
    if (!signal) return work(run, transaction);
    return cancellingOnAbort(await Canceller.of(db, transaction, name!), signal, () => work(run, transaction));
  }

  const endTurn = await turnsOf(db).take(options);
  const reading = dialect.reading(db).execute((transaction) => enterSession(transaction, () => read(transaction)));
  return untilAborted(reading.finally(endTurn), signal);
}

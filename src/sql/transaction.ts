import { sql } from 'kysely';
import { createQueue, type Queue } from '../base/queue.js';
import type { Database } from './database.js';
import { busyError } from './dialects/connection.js';
import { dialectOf } from './dialects/index.js';
import { NO_CHANGE } from './mapping/statement-plugins.js';
import { run } from './select.js';
import { enterSession } from './session.js';

type Work<Result> = (db: Database) => Promise<Result>;

/** Work that is under way in a transaction or a savepoint. */
interface Frame {
  depth: number;
  /** The named locks that the outermost frame has to free. */
  locks: string[];
  /** The transaction is a caller's, and goes on after the outermost frame. */
  isCallers: boolean;
}

/** SQLite and MySQL undo the whole transaction for some failures, so nothing in it may go on. */
class TransactionEnded extends Error {}

const queues = new WeakMap<Database, Queue>();
const frames = new WeakMap<Database, Frame>();

/** `work` gets a copy of the transaction, so that a savepoint within it does not wait for this one to end. */
function inFrame<Result>(transaction: Database, frame: Frame, work: Work<Result>): Promise<Result> {
  const copy = transaction.withPlugin(NO_CHANGE);
  frames.set(copy, frame);
  return work(copy);
}

async function inSavepoint<Result>(db: Database, frame: Frame, work: Work<Result>): Promise<Result> {
  // In MySQL, a savepoint replaces any other of its name.
  const savepoint = sql.raw(`savepoint crosshatch_${frame.depth}`);
  await run(db, savepoint);
  let result: Result;
  try {
    result = await inFrame(db, { ...frame, depth: frame.depth + 1 }, work);
  } catch (cause) {
    await run(db, sql`rollback to ${savepoint}`).catch(() => {
      throw cause instanceof TransactionEnded ? cause : new TransactionEnded('The transaction has ended.', { cause });
    });
    await run(db, sql`release ${savepoint}`);
    throw cause;
  }
  await run(db, sql`release ${savepoint}`);
  return result;
}

async function outermost<Result>(connection: Database, start: (frame: Frame) => Promise<Result>): Promise<Result> {
  const frame: Frame = { depth: 0, locks: [], isCallers: connection.isTransaction };
  const { namedLock } = dialectOf(connection);
  try {
    return await start(frame);
  } catch (error) {
    throw error instanceof TransactionEnded ? error.cause : error;
  } finally {
    // A lost connection has no lock left to free.
    for (const name of namedLock?.free ? frame.locks : [])
      await run(connection, namedLock!.free!(name)).catch(() => {});
  }
}

function inNewTransaction<Result>(connection: Database, work: Work<Result>): Promise<Result> {
  const builder = dialectOf(connection).writing(connection);
  return outermost(connection, (frame) =>
    builder.execute((transaction) => enterSession(transaction, () => inFrame(transaction, frame, work))),
  );
}

/** Does all of `work` or none of it. Inside a caller's transaction, a failure undoes only `work`. */
export function atomically<Result>(db: Database, work: Work<Result>): Promise<Result> {
  if (!db.isTransaction) return db.connection().execute((connection) => inNewTransaction(connection, work));
  // Savepoints nest, so two writes must not overlap.
  if (!queues.has(db)) queues.set(db, createQueue());
  const frame = frames.get(db);
  return queues.get(db)!(() =>
    frame ? inSavepoint(db, frame, work) : enterSession(db, () => outermost(db, (own) => inSavepoint(db, own, work))),
  );
}

/** Inside `atomically`: waits until no other writer holds a name, and holds it. */
export async function lockName(transaction: Database, name: string): Promise<void> {
  const { namedLock } = dialectOf(transaction);
  if (!namedLock) return;
  const [{ got }] = await run(transaction, namedLock.take(name));
  if (!Number(got)) throw busyError();
  frames.get(transaction)?.locks.push(name);
}

/** Inside `atomically`: whether names are freed before the commit, so that only locks on rows keep others waiting. */
export function outlastsNamedLocks(transaction: Database): boolean {
  return !!dialectOf(transaction).namedLock?.free && !!frames.get(transaction)?.isCallers;
}

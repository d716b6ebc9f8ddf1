import { sql } from 'kysely';
import { createQueue, type Queue } from '../base/queue.js';
import type { Database } from './database.js';

const queues = new WeakMap<Database, Queue>();

/** Does all of `work` or none of it. Inside a caller's transaction, a failure undoes only `work`. */
export function atomically<Result>(db: Database, work: (db: Database) => Promise<Result>): Promise<Result> {
  if (!db.isTransaction) return db.transaction().execute(work);
  // Savepoints nest, so two writes must not overlap.
  if (!queues.has(db)) queues.set(db, createQueue());
  return queues.get(db)!(async () => {
    await sql`savepoint crosshatch`.execute(db);
    try {
      return await work(db);
    } catch (error) {
      await sql`rollback to savepoint crosshatch`.execute(db);
      throw error;
    } finally {
      await sql`release savepoint crosshatch`.execute(db);
    }
  });
}

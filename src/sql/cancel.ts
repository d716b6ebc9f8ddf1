import type { Database } from './database.js';
import { dialectOf } from './dialects/index.js';

type Request = () => Promise<void>;

/**
 * Cancels the statements of one transaction. A server process belongs to a transaction until that ends, also behind
 * PgBouncer. So nobody else's statement is hit, as long as `close()` is awaited before the transaction ends.
 */
export class Canceller {
  readonly #db: Database;
  readonly #request?: Request;
  readonly #process: string;
  readonly #underWay: Promise<unknown>[] = [];
  #isAsking = false;
  #isClosed = false;

  private constructor(db: Database, process: string, request?: Request) {
    this.#db = db;
    this.#process = process;
    this.#request = request;
  }

  static async of(db: Database, transaction: Database, process: string): Promise<Canceller> {
    const request = await transaction
      .getExecutor()
      .provideConnection((connection) => Promise.resolve(dialectOf(db).cancelling!.requestFor?.(connection)));
    return new Canceller(db, process, request);
  }

  /** A cancel that arrives between two statements does nothing, so call this until the work has ended. */
  cancel(): void {
    const isFirst = !this.#underWay.length;
    if (this.#request) this.#underWay.push(this.#request());
    // A load balancer may have sent the first request to another server.
    if (!this.#request || !isFirst) void this.#cancelBySql();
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

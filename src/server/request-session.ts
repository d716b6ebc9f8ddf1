import { isSame } from '../base/values.js';
import type { DatabaseSession } from '../data/sources/session.js';
import type * as Store from '../sql/session-store.js';

/** The database session that the grants of one request ask for. */
export class RequestSession {
  readonly #asked: DatabaseSession[] = [];
  #hasBegun = false;
  #store?: typeof Store;

  /** Takes note of a grant's session. Work that has begun without it, or with another, may have seen too much. */
  add(session: DatabaseSession | undefined): void {
    if (!session || this.#asked.some((known) => isSame(known, session))) return;
    if (this.#hasBegun) refuseSeveral();
    this.#asked.push(session);
  }

  /** Runs what reads or writes sources. */
  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#hasBegun = true;
    if (this.#asked.length === 0) return work();
    if (this.#asked.length > 1) refuseSeveral();
    // Only now, since a handler without sessions needs nothing of Node's.
    this.#store ??= await import('../sql/session-store.js');
    return this.#store.withDatabaseSession(this.#asked[0], work);
  }

  /** Runs `authorize`, which may well read a table that the role cannot. */
  outside<Result>(work: () => Result): Result {
    return this.#store ? this.#store.outsideSession(work) : work();
  }

  /** The same batches. A response's stream asks for them from wherever it is read, outside the session. */
  around<Batch>(batches: AsyncIterable<Batch>): AsyncIterable<Batch> {
    const iterator = batches[Symbol.asyncIterator]();
    const inSession: AsyncIterator<Batch> = {
      next: () => this.run(() => iterator.next()),
      return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
    };
    return { [Symbol.asyncIterator]: () => inSession };
  }
}

function refuseSeveral(): never {
  throw new Error('authorize gave one request several database sessions. Give the same for every model and action.');
}

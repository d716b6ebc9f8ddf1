import { CrosshatchError } from '../base/errors.js';
import type { FetchOptions } from '../data/sources/source.js';

export interface TurnLimits {
  /** The reads that run at once. */
  inAll: number;
  /** The same, for one caller. */
  perCaller: number;
  /** How long a read waits for its turn; for ever unless given. */
  waitMs?: number;
}

interface Waiter {
  caller?: string;
  start(): void;
}

/** Decides which read gets a connection next: the oldest of the caller who has the fewest. */
export class Turns {
  readonly #limits: TurnLimits;
  readonly #waiting = new Set<Waiter>();
  /** The caller of each read that is running. */
  readonly #running: (string | undefined)[] = [];

  constructor(limits: TurnLimits) {
    this.#limits = limits;
  }

  /** Waits for a turn, and returns the function that ends it. */
  take({ signal, caller }: FetchOptions): Promise<() => void> {
    const { waitMs } = this.#limits;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leave = (): void => {
        this.#waiting.delete(waiter);
        clearTimeout(timer);
        signal?.removeEventListener('abort', giveUp);
      };
      const giveUp = (): void => {
        leave();
        const isBusy = new CrosshatchError('unavailable', 'The database is busy. Try again in a moment.');
        reject(signal?.aborted ? (signal.reason as Error) : isBusy);
      };
      const start = (): void => {
        leave();
        this.#running.push(caller);
        resolve(() => this.#end(caller));
      };
      const waiter = { caller, start };
      const timer = waitMs && setTimeout(giveUp, waitMs);
      signal?.addEventListener('abort', giveUp);
      this.#waiting.add(waiter);
      this.#startNext();
    });
  }

  #end(caller: string | undefined): void {
    const free = (): void => {
      this.#running.splice(this.#running.indexOf(caller), 1);
      this.#startNext();
    };
    // An embedded database blocks the process, so aborts that arrived meanwhile are still to be heard.
    if (this.#waiting.size) setImmediate(free);
    else free();
  }

  #startNext(): void {
    const { inAll, perCaller } = this.#limits;
    if (this.#running.length >= inAll) return;
    let next: Waiter | undefined;
    let fewest = Infinity;
    for (const waiter of this.#waiting) {
      const held = this.#running.filter((caller) => caller === waiter.caller).length;
      const hasItsShare = waiter.caller !== undefined && held >= perCaller;
      if (hasItsShare || held >= fewest) continue;
      next = waiter;
      fewest = held;
    }
    next?.start();
  }
}

import { toError } from '../base/errors.js';
import type { Transfer } from './send.js';

export type UploadState = 'waiting' | 'sending' | 'done' | 'failed' | 'cancelled' | 'refused';

/** One file in a queue. */
export interface UploadEntry {
  readonly file: File;
  readonly state: UploadState;
  /** How many bytes have gone. */
  readonly sent: number;
  /** Why it failed or was refused. */
  readonly error?: Error;
  /** It was cancelled or got no answer, but so late that the receiver may have stored it. */
  readonly mayHaveArrived?: boolean;
  /** What the server answered, or the handler returned. */
  readonly response?: unknown;
}

interface QueueHost {
  concurrency(): number;
  send(transfer: Transfer, entry: UploadEntry): Promise<unknown>;
  onChange(entry: UploadEntry): void;
}

/** Files on their way, a bounded number at a time, in the order that they came. */
export class UploadQueue {
  readonly #host: QueueHost;
  readonly #entries = new Set<UploadEntry>();
  /** The waiting entries that may start when there is room. */
  readonly #released = new Set<UploadEntry>();
  readonly #running = new Map<UploadEntry, AbortController>();
  /** The running entries that the receiver may have whole. */
  readonly #inDoubt = new Set<UploadEntry>();

  constructor(host: QueueHost) {
    this.#host = host;
  }

  get entries(): UploadEntry[] {
    return [...this.#entries];
  }

  /** With a `refusal`, the file is listed but never sent. */
  add(file: File, refusal?: Error): UploadEntry {
    const entry: UploadEntry = { file, state: refusal ? 'refused' : 'waiting', sent: 0, error: refusal };
    this.#entries.add(entry);
    return entry;
  }

  /** Lets an entry go: one that waits, or one that failed or was cancelled. */
  start(entry: UploadEntry): void {
    if (!this.#entries.has(entry) || !['waiting', 'failed', 'cancelled'].includes(entry.state)) return;
    this.#released.add(entry);
    this.#change(entry, { state: 'waiting', sent: 0, error: undefined });
    this.#advance();
  }

  cancel(entry: UploadEntry): void {
    if (entry.state === 'waiting' || entry.state === 'sending') this.#finish(entry, { state: 'cancelled' });
  }

  remove(entry: UploadEntry): void {
    this.#entries.delete(entry);
    this.cancel(entry);
  }

  /** Waits for the caller to finish, so that cancelling one entry after another starts none of them. */
  #advance(): void {
    queueMicrotask(() => {
      for (const entry of this.#released) {
        if (this.#running.size >= Math.max(1, this.#host.concurrency() || 1)) break;
        void this.#send(entry);
      }
    });
  }

  async #send(entry: UploadEntry): Promise<void> {
    const attempt = new AbortController();
    const isCurrent = (): boolean => this.#running.get(entry) === attempt;
    const onProgress = (sent: number): void => {
      if (isCurrent()) this.#change(entry, { sent });
    };
    const onDoubt = (mayHaveArrived: boolean): void => {
      if (!isCurrent()) return;
      if (mayHaveArrived) this.#inDoubt.add(entry);
      else this.#inDoubt.delete(entry);
    };
    this.#released.delete(entry);
    this.#running.set(entry, attempt);
    this.#change(entry, { state: 'sending' });
    let outcome: Partial<UploadEntry>;
    try {
      const response = await this.#host.send({ file: entry.file, signal: attempt.signal, onProgress, onDoubt }, entry);
      outcome = { state: 'done', sent: entry.file.size, response };
    } catch (error) {
      outcome = { state: 'failed', error: toError(error) };
    }
    if (isCurrent()) this.#finish(entry, outcome);
  }

  #finish(entry: UploadEntry, outcome: Partial<UploadEntry>): void {
    const attempt = this.#running.get(entry);
    this.#running.delete(entry);
    this.#released.delete(entry);
    const wasInDoubt = this.#inDoubt.delete(entry);
    const isDone = outcome.state === 'done';
    if (!isDone) attempt?.abort();
    // A retry that fails does not take back what an earlier attempt delivered.
    this.#change(entry, { ...outcome, mayHaveArrived: !isDone && (wasInDoubt || !!entry.mayHaveArrived) });
    this.#advance();
  }

  #change(entry: UploadEntry, changes: Partial<UploadEntry>): void {
    this.#host.onChange(Object.assign(entry, changes));
  }
}

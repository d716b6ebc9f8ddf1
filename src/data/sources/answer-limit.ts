// How long to wait for a server, or for a source that is an application's own and may never answer.
import { CrosshatchError } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';

export const SAVE_TIMEOUT_MS = 30_000;
/** An upload gets the time that it takes at 20 kB a second. */
const BYTES_PER_MS = 20;
/** A longer delay makes a timer fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

function bytesIn(value: unknown, depth = 0): number {
  if (value instanceof Blob) return value.size;
  if (depth > 4 || !(Array.isArray(value) || isRecord(value))) return 0;
  return Object.values<unknown>(value).reduce<number>((sum, member) => sum + bytesIn(member, depth + 1), 0);
}

/** The time limit for a write of some values. 0 is no limit. */
export const timeFor = (values: unknown, timeout: number): number =>
  timeout && timeout + bytesIn(values) / BYTES_PER_MS;

interface LimitOptions {
  /** Ends the wait early. */
  signal?: AbortSignal | null;
  message?: string;
}

/** Rejects with `timeout`, and aborts the work's signal, if the work has not ended in time. 0 is no limit. */
export function answerWithin<Answer>(
  timeout: number,
  work: (signal: AbortSignal) => Answer | Promise<Answer>,
  { signal: outer, message = 'There was no answer in time.' }: LimitOptions = {},
): Promise<Answer> {
  const clock = new AbortController();
  const signal = outer ? AbortSignal.any([outer, clock.signal]) : clock.signal;
  const expire = (): void => clock.abort(new CrosshatchError('timeout', message));
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const timer = timeout > 0 && timeout <= LONGEST_DELAY ? setTimeout(expire, timeout) : undefined;
    const stop = (): void => {
      clearTimeout(timer);
      reject(signal.reason as Error);
    };
    signal.addEventListener('abort', stop);
    void (async () => work(signal))()
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        signal.removeEventListener('abort', stop);
      });
  });
}

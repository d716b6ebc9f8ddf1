// How long an element waits for a source, which may be an application's own and never answer.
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

/** Rejects with `timeout`, and aborts the signal, if the work has not ended in time. 0 is no limit. */
export async function answerWithin<Answer>(
  timeout: number,
  work: (signal: AbortSignal) => Answer | Promise<Answer>,
): Promise<Answer> {
  const waiting = new AbortController();
  if (!(timeout > 0)) return work(waiting.signal);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise<never>((_resolve, reject) => {
    const expire = (): void => {
      const error = new CrosshatchError('timeout', 'There was no answer in time.');
      reject(error);
      waiting.abort(error);
    };
    timer = setTimeout(expire, Math.min(timeout, LONGEST_DELAY));
  });
  try {
    return await Promise.race([work(waiting.signal), expiry]);
  } finally {
    clearTimeout(timer);
  }
}

import { CrosshatchError } from '../../base/errors.js';

/** The longest delay that `setTimeout` takes. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Gives up on `work` after a time, or when `outer` aborts, even if it ignores the signal that it is given. */
export function withTimeLimit<Result>(
  milliseconds: number,
  outer: AbortSignal | null | undefined,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const clock = new AbortController();
  const signal = outer ? AbortSignal.any([outer, clock.signal]) : clock.signal;
  function expire(): void {
    const message = `The server did not answer within ${milliseconds / 1000} s. Check the connection, and try again.`;
    clock.abort(new CrosshatchError('timeout', message));
  }
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const timer = milliseconds > MAX_DELAY_MS ? undefined : setTimeout(expire, milliseconds);
    const stop = (): void => {
      clearTimeout(timer);
      reject(signal.reason as Error);
    };
    signal.addEventListener('abort', stop);
    void work(signal)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        signal.removeEventListener('abort', stop);
      });
  });
}

/** How long a reader may hold one batch before the rest is fetched without it. */
const PATIENCE_MS = 1000;
const MAX_BATCHES_AHEAD = 500;

/**
 * The same batches. A server drops a reading that stalls, so while the reader is slow, as one that writes each record
 * is, they are fetched ahead and kept. `stop` must end a request that is under way.
 */
export async function* readAhead<T>(
  batches: AsyncIterable<T>,
  stop: () => void,
  patience = PATIENCE_MS,
): AsyncGenerator<T> {
  const iterator = batches[Symbol.asyncIterator]();
  const ahead: Promise<IteratorResult<T>>[] = [];
  let newest: Promise<IteratorResult<T> | undefined> = Promise.resolve(undefined);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isClosed = false;

  function fetchAhead(count: number): void {
    while (ahead.length < count) {
      const step = newest.then((before) => (before && (before.done || isClosed) ? before : iterator.next()));
      // The reader meets a failure when it gets that far.
      step.catch(() => {});
      ahead.push(step);
      newest = step;
    }
  }

  try {
    for (;;) {
      fetchAhead(1);
      const { done, value } = (await ahead.shift()!) as { done?: boolean; value: T };
      if (done) return;
      timer = setTimeout(() => fetchAhead(MAX_BATCHES_AHEAD), patience);
      yield value;
      clearTimeout(timer);
    }
  } finally {
    clearTimeout(timer);
    isClosed = true;
    if (ahead.length > 0) stop();
    await iterator.return?.();
  }
}

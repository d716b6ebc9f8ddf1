const SLICE_MS = 6;

/**
 * Lets the page paint and answer input. A message is used because timers are clamped, and because
 * `scheduler.yield()` resumes ahead of painting.
 */
export function yieldToPage(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Long work, written as a generator that yields wherever it may be paused. */
export type Work<Result = void> = Generator<void, Result, void>;

/** Advances `work` for a few milliseconds, or to its end if that comes first. */
export function runSlice<Result>(work: Work<Result>): IteratorResult<void, Result> {
  const deadline = performance.now() + SLICE_MS;
  let step = work.next();
  while (!step.done && performance.now() < deadline) step = work.next();
  return step;
}

/** Runs `work` to its end without freezing the page. An abort rejects with the signal's reason. */
export async function runInSlices<Result>(work: Work<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const step = runSlice(work);
    if (step.done) return step.value;
    await yieldToPage();
  }
}

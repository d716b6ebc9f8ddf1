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

/** Waits until the page has nothing else to do, or where that cannot be known, for a frame's time. */
export function whenIdle(): Promise<unknown> {
  return new Promise((resolve) =>
    'requestIdleCallback' in globalThis ? requestIdleCallback(resolve) : setTimeout(resolve, 16),
  );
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
export async function runInSlices<Result>(
  work: Work<Result>,
  signal?: AbortSignal,
  pause: () => Promise<unknown> = yieldToPage,
): Promise<Result> {
  for (;;) {
    signal?.throwIfAborted();
    const step = runSlice(work);
    if (step.done) return step.value;
    await pause();
  }
}

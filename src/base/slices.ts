const SLICE_MS = 6;
/** Short of what browsers call a long task. */
const LONGEST_SLICE_MS = 40;
let nextSliceMs = SLICE_MS;

/** One for all, since making a channel takes far longer than sending through it. */
let channel: MessageChannel | undefined;
const waiting: (() => void)[] = [];

function resumeNext(): void {
  waiting.shift()!();
  // A port with a listener would keep Node running.
  if (waiting.length === 0) channel!.port1.onmessage = null;
}

/** Node delivers a thousand messages in a row before it turns to its timers and sockets, so it needs another way. */
const { setImmediate } = globalThis as { setImmediate?: (resume: () => void) => unknown };

function nextTask(): Promise<void> {
  if (setImmediate) return new Promise((resolve) => setImmediate(resolve));
  return new Promise((resolve) => {
    channel ??= new MessageChannel();
    const { port1, port2 } = channel;
    waiting.push(resolve);
    port1.onmessage = resumeNext;
    port2.postMessage(null);
  });
}

/**
 * Lets the page paint and answer input. Messages are used because timers are clamped, and because
 * `scheduler.yield()` resumes ahead of painting. It takes two, since timers that fell due queue behind the first.
 */
export function yieldToPage(): Promise<void> {
  return nextTask().then(nextTask);
}

/** Waits until the page has nothing else to do, but not for ever. Where that cannot be known, waits a frame's time. */
export function whenIdle(): Promise<IdleDeadline | void> {
  return new Promise((resolve) =>
    'requestIdleCallback' in globalThis ? requestIdleCallback(resolve, { timeout: 500 }) : setTimeout(resolve, 16),
  );
}

/** Pauses between slices that can wait. A browser calls back once in each idle spell, which has room for several. */
export function idlePauses(): () => Promise<void> {
  let spell: IdleDeadline | void;
  return async () => {
    if (spell && spell.timeRemaining() > SLICE_MS) await yieldToPage();
    else spell = await whenIdle();
  };
}

/** Long work, written as a generator that yields wherever it may be paused. */
export type Work<Result = void> = Generator<void, Result, void>;

/** For work that would otherwise get too little of a busy page's time. */
export function lengthenNextSlice(milliseconds: number): void {
  nextSliceMs = Math.min(LONGEST_SLICE_MS, nextSliceMs + milliseconds);
}

/** Advances `work` for a few milliseconds. It stops sooner at the end, or once it has done enough. */
export function runSlice<Result>(work: Work<Result>, isEnough?: () => boolean): IteratorResult<void, Result> {
  const deadline = performance.now() + nextSliceMs;
  nextSliceMs = SLICE_MS;
  let step = work.next();
  while (!step.done && performance.now() < deadline && !isEnough?.()) step = work.next();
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

/** For long work that cannot be a generator. Await the returned function often, and it pauses when a slice is over. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let deadline = performance.now() + SLICE_MS;
  return async () => {
    signal?.throwIfAborted();
    if (performance.now() < deadline) return;
    await yieldToPage();
    deadline = performance.now() + SLICE_MS;
  };
}

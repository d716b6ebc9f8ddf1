import { runInSlices, type Work } from '../../../../base/slices.js';

/** Whether the item at an index contradicts what is kept about it. */
export type HasChanged = (index: number) => boolean;

interface RecheckHost {
  /** Waits for a moment in which the page has nothing better to do. */
  pause(): Promise<unknown>;
  onChangeFound(): void;
}

const SAMPLE_SIZE = 256;
const ROWS_BETWEEN_PAUSES = 1024;

function findsChange(hasChanged: HasChanged, from: number, to: number, stride: number): boolean {
  try {
    for (let index = from; index < to; index += stride) if (hasChanged(index)) return true;
    return false;
  } catch {
    return true; // It could be read before.
  }
}

function* findsAnyChange(hasChanged: HasChanged, length: number): Work<boolean> {
  for (let from = 0; from < length; from += ROWS_BETWEEN_PAUSES) {
    if (findsChange(hasChanged, from, Math.min(length, from + ROWS_BETWEEN_PAUSES), 1)) return true;
    yield;
  }
  return false;
}

/** Looks for items that were changed in place without a word to the grid: in a sample at once, and in all when idle. */
export class Recheck {
  readonly #host: RecheckHost;
  #running?: AbortController;

  constructor(host: RecheckHost) {
    this.#host = host;
  }

  /** Says whether the sample is as it was. If so, the host hears of any change that is found later. */
  start(length: number, hasChanged: HasChanged): boolean {
    this.stop();
    // An odd stride meets both the even rows and the odd.
    if (findsChange(hasChanged, 0, length, Math.floor(length / SAMPLE_SIZE) | 1)) return false;
    this.#running = new AbortController();
    const { signal } = this.#running;
    this.#checkAll(findsAnyChange(hasChanged, length), signal).catch((error) => {
      if (!signal.aborted) throw error;
    });
    return true;
  }

  stop(): void {
    this.#running?.abort();
  }

  async #checkAll(work: Work<boolean>, signal: AbortSignal): Promise<void> {
    const pause = (): Promise<unknown> => this.#host.pause();
    await pause();
    if ((await runInSlices(work, signal, pause)) && !signal.aborted) this.#host.onChangeFound();
  }
}

import { describeValue } from '../../../base/errors.js';
import { keyAtPath } from '../../../base/paths.js';
import { runInSlices, whenIdle } from '../../../base/slices.js';
import { findDuplicateKey } from '../../../data/rows/duplicate-keys.js';

/** Past this many items, the search waits until the first screen is drawn. */
const CHECK_AT_ONCE_UP_TO = 10_000;

/** Warns, once, of rows that share a key. */
export class KeyCheck {
  #hasWarned = false;

  #search?: AbortController;

  start(items: readonly unknown[], keyPath: string): void {
    this.stop();
    if (this.#hasWarned) return;
    this.#search = new AbortController();
    // It is only advice, so neither an abort nor a failure is passed on.
    this.#warn(items, keyPath, this.#search.signal).catch(() => {});
  }

  stop(): void {
    this.#search?.abort();
  }

  async #warn(items: readonly unknown[], keyPath: string, signal: AbortSignal): Promise<void> {
    if (items.length > CHECK_AT_ONCE_UP_TO) await whenIdle();
    const key = await runInSlices(findDuplicateKey(items, keyAtPath(keyPath)), signal, whenIdle);
    if (key === undefined) return;
    this.#hasWarned = true;
    console.warn(
      `<x-grid> found a duplicate key: several rows have the ${keyPath} ${describeValue(key)}, and will be selected together. Set key-path to a unique member.`,
    );
  }
}

import { MANY_ROWS } from '../../../base/bulk-readers.js';
import { describeValue } from '../../../base/errors.js';
import type { Key } from '../../../base/keys.js';
import { keyAtPath } from '../../../base/paths.js';
import { runInSlices, whenIdle } from '../../../base/slices.js';

function duplicateAmongFew(items: readonly unknown[], keyPath: string): Key | undefined {
  const seen = new Set<Key>();
  return items.map(keyAtPath(keyPath)).find((key) => key !== undefined && seen.size === seen.add(key).size);
}

/** It waits until the first screen is drawn. */
async function duplicateAmongMany(
  items: readonly unknown[],
  keyPath: string,
  signal: AbortSignal,
): Promise<Key | undefined> {
  await whenIdle();
  const { findDuplicateKey } = await import('../../../data/rows/duplicate-keys.js');
  return runInSlices(findDuplicateKey(items, keyAtPath(keyPath)), signal, whenIdle);
}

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
    const isMany = items.length > MANY_ROWS;
    const key = await (isMany ? duplicateAmongMany(items, keyPath, signal) : duplicateAmongFew(items, keyPath));
    if (key === undefined) return;
    this.#hasWarned = true;
    console.warn(
      `<x-grid> found a duplicate key: several rows have the ${keyPath} ${describeValue(key)}, and will be selected together. Set key-path to a unique member.`,
    );
  }
}

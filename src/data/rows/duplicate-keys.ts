import { isKey, type Key } from '../../base/keys.js';
import type { Reader } from '../../base/paths.js';
import type { Work } from '../../base/slices.js';

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

const BITS_PER_ITEM = 16;

/**
 * Finds a key that two items share. A `Set` of a million keys is large, and stalls as it grows. So a first pass marks
 * each key's hash in a bitmap, and only the few keys whose bit was taken go into one.
 */
export function* findDuplicateKey<T>(items: readonly T[], readKey: Reader<T>): Work<Key | undefined> {
  const bitCount = items.length * BITS_PER_ITEM;
  const bits = new Uint8Array(bitCount / 8);
  const suspects = new Set<unknown>();
  // Chance accounts for half as many at most. Past that, a duplicate is among them.
  const enough = 1000 + items.length / BITS_PER_ITEM;
  for (let index = 0; index < items.length && suspects.size < enough; index++) {
    if (index % 1024 === 1023) yield;
    const key = readKey(items[index]);
    if (!isKey(key)) continue;
    const bit = hashOf(String(key)) % bitCount;
    if (bits[bit >>> 3] & (1 << (bit & 7))) suspects.add(key);
    bits[bit >>> 3] |= 1 << (bit & 7);
  }

  const seen = new Set<unknown>();
  for (let index = 0; index < items.length; index++) {
    if (index % 1024 === 1023) yield;
    const key = readKey(items[index]);
    if (seen.has(key)) return key as Key;
    if (suspects.has(key)) seen.add(key);
  }
  return undefined;
}

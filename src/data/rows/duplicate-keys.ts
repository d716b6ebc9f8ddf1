import { isKey, type Key } from '../../base/keys.js';
import type { Reader } from '../../base/paths.js';
import type { Work } from '../../base/slices.js';

function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

/** Finds a key that two items share. It keeps a table of its own, since a `Set` of a million stalls as it grows. */
export function* findDuplicateKey<T>(items: readonly T[], readKey: Reader<T>): Work<Key | undefined> {
  const { length } = items;
  // Each slot holds an item's index plus one.
  const slots = new Uint32Array(2 * length + 1);
  for (let index = 0; index < length; index++) {
    if (index % 1024 === 1023) yield;
    const key = readKey(items[index]);
    if (!isKey(key)) continue;
    let slot = hashOf(String(key)) % slots.length;
    for (; slots[slot]; slot = (slot + 1) % slots.length) if (readKey(items[slots[slot] - 1]) === key) return key;
    slots[slot] = index + 1;
  }
  return undefined;
}

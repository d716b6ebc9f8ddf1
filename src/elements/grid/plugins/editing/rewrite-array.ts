import type { Key } from '../../../../base/keys.js';
import { readPath } from '../../../../base/paths.js';
import type { EditHost } from './host.js';
import { withValue } from '../../shared/edits/with-value.js';

/** In a nested tree, a new item needs a new parent to hold it, and so on up to the root. */
function addAncestors({ data }: EditHost, path: string, newer: Map<Key, unknown>): void {
  const successors = new Map<unknown, unknown>();
  // Children come after their parents.
  for (const { key, item } of [...data.latest.loaded()].reverse()) {
    const children = readPath(item, path);
    if (Array.isArray(children) && children.some((child) => successors.has(child))) {
      const renewed = children.map((child: unknown) => successors.get(child) ?? child);
      newer.set(key, withValue(newer.get(key) ?? item, path, renewed));
    }
    if (newer.has(key)) successors.set(item, newer.get(key));
  }
}

/** Gives the grid new `items` that hold the newer rows. `newer` gains the rows that had to be copied for it. */
export function rewriteArray(host: EditHost, newer: Map<Key, unknown>): void {
  const { origin, childrenPath } = host;
  const { items, given, keyOf } = origin;
  if (childrenPath) addAncestors(host, childrenPath, newer);
  origin.adopt(items!.map((item, index) => newer.get(keyOf(item, index)) ?? item));
  // The rows are not sorted and filtered anew: one that is being worked on must not move away.
  origin.given = given;
}

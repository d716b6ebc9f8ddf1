import type { Key } from '../../../../base/keys.js';
import { readPath } from '../../../../base/paths.js';
import type { BuiltInContext } from '../../contract/context.js';
import { withValue } from '../../shared/edits/with-value.js';

/** In a nested tree, a new item needs a new parent to hold it, and so on up to the root. */
export function addAncestors({ results }: BuiltInContext, path: string, newer: Map<Key, unknown>): void {
  const successors = new Map<unknown, unknown>();
  // Children come after their parents.
  for (const { key, item } of [...results.latest.loaded()].reverse()) {
    const children = readPath(item, path);
    if (Array.isArray(children) && children.some((child) => successors.has(child))) {
      const renewed = children.map((child: unknown) => successors.get(child) ?? child);
      newer.set(key, withValue(newer.get(key) ?? item, path, renewed));
    }
    if (newer.has(key)) successors.set(item, newer.get(key));
  }
}

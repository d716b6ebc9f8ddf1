import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import type { Key } from '../../../../base/keys.js';
import { keyAtPath, pathReader } from '../../../../base/paths.js';
import type { Work } from '../../../../base/slices.js';
import type { KeyReader } from '../../../../data/rows/row-model.js';
import { cycleAt } from './tree-row.js';

export const NODES_BETWEEN_PAUSES = 1024;
const MAX_NODES = 5_000_000;

/** Every record of a tree in memory. A node is an index; the roots' parent is the node after the last. */
export interface Forest {
  items: unknown[];
  keys: Key[];
  parents: number[];
  levels: ArrayLike<number>;
  /** By key. A nested forest has this only once it is needed. */
  nodes?: Map<unknown, number>;
}

/** The roots keep their indexes, which are the keys of those that have none. */
export function* forestOfNested(roots: readonly unknown[], path: string, keyOf: KeyReader): Work<Forest> {
  const childrenOf = pathReader(path);
  const items = [...roots];
  const keys: Key[] = [];
  const parents = items.map(() => -1);
  const levels = items.map(() => 0);
  const branches = new Set<unknown>();
  for (let node = 0; node < items.length; node++) {
    if (node % NODES_BETWEEN_PAUSES === 0) yield;
    const item = items[node];
    keys.push(keyOf(item, node));
    const children = childrenOf(item) ?? [];
    if (!Array.isArray(children)) {
      throw new CrosshatchError('invalid', `"${path}" must hold an array of children, not ${describeValue(children)}.`);
    }
    if (children.length === 0) continue;
    // An object may stand in two places, as long as one is not below the other.
    for (let above = branches.has(item) ? parents[node] : -1; above >= 0; above = parents[above]) {
      if (items[above] === item) throw cycleAt(keys[above]);
    }
    branches.add(item);
    for (const child of children) {
      items.push(child);
      parents.push(node);
      levels.push(levels[node] + 1);
    }
    if (items.length > MAX_NODES) throw new CrosshatchError('limit', `A nested tree can have ${MAX_NODES} rows.`);
  }
  return { items, keys, levels, parents: parents.fill(items.length, 0, roots.length) };
}

/** A record whose parent is not in the array is a root, so that it is not lost from sight. */
export function* forestOfLinked(records: readonly unknown[], path: string, keyOf: KeyReader): Work<Forest> {
  const parentOf = keyAtPath(path);
  const items = [...records];
  const top = items.length;
  const keys: Key[] = [];
  const nodes = new Map<unknown, number>();
  for (let node = 0; node < top; node++) {
    if (node % NODES_BETWEEN_PAUSES === 0) yield;
    keys[node] = keyOf(items[node], node);
    nodes.set(keys[node], node);
  }
  const parents: number[] = [];
  for (let node = 0; node < top; node++) {
    if (node % NODES_BETWEEN_PAUSES === 0) yield;
    parents.push(nodes.get(parentOf(items[node])) ?? top);
  }
  return { items, keys, parents, nodes, levels: yield* levelsOf(parents, keys) };
}

function* levelsOf(parents: number[], keys: Key[]): Work<Int32Array> {
  const [UNKNOWN, ON_THE_WAY] = [-2, -3];
  const levels = new Int32Array(parents.length + 1).fill(UNKNOWN).fill(-1, parents.length);
  const way: number[] = [];
  for (let start = 0; start < parents.length; start++) {
    if (start % NODES_BETWEEN_PAUSES === 0) yield;
    let node = start;
    for (; levels[node] === UNKNOWN; node = parents[node]) {
      levels[node] = ON_THE_WAY;
      way.push(node);
    }
    if (levels[node] === ON_THE_WAY) throw cycleAt(keys[node]);
    for (let level = levels[node]; way.length > 0;) levels[way.pop()!] = ++level;
  }
  return levels;
}

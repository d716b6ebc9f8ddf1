const SLOTS = 4096;
const NONE = -1;

/** Gives the node that a value leads to from a parent, when that is not known yet. `place` is the value's own. */
type Grow = (parent: number, value: unknown, place: number) => number;

/** Quick, and good enough for the few values that rows are grouped by. */
function hashOfText(text: string): number {
  const { length } = text;
  return length === 0 ? 0 : (text.charCodeAt(0) * 31 + text.charCodeAt(length - 1)) * 31 + length;
}

const slotOf = (parent: number, hash: number): number => (Math.imul(parent, 613) + hash) & (SLOTS - 1);

/**
 * Leads records down a tree of numbered nodes, by one value for each level. The steps that were taken lately are kept
 * in a small table, which answers several times faster than a `Map`.
 */
export class Branches {
  readonly #grow: Grow;
  /** By parent, and then by value. */
  readonly #children: (Map<unknown, number> | undefined)[] = [];
  /** The same by time, since each record may have a `Date` of its own. */
  readonly #childrenByTime: (Map<unknown, number> | undefined)[] = [];
  readonly #recentParents = new Int32Array(SLOTS).fill(NONE);
  readonly #recentChildren = new Int32Array(SLOTS);
  readonly #recentValues = new Array<unknown>(SLOTS).fill(null);

  constructor(grow: Grow) {
    this.#grow = grow;
  }

  /** Moves each of `nodes` to the child that the value at the same place leads to. */
  descend(nodes: Int32Array, values: readonly unknown[]): void {
    const [parents, children, recent] = [this.#recentParents, this.#recentChildren, this.#recentValues];
    for (let place = 0; place < nodes.length; place++) {
      const parent = nodes[place];
      const value = values[place];
      let slot: number;
      let isSame: boolean;
      // Each type has a comparison of its own, which engines then make without a call.
      if (typeof value === 'string') {
        slot = slotOf(parent, hashOfText(value));
        isSame = parents[slot] === parent && recent[slot] === value;
      } else if (typeof value === 'number') {
        slot = slotOf(parent, value | 0);
        isSame = parents[slot] === parent && recent[slot] === value;
      } else {
        slot = slotOf(parent, +(value === true));
        isSame = parents[slot] === parent && recent[slot] === value;
      }
      if (!isSame) {
        children[slot] = this.#find(parent, value, place);
        parents[slot] = parent;
        recent[slot] = value;
      }
      nodes[place] = children[slot];
    }
  }

  #find(parent: number, value: unknown, place: number): number {
    const isDate = value instanceof Date;
    // A step by any other object would hardly be taken again.
    if (!isDate && typeof value === 'object' && value !== null) return this.#grow(parent, value, place);
    const byParent = isDate ? this.#childrenByTime : this.#children;
    const key = isDate ? value.getTime() : value;
    const children = byParent[parent] ?? new Map<unknown, number>();
    let child = children.get(key);
    if (child === undefined) {
      child = this.#grow(parent, value, place);
      byParent[parent] = children.set(key, child);
    }
    return child;
  }
}

import type { Work } from '../../../../base/slices.js';
import type { ArrayQuery } from '../../../../data/rows/array-rows.js';
import { sortWhole } from '../../../../data/rows/sort-whole.js';
import { NODES_BETWEEN_PAUSES, type Forest } from './forest.js';

const [ANCESTOR, MATCH] = [1, 2];
export const NO_NODE = -1;

/** A forest as one query sees it: the matches and their ancestors, with siblings in order. */
export class Arrangement {
  readonly forest: Forest;
  /** The roots' parent. */
  readonly top: number;
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  readonly childCount: Uint32Array;
  readonly laterSiblings: Uint32Array;
  readonly #kept: Uint8Array;

  private constructor(forest: Forest) {
    this.forest = forest;
    this.top = forest.items.length;
    const size = this.top + 1;
    this.firstChild = new Int32Array(size).fill(NO_NODE);
    this.nextSibling = new Int32Array(size);
    this.childCount = new Uint32Array(size);
    this.laterSiblings = new Uint32Array(size);
    this.#kept = new Uint8Array(size).fill(ANCESTOR, this.top);
  }

  static *of(forest: Forest, { test, order }: Omit<ArrayQuery<unknown>, 'keyOf'>): Work<Arrangement> {
    const arrangement = new Arrangement(forest);
    const nodes = yield* arrangement.#keep(test);
    if (order) yield* sortWhole(forest.items, nodes, order);
    yield* arrangement.#link(nodes);
    return arrangement;
  }

  matches(node: number): boolean {
    return this.#kept[node] === MATCH;
  }

  /** The nodes below `from` in reading order, going into those that `enters` allows. */
  *list(from: number, enters: (node: number) => boolean = () => true): Work<number[]> {
    const { firstChild, nextSibling } = this;
    const { parents } = this.forest;
    const nodes: number[] = [];
    for (let node = firstChild[from]; node !== NO_NODE;) {
      if (nodes.push(node) % NODES_BETWEEN_PAUSES === 0) yield;
      if (firstChild[node] !== NO_NODE && enters(node)) node = firstChild[node];
      else {
        while (nextSibling[node] === NO_NODE && parents[node] !== from) node = parents[node];
        node = nextSibling[node];
      }
    }
    return nodes;
  }

  *#keep(test: ((item: unknown) => boolean) | undefined): Work<Uint32Array> {
    const { items, parents } = this.forest;
    const kept = this.#kept;
    for (let node = 0; node < this.top; node++) {
      if (node % NODES_BETWEEN_PAUSES === 0) yield;
      if (test && !test(items[node])) continue;
      kept[node] = MATCH;
      for (let above = parents[node]; !kept[above]; above = parents[above]) kept[above] = ANCESTOR;
    }
    const nodes = new Uint32Array(this.top);
    let count = 0;
    for (let node = 0; node < this.top; node++) if (kept[node]) nodes[count++] = node;
    return nodes.subarray(0, count);
  }

  *#link(nodes: Uint32Array): Work {
    for (let at = nodes.length - 1; at >= 0; at--) {
      if (at % NODES_BETWEEN_PAUSES === 0) yield;
      const node = nodes[at];
      const parent = this.forest.parents[node];
      this.nextSibling[node] = this.firstChild[parent];
      this.firstChild[parent] = node;
      this.laterSiblings[node] = this.childCount[parent]++;
    }
  }
}

import { toError } from '../../../../base/errors.js';
import type { Key } from '../../../../base/keys.js';
import { runInSlices, runSlice, yieldToPage, type Work } from '../../../../base/slices.js';
import { ArrayRows } from '../../../../data/rows/array-rows.js';
import { rowsBetween, type Row, type RowModel } from '../../../../data/rows/row-model.js';
import type { RowsRequest } from '../../contract/hooks.js';
import { Arrangement, NO_NODE } from './arrangement.js';
import { NODES_BETWEEN_PAUSES, type Forest } from './forest.js';
import type { IsOpen, Tree, TreeRow } from './tree-row.js';

interface NodeRow extends TreeRow {
  readonly node: number;
}

/** A tree that is all in memory. Its rows are a list of nodes, made anew in slices whenever one opens or closes. */
export class ArrayTree implements Tree {
  readonly shape = 'tree';

  error: Error | undefined;
  /** There once it is built. The next query can start from it. */
  forest?: Forest;

  readonly #request: Pick<RowsRequest, 'test' | 'order' | 'onChange'>;
  readonly #plant: () => Work<Forest>;
  #arrangement?: Arrangement;
  #matches?: RowModel;
  #isOpen: IsOpen;
  /** What `#next` was listed for, or else `#nodes`. */
  #listedFor?: IsOpen;
  #nodes: number[] = [];
  #next?: number[];
  #work?: Work;
  #running = false;
  #paused = true;

  constructor(
    forest: Forest | undefined,
    plant: () => Work<Forest>,
    request: Pick<RowsRequest, 'test' | 'order' | 'onChange'>,
    isOpen: IsOpen,
  ) {
    this.forest = forest;
    this.#plant = plant;
    this.#request = request;
    this.#isOpen = isOpen;
  }

  get count(): number {
    return this.#nodes.length;
  }

  get counted(): boolean {
    return !!this.#listedFor && (this.count > 0 || !this.#next);
  }

  get busy(): boolean {
    return !!this.#next || this.#hasWork;
  }

  get #hasWork(): boolean {
    return !this.error && this.#listedFor !== this.#isOpen;
  }

  rowAt(index: number): TreeRow | undefined {
    const node = this.#nodes[index] as number | undefined;
    return node === undefined ? node : this.#describe(node, this.forest!.parents[this.#nodes[index + 1]] === node);
  }

  parentIndexOf(index: number): number {
    return this.#nodes.lastIndexOf(this.forest!.parents[this.#nodes[index]], index);
  }

  setOpen(isOpen: IsOpen): void {
    this.#isOpen = isOpen;
    void this.#run();
  }

  reshape(indexes: number[]): number[] | undefined {
    const [before, nodes] = [this.#nodes, this.#next];
    if (!nodes) return undefined;
    this.#nodes = nodes;
    this.#next = undefined;
    const { parents, keys } = this.forest!;
    return indexes.map((index) => {
      let shown = before[index];
      for (let above = parents[shown]; above < keys.length; above = parents[above]) {
        if (!this.#listedFor!(keys[above])) shown = above;
      }
      return Math.max(0, nodes.indexOf(shown));
    });
  }

  show(): void {
    this.#paused = false;
    void this.#run();
  }

  read(from: number, to: number): Promise<Row[]> {
    return Promise.resolve(rowsBetween(this, from, to));
  }

  *loaded(): Iterable<Row> {
    this.#workUntil(() => this.forest);
    const { items = [], keys = [] } = this.forest ?? {};
    for (let node = 0; node < items.length; node++) yield { item: items[node], key: keys[node] };
  }

  flat(): RowModel {
    this.#workUntil(() => this.#matches);
    if (!this.#matches) throw this.error!;
    return this.#matches;
  }

  replace(key: Key, item: unknown): void {
    this.#workUntil(() => this.forest);
    const { forest } = this;
    if (forest) forest.nodes ??= new Map(forest.keys.map((each, at) => [each, at]));
    const node = forest?.nodes?.get(key);
    if (node !== undefined) forest!.items[node] = item;
    this.#matches?.replace(key, item);
  }

  retry(): void {
    this.error = undefined;
    void this.#run();
  }

  pause(): void {
    this.#paused = true;
  }

  async descendantsOf(row: TreeRow): Promise<Row[]> {
    const { items, keys } = this.forest!;
    const nodes = await runInSlices(this.#arrangement!.list((row as NodeRow).node));
    return nodes.map((node) => ({ item: items[node], key: keys[node] }));
  }

  everyChild(row: TreeRow, test: (child: Row) => boolean): Promise<boolean> {
    const { firstChild, nextSibling, forest } = this.#arrangement!;
    let node = firstChild[(row as NodeRow).node];
    while (node !== NO_NODE && test({ item: forest.items[node], key: forest.keys[node] })) node = nextSibling[node];
    return Promise.resolve(node === NO_NODE);
  }

  keysAbove(test: (row: Row) => boolean): Set<Key> {
    const { items = [], keys = [], parents = [] } = this.forest ?? {};
    const found = new Set<Key>();
    for (let node = 0; node < items.length; node++) {
      if (!test({ item: items[node], key: keys[node] })) continue;
      for (let above = parents[node]; above < keys.length && !found.has(keys[above]); above = parents[above]) {
        found.add(keys[above]);
      }
    }
    return found;
  }

  #describe(node: number, expanded: boolean): NodeRow {
    const { forest, childCount, laterSiblings, top } = this.#arrangement!;
    const parent = forest.parents[node];
    const describeParent = (): NodeRow => this.#describe(parent, true);
    return {
      node,
      item: forest.items[node],
      key: forest.keys[node],
      level: forest.levels[node],
      position: childCount[parent] - laterSiblings[node] - 1,
      siblings: childCount[parent],
      expandable: childCount[node] > 0,
      expanded,
      get parent() {
        return parent === top ? undefined : describeParent();
      },
    };
  }

  /** The first slice runs at once, so a small tree is ready before it is drawn. */
  async #run(): Promise<void> {
    if (this.#running) return;
    this.#running = true;
    while (this.#hasWork && !this.#paused) {
      this.#runSlice();
      if (this.#hasWork) await yieldToPage();
    }
    this.#running = false;
  }

  /** For a caller that cannot wait. */
  #workUntil(isDone: () => unknown): void {
    while (!isDone() && this.#hasWork) this.#runSlice();
  }

  #runSlice(): void {
    try {
      this.#work ??= this.#allWork();
      if (!runSlice(this.#work).done) return;
    } catch (error) {
      this.error = toError(error);
    }
    this.#work = undefined;
    this.#request.onChange();
  }

  *#allWork(): Work {
    this.forest ??= yield* this.#plant();
    const { forest } = this;
    this.#arrangement ??= yield* Arrangement.of(forest, this.#request);
    const arrangement = this.#arrangement;
    this.#matches ??= yield* listMatches(arrangement);
    const isOpen = this.#isOpen;
    this.#next = yield* arrangement.list(arrangement.top, (node) => isOpen(forest.keys[node]));
    this.#listedFor = isOpen;
  }
}

function* listMatches(arrangement: Arrangement): Work<RowModel> {
  const { forest } = arrangement;
  const items: unknown[] = [];
  const keys: Key[] = [];
  for (const node of yield* arrangement.list(arrangement.top)) {
    if (!arrangement.matches(node)) continue;
    keys.push(forest.keys[node]);
    if (items.push(forest.items[node]) % NODES_BETWEEN_PAUSES === 0) yield;
  }
  return new ArrayRows(items, { keyOf: (_, index) => keys[index] }, () => {});
}

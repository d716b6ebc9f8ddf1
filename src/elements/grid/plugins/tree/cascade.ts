import type { ReactiveControllerHost } from 'lit';
import type { Key } from '../../../../base/keys.js';
import { Watch } from '../../../../base/watch.js';
import type { Row } from '../../../../data/rows/row-model.js';
import { applyRowChange, type ChangeRowsHost } from '../../selection/change-rows.js';
import { ancestorsOf, type Tree, type TreeRow } from './tree-row.js';

export interface CascadeHost extends ReactiveControllerHost, ChangeRowsHost {
  readonly status: { fail(error: unknown, retry: () => void): void };
}

/** What a gesture asked for. */
export interface Choice {
  tree: Tree;
  rows: readonly TreeRow[];
  selected: boolean;
  dropped: readonly TreeRow[];
  /** Whether a filter hides rows, so that the children that show may not be all. */
  filtered: boolean;
  /** Whether the choice still makes sense once its rows have been read. */
  holds(): boolean;
}

/** Makes a row's descendants follow its selection, and a parent follow its children. */
export class Cascade {
  readonly #host: CascadeHost;
  readonly #inputs = new Watch();
  #aboveSelected = new Set<Key>();
  #queue = Promise.resolve();
  #waiting = 0;

  constructor(host: CascadeHost) {
    this.#host = host;
  }

  get busy(): boolean {
    return this.#waiting > 0;
  }

  /** Whether a row has a selected descendant. `revision` changes when the tree may know more rows. */
  hasSelectedBelow(tree: Tree, key: Key, revision: number): boolean {
    const { selector } = this.#host;
    if (this.#inputs.changed(tree, selector.current, revision)) {
      this.#aboveSelected = selector.current.isEmpty ? new Set() : tree.keysAbove((row) => selector.has(row));
    }
    return this.#aboveSelected.has(key);
  }

  /** Choices take effect in the order they were made, each whole or not at all. */
  choose(choice: Choice): void {
    this.#waiting++;
    this.#queue = this.#queue
      .then(() => this.#apply(choice))
      .catch((error: unknown) => this.#host.status.fail(error, () => this.choose(choice)))
      .finally(() => {
        this.#waiting--;
        this.#host.requestUpdate();
      });
  }

  async #apply(choice: Choice): Promise<void> {
    const { selector } = this.#host;
    const { tree, rows, selected, dropped } = choice;
    const removed = selected ? dropped : [...rows, ...dropped];
    const off = await withDescendants(tree, removed);
    for (const ancestor of removed.flatMap(ancestorsOf)) off.set(ancestor.key, ancestor);
    const on = await withDescendants(tree, selected ? rows : []);
    if (selected && !choice.filtered) {
      const willBeSelected = (row: Row): boolean => on.has(row.key) || (!off.has(row.key) && selector.has(row));
      const ancestors = new Map(rows.flatMap(ancestorsOf).map((row) => [row.key, row]));
      for (const row of [...ancestors.values()].sort((a, b) => b.level - a.level)) {
        if (!on.has(row.key) && (await tree.everyChild(row, willBeSelected))) on.set(row.key, row);
      }
    }
    if (choice.holds()) applyRowChange(this.#host, [...on.values()], true, [...off.values()]);
  }
}

async function withDescendants(tree: Tree, rows: readonly TreeRow[]): Promise<Map<Key, Row>> {
  const found = new Map<Key, Row>();
  for (const row of rows) {
    if (found.has(row.key)) continue;
    found.set(row.key, row);
    for (const below of await tree.descendantsOf(row)) found.set(below.key, below);
  }
  return found;
}

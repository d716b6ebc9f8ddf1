import type { Key } from '../../../../base/keys.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { BuiltInContext } from '../../contract/context.js';
import { applyRowChange } from '../../selection/change-rows.js';
import { ancestorsOf, type Tree, type TreeRow } from './tree-row.js';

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
  readonly #grid: BuiltInContext;
  #aboveSelected?: Set<Key>;
  #queue = Promise.resolve();
  #waiting = 0;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return this.#waiting > 0;
  }

  /** Whether a row has a selected descendant. */
  hasSelectedBelow(tree: Tree, key: Key): boolean {
    const { selector } = this.#grid;
    this.#aboveSelected ??= selector.current.isEmpty ? new Set() : tree.keysAbove((row) => selector.has(row));
    return this.#aboveSelected.has(key);
  }

  /** The selection has changed, or the tree may know other rows. */
  invalidate(): void {
    this.#aboveSelected = undefined;
  }

  /** Choices take effect in the order they were made, each whole or not at all. */
  choose(choice: Choice): void {
    this.#waiting++;
    this.#queue = this.#queue
      .then(() => this.#apply(choice))
      .catch((error: unknown) => this.#grid.fail(error, () => this.choose(choice)))
      .finally(() => {
        this.#waiting--;
        this.#grid.requestUpdate();
      });
  }

  async #apply(choice: Choice): Promise<void> {
    const { selector } = this.#grid;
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
    if (choice.holds()) applyRowChange(this.#grid, [...on.values()], true, [...off.values()]);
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

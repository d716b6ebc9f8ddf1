import type { Cell } from './table.js';

const CAPACITY = 2048;

/**
 * Gives one copy of each value that a column repeats. Most columns repeat a few, and millions of copies cost memory
 * and make the garbage collector hold up the page.
 */
export class CellPool {
  #cells: Map<Cell, Cell> | undefined = new Map();
  #hitsOverMisses = 0;

  share(cell: Cell): Cell {
    const cells = this.#cells;
    if (!cells) return cell;
    const known = cells.get(cell);
    if (known !== undefined) {
      this.#hitsOverMisses++;
      return known;
    }
    if (cells.size < CAPACITY) cells.set(cell, cell);
    else if (--this.#hitsOverMisses < 0) this.#cells = undefined;
    return cell;
  }
}

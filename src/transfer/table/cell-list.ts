import type { Cell } from './table.js';

const BLOCK_LENGTH = 8192;
const MAX_SHARED = 2048;

/**
 * Gathers a column of any length without holding up the page. It fills blocks, since long arrays would all grow at the
 * same row, and keeps one copy of each value that repeats, since millions of copies burden the garbage collector.
 */
export class CellList {
  readonly #fullBlocks: Cell[][] = [];
  #block: Cell[] = [];
  #shared: Map<Cell, Cell> | undefined = new Map();
  #hitsOverMisses = 0;
  #length = 0;

  /** Rows come in order. Those that are passed over are empty. */
  set(row: number, cell: Cell): void {
    while (this.#length < row) this.#push('');
    this.#push(this.#share(cell));
  }

  /** Gives the cells of all the rows, and forgets them. */
  take(rowCount: number): Cell[] {
    while (this.#length < rowCount) this.#push('');
    return ([] as Cell[]).concat(...this.#fullBlocks.splice(0), this.#block.splice(0));
  }

  #push(cell: Cell): void {
    this.#length++;
    if (this.#block.push(cell) < BLOCK_LENGTH) return;
    this.#fullBlocks.push(this.#block);
    this.#block = [];
  }

  #share(cell: Cell): Cell {
    const shared = this.#shared;
    if (!shared) return cell;
    const known = shared.get(cell);
    if (known !== undefined) {
      this.#hitsOverMisses++;
      return known;
    }
    if (shared.size < MAX_SHARED) shared.set(cell, cell);
    else if (--this.#hitsOverMisses < 0) this.#shared = undefined;
    return cell;
  }
}

import type { Work } from '../../base/slices.js';

const [LINE_FEED, RETURN, SPACE, QUOTE] = [...'\n\r "'].map((character) => character.charCodeAt(0));
const STEP_LENGTH = 1 << 16;

/** Counts a table's cells as `TableCollector` does, but many times faster, since it makes no rows of the text. */
export class CellCounter {
  count: number;
  readonly #separator: number;
  readonly #width: number;
  #column = 0;
  /** How many cells the row has up to its last value. */
  #rowLength = 0;
  #isQuoted = false;
  /** At the start of a cell, and after a closing mark, which may be the first of a pair. */
  #mayOpenQuote = true;

  constructor(separator: string, width: number) {
    this.#separator = separator.charCodeAt(0);
    this.#width = width;
    // The header's cells do not count.
    this.count = -width;
  }

  *read(piece: string): Work {
    for (let start = 0; start < piece.length; start += STEP_LENGTH) {
      this.#scan(piece, start, Math.min(start + STEP_LENGTH, piece.length));
      yield;
    }
  }

  #scan(text: string, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE && (this.#isQuoted || this.#mayOpenQuote)) {
        this.#isQuoted = !this.#isQuoted;
        this.#mayOpenQuote = true;
      } else if (code === this.#separator && !this.#isQuoted) {
        this.#column++;
        this.#mayOpenQuote = true;
      } else if (code > SPACE) {
        this.#rowLength = this.#column + 1;
        this.#mayOpenQuote = false;
      } else if ((code === LINE_FEED || code === RETURN) && !this.#isQuoted) {
        this.#endRow();
      }
    }
  }

  #endRow(): void {
    if (this.#rowLength > 0) this.count += Math.max(this.#rowLength, this.#width);
    this.#column = 0;
    this.#rowLength = 0;
    this.#mayOpenQuote = true;
  }
}

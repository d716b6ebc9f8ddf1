// Quotation marks are all that CSV has to mark text with. `writeCsv` puts them around text that would be taken for a
// number, a date or a flag. Where such text holds the separator, and so needs them anyway, it quotes the header too.
import { looksTyped } from '../table/looks-typed.js';
import { guard, unguard } from './formulas.js';

const NEEDS_QUOTES = /["\r\n,;\t|]|^\s|\s$/;
const [QUOTE, APOSTROPHE] = [...`"'`].map((mark) => mark.charCodeAt(0));

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export function textCell(text: string): string {
  const safe = guard(text);
  return NEEDS_QUOTES.test(safe) || looksTyped(safe) ? quote(safe) : safe;
}

/** Whether text would be given another type in spite of its quotes, as `"1,5"` would between commas. */
export const needsMarkedHeader = (text: string, separator: string): boolean =>
  text.includes(separator) && looksTyped(text);

export const markedHeader = (header: string): string => quote(guard(header));

/**
 * Finds the columns that a file's quotation marks and guards show to be text. They show that only in a file that is
 * quoted as `writeCsv` does it, and not in one that quotes whatever it has.
 */
export class QuotedColumns {
  readonly #indexes = new Set<number>();
  /** The columns whose header has quotes for which no cell has shown a reason yet. */
  readonly #unexplained = new Set<number>();
  readonly #separator: string;
  #isTelling = true;
  #isPastHeader = false;

  constructor(separator: string) {
    this.#separator = separator;
  }

  get indexes(): ReadonlySet<number> {
    return this.#isTelling && this.#unexplained.size === 0 ? this.#indexes : new Set();
  }

  /** Goes through `text` in step with the rows that were parsed from it. */
  note(text: string, rows: string[][], mayHaveMarks: boolean): void {
    if (mayHaveMarks && !text.includes('\r\n')) this.#isTelling = false;
    let at = 0;
    for (const cells of rows) {
      if (!this.#isTelling) return;
      if (mayHaveMarks) at = this.#noteRow(text, at, cells);
      this.#isPastHeader = true;
    }
  }

  /** Returns where the next row starts. */
  #noteRow(text: string, start: number, cells: string[]): number {
    let at = start;
    let quotedCount = 0;
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const first = text.charCodeAt(at);
      if (first === QUOTE) {
        this.#noteQuoted(cell, index);
        quotedCount++;
        at += cell.includes('"') ? quote(cell).length - cell.length : 2;
      } else if (first === APOSTROPHE && looksTyped(unguard(cell.trimEnd()))) this.#indexes.add(index);
      at += cell.length + 1;
    }
    if (text[at - 1] === '\r') at++;
    const endsAsWritten = text[at - 2] === '\r' || at >= text.length;
    const quotesAllHeaders = !this.#isPastHeader && this.#unexplained.size > 0 && quotedCount === cells.length;
    if (!endsAsWritten || quotesAllHeaders) this.#isTelling = false;
    return at;
  }

  #noteQuoted(cell: string, index: number): void {
    if (cell.includes(this.#separator)) {
      if (this.#unexplained.has(index) && looksTyped(unguard(cell))) {
        this.#unexplained.delete(index);
        this.#indexes.add(index);
      }
      return;
    }
    if (this.#indexes.has(index) && /\d/.test(cell)) return;
    if (looksTyped(unguard(cell))) {
      // A header such as "2026" says nothing of the cells below it.
      if (this.#isPastHeader) this.#indexes.add(index);
    } else if (NEEDS_QUOTES.test(cell)) return;
    else if (this.#isPastHeader) this.#isTelling = false;
    else this.#unexplained.add(index);
  }
}

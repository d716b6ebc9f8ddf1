import { looksTyped } from '../table/infer.js';
import { guard, unguard } from './formulas.js';

const NEEDS_QUOTES = /["\r\n,;\t|]|^\s|\s$/;

const quote = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** Text that would be taken for a number, a date or a flag is quoted too. That is all that CSV has to mark it with. */
export function textCell(text: string): string {
  const safe = guard(text);
  return NEEDS_QUOTES.test(safe) || looksTyped(safe) ? quote(safe) : safe;
}

/**
 * Finds the columns that a file's quotation marks and guards show to be text. They show that only in a file that is quoted as
 * `writeCsv` does it, and not in one that quotes whatever it has.
 */
export class QuotedColumns {
  readonly indexes = new Set<number>();
  readonly #separator: string;
  #isTelling = true;

  constructor(separator: string) {
    this.#separator = separator;
  }

  /** Goes through `text` in step with the rows that were parsed from it. */
  note(text: string, rows: string[][]): void {
    if (!text.includes('\r\n')) this.#giveUp();
    let at = 0;
    for (const cells of rows) {
      for (let index = 0; index < cells.length && this.#isTelling; index++) {
        const cell = cells[index];
        const isQuoted = text[at] === '"';
        if (isQuoted) this.#noteQuoted(cell, index);
        else if (cell.startsWith("'") && looksTyped(unguard(cell.trimEnd()))) this.indexes.add(index);
        at += (isQuoted ? quote(cell) : cell).length + 1;
      }
      if (!this.#isTelling) return;
      if (text[at - 1] === '\r') at++;
      const endsAsWritten = text.startsWith('\r\n', at - 2);
      if (!endsAsWritten && at < text.length) this.#giveUp();
    }
  }

  #noteQuoted(cell: string, index: number): void {
    if (cell.includes(this.#separator)) return;
    if (this.indexes.has(index) && /\d/.test(cell)) return;
    if (looksTyped(unguard(cell))) this.indexes.add(index);
    else if (!NEEDS_QUOTES.test(cell)) this.#giveUp();
  }

  #giveUp(): void {
    this.#isTelling = false;
    this.indexes.clear();
  }
}

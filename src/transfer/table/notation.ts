import type { Work } from '../../base/slices.js';
import { ROWS_PER_STEP, type Cell } from './table.js';

/** Gives a text's value in its standard spelling, or `undefined` if it cannot be read. */
export type Reading = (text: string) => string | undefined;

/** How people write one kind of value. There are two conventions, and a column keeps to one of them. */
export interface Notation {
  /** Matches text that is in the standard spelling under both conventions. Most cells end here. */
  plain: RegExp;
  readings: [Reading, Reading];
  /** Which of the readings a locale uses. */
  readingOf(locale: string): 0 | 1;
}

export interface ColumnReading {
  /** For each cell, its standard spelling; `null` if it is blank, and `undefined` if it cannot be read. */
  values: (string | null | undefined)[];
  /** How many cells hold something that was read, and how many something else. */
  successes: number;
  failures: number;
  /** Whether the failures would have been read under the other convention. */
  isInconsistent: boolean;
  /** The rows that differ by convention, when nothing decides between the two. They have no value. */
  ambiguous: number[];
}

/** What spreadsheets and statistics programs write where there is no value. */
export const NO_VALUE = /^(n\/?a|nan|null|[-–—]|#(n\/a|nv|div\/0!|[a-z]+[!?]))$/i;

/** A column with this many more failures than successes is not of the kind. */
const HOPELESS = 32;

/**
 * Reads a column under the convention that fits more of its cells. Where both fit as well, the locale decides.
 * With `mayGiveUp`, it stops early on a column that is plainly something else.
 */
export function* readColumn(
  cells: Cell[],
  notation: Notation,
  locale?: string,
  mayGiveUp = false,
): Work<ColumnReading> {
  const { plain, readings } = notation;
  const values: ColumnReading['values'] = [];
  // The second convention's value is kept only where it differs from the first's.
  const differingRows: number[] = [];
  const otherValues: (string | undefined)[] = [];
  const onlyBy = [0, 0];
  let byBoth = 0;
  let byNeither = 0;
  for (let row = 0; row < cells.length; row++) {
    if (row % ROWS_PER_STEP === 0) yield;
    const cell = cells[row];
    if (typeof cell === 'string' && plain.test(cell)) {
      values.push(cell);
      byBoth++;
      continue;
    }
    // A workbook's number is spelled with an exponent, which no convention reads differently.
    const text = typeof cell === 'number' ? cell.toExponential() : String(cell).trim();
    if (text === '') {
      values.push(null);
      continue;
    }
    const first = readings[0](text);
    const second = typeof cell === 'number' ? first : readings[1](text);
    values.push(first);
    if (first !== second) {
      differingRows.push(row);
      otherValues.push(second);
    }
    if (first !== undefined && second !== undefined) byBoth++;
    else if (first !== second) onlyBy[first === undefined ? 1 : 0]++;
    else if (!NO_VALUE.test(text)) byNeither++;
    if (mayGiveUp && byNeither > HOPELESS + byBoth + onlyBy[0] + onlyBy[1]) break;
  }

  const isTie = onlyBy[0] === onlyBy[1];
  const chosen = isTie && locale ? notation.readingOf(locale) : Number(onlyBy[1] > onlyBy[0]);
  const ambiguous = isTie && !locale ? differingRows : [];
  for (let index = 0; index < differingRows.length && (chosen || ambiguous.length); index++) {
    if (index % ROWS_PER_STEP === 0) yield;
    values[differingRows[index]] = chosen ? otherValues[index] : undefined;
  }
  return {
    values,
    successes: byBoth + onlyBy[chosen],
    failures: byNeither + onlyBy[1 - chosen],
    isInconsistent: byNeither === 0 && onlyBy[1 - chosen] > 0,
    ambiguous,
  };
}

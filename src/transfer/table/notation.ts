import type { Work } from '../../base/slices.js';
import type { DateOrder, TableReading } from './reading.js';
import { ROWS_PER_STEP, type Cell } from './table.js';

/** Gives a text's value in its standard spelling, or `undefined` if it cannot be read. */
export type Reading = (text: string) => string | undefined;

export type Conventions = Pick<TableReading, 'decimalMark' | 'dateOrder'>;
export type Convention = '.' | ',' | DateOrder;

export interface NotationOptions extends Conventions {
  locale?: string;
}

/** Which convention a column was read by, and on what grounds. */
export interface Verdict {
  option: keyof Conventions;
  /** Absent if nothing decides. */
  used?: Convention;
  /** Whether the column's own cells rule the other one out. */
  isShown: boolean;
  /** The first cell that could as well be read otherwise. */
  open?: {
    row: number;
    readings: { convention: Convention; example: string }[];
    /** Whether the other columns cannot settle it, as when it has cells of each convention. */
    isContested: boolean;
  };
}

export interface Outsider {
  row: number;
  convention: Convention;
  example: string;
}

/** How people write one kind of value. There are two conventions, and a column keeps to one of them. */
export interface Notation {
  /** Matches text that is in the standard spelling under both conventions. Most cells end here. */
  plain: RegExp;
  readings: [Reading, Reading];
  /** Which of the readings a locale uses. */
  readingOf(locale: string): 0 | 1;
  /** The option that chooses between the readings, and its value for each. */
  choice?: { option: keyof Conventions; conventions: [Convention, Convention] };
  /** A third convention that fits the column, with its reading of one cell. It is never taken unasked. */
  outsider?(values: ColumnReading['values']): Work<Outsider | undefined>;
  /** Whether a value is one that the column can hold. A reading that gives others is no rival. */
  fits?(value: string): boolean;
  /** A quicker way to the standard spelling of a workbook's number. */
  spellNumber?(value: number): string;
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
  verdict?: Verdict;
}

/** What spreadsheets and statistics programs write where there is no value. */
export const NO_VALUE = /^(n\/?a|nan|null|[-–—]|#(n\/a|nv|div\/0!|[a-z]+[!?]))$/i;

/** A column with this many more failures than successes is not of the kind. */
const HOPELESS = 32;

/** A column under both conventions. */
interface Survey {
  /** Under the first. */
  values: ColumnReading['values'];
  /** The second's value is kept only where it differs. */
  differences: { rows: number[]; values: (string | undefined)[] };
  /** The first difference in which both have a value. */
  firstOpen?: number;
  onlyBy: [number, number];
  byBoth: number;
  byNeither: number;
  /** For each convention, whether it gives a value that does not fit. */
  misfits: [boolean, boolean];
}

function* surveyColumn(cells: Cell[], notation: Notation, mayGiveUp: boolean): Work<Survey> {
  const { plain, readings, fits, spellNumber } = notation;
  const values: Survey['values'] = [];
  const differences: Survey['differences'] = { rows: [], values: [] };
  const onlyBy: Survey['onlyBy'] = [0, 0];
  const misfits: Survey['misfits'] = [false, false];
  let firstOpen: number | undefined;
  let byBoth = 0;
  let byNeither = 0;
  for (let row = 0; row < cells.length; row++) {
    if (row % ROWS_PER_STEP === 0) yield;
    const cell = cells[row];
    const spelling = typeof cell === 'number' ? spellNumber?.(cell) : undefined;
    if (spelling !== undefined || (typeof cell === 'string' && plain.test(cell))) {
      values.push(spelling ?? (cell as string));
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
    const second = typeof cell === 'string' ? readings[1](text) : first;
    values.push(first);
    if (first !== second) {
      differences.rows.push(row);
      differences.values.push(second);
    }
    if (first !== undefined && second !== undefined) {
      byBoth++;
      if (first === second) continue;
      firstOpen ??= differences.rows.length - 1;
      misfits[0] ||= fits?.(first) === false;
      misfits[1] ||= fits?.(second) === false;
    } else if (first !== second) onlyBy[first === undefined ? 1 : 0]++;
    else if (!NO_VALUE.test(text)) byNeither++;
    if (mayGiveUp && byNeither > HOPELESS + byBoth + onlyBy[0] + onlyBy[1]) break;
  }
  return { values, differences, firstOpen, onlyBy, byBoth, byNeither, misfits };
}

/** The index of the reading to use, unless nothing decides. */
function choose({ onlyBy, firstOpen }: Survey, notation: Notation, options: NotationOptions): number | undefined {
  const { choice } = notation;
  const given = choice ? choice.conventions.indexOf(options[choice.option]!) : -1;
  // A column that can only be read in the other way is still read, since nothing in it can be mistaken.
  const isPlainlyOther = given >= 0 && firstOpen === undefined && onlyBy[given] === 0 && onlyBy[1 - given] > 0;
  if (given >= 0 && !isPlainlyOther) return given;
  if (onlyBy[0] !== onlyBy[1]) return Number(onlyBy[1] > onlyBy[0]);
  return options.locale ? notation.readingOf(options.locale) : undefined;
}

const exampleOf = (value: string): string => value.replace(/T.*/, '');

function verdictOn(
  survey: Survey,
  { choice }: Notation,
  options: NotationOptions,
  chosen?: number,
): Verdict | undefined {
  if (!choice) return undefined;
  const { option, conventions } = choice;
  const { values, differences, firstOpen, onlyBy, misfits } = survey;
  const used = chosen === undefined ? undefined : conventions[chosen];
  const isShown = chosen !== undefined && onlyBy[chosen] > 0 && onlyBy[1 - chosen] === 0;
  const hasNoRival = chosen !== undefined && misfits[1 - chosen] && !misfits[chosen];
  if (firstOpen === undefined || isShown || hasNoRival || options[option]) return { option, used, isShown };
  const row = differences.rows[firstOpen];
  const examples = [values[row]!, differences.values[firstOpen]!].map(exampleOf);
  const readings = conventions.map((convention, index) => ({ convention, example: examples[index] }));
  return { option, used, isShown, open: { row, readings, isContested: onlyBy[0] > 0 && onlyBy[1] > 0 } };
}

/** Adds the outsider to the choices, or makes a question of a column that seemed settled. */
function admitOutsider(verdict: Verdict, { row, ...reading }: Outsider, values: ColumnReading['values']): void {
  if (verdict.open) {
    if (verdict.open.row === row) verdict.open.readings.push(reading);
  } else if (verdict.used && values[row]) {
    const taken = { convention: verdict.used, example: exampleOf(values[row]) };
    verdict.open = { row, readings: [taken, reading], isContested: true };
  }
}

/**
 * Reads a column under the convention that is given, or else the one that fits more of its cells, or else the
 * locale's. With `mayGiveUp`, it stops early on a column that is plainly something else.
 */
export function* readColumn(
  cells: Cell[],
  notation: Notation,
  options: NotationOptions,
  mayGiveUp = false,
): Work<ColumnReading> {
  const survey = yield* surveyColumn(cells, notation, mayGiveUp);
  const { values, differences, onlyBy, byBoth, byNeither } = survey;
  const chosen = choose(survey, notation, options);
  const verdict = verdictOn(survey, notation, options, chosen);
  for (let index = 0; index < differences.rows.length && chosen !== 0; index++) {
    if (index % ROWS_PER_STEP === 0) yield;
    values[differences.rows[index]] = chosen ? differences.values[index] : undefined;
  }
  const outsider = byNeither === 0 && notation.outsider ? yield* notation.outsider(values) : undefined;
  if (verdict && outsider) admitOutsider(verdict, outsider, values);
  const onlyByOther = onlyBy[chosen ? 0 : 1];
  return {
    values,
    successes: byBoth + onlyBy[chosen ?? 0],
    failures: byNeither + onlyByOther,
    isInconsistent: byNeither === 0 && onlyByOther > 0,
    ambiguous: chosen === undefined ? differences.rows : [],
    verdict,
  };
}

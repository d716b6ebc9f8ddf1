import { NO_VALUE } from './notation.js';
import { isBlank, type Cell, type Row } from './table.js';

/** How many rows with something in them are enough to find the header. */
export const SAMPLE_ROWS = 40;

export const looksLikeData = (cell: Cell): boolean =>
  typeof cell !== 'string' || /^\s*[-+(\p{Sc}]*\d[\d\s.,:/TZ+)%\p{Sc}-]*$/u.test(String(cell));

const hasValue = (cell: Cell): boolean => !isBlank(cell) && !NO_VALUE.test(String(cell).trim());
const countFilled = (cells: Cell[]): number => cells.filter((cell) => !isBlank(cell)).length;

/** The value that occurs most often; of equals, the first. */
export function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

const YEAR = /^(19|20)\d\d$/;
const DATE_OR_TIME = /^\d{4}[-/]\d\d?\b|^\d\d?([-./])\d\d?\1|^\d\d?[/:]\d\d/;

/** Whether a row names its columns by dates, years or evenly spaced numbers, after any columns that have words. */
function isSeries({ cells }: Row): boolean {
  const steps = cells.filter(looksLikeData).map((cell) => String(cell).trim());
  if (steps.length < 2 || new Set(steps).size < steps.length) return false;
  if (steps.every((step) => YEAR.test(step)) || steps.every((step) => DATE_OR_TIME.test(step))) return true;
  const gaps = steps.slice(1).map((step, index) => Number(step) - Number(steps[index]));
  return !looksLikeData(cells[0]) && gaps.length > 1 && gaps.every((gap) => gap > 0 && gap === gaps[0]);
}

/** The columns in which the rows below `index` have numbers or dates. Notes, which are mostly empty, do not count. */
function dataColumns(rows: Row[], index: number): number[] {
  const { cells: upper } = rows[index];
  const least = countFilled(upper) / 2;
  const body = rows.slice(index + 1).filter(({ cells }) => countFilled(cells) > least);
  return [...upper.keys()].filter((column) => {
    const values = body.map(({ cells }) => cells[column] ?? '').filter(hasValue);
    return values.length > 0 && values.filter(looksLikeData).length >= values.length * 0.8;
  });
}

/** Whether a row has words over all the columns of numbers and dates, and no record above it. */
function headsData(rows: Row[], index: number): boolean {
  const columns = dataColumns(rows, index);
  const isWord = (cell: Cell): boolean => hasValue(cell) && !looksLikeData(cell);
  const isRecord = ({ cells }: Row): boolean => columns.every((column) => looksLikeData(cells[column] ?? ''));
  return (
    columns.length > 0 &&
    columns.every((column) => isWord(rows[index].cells[column])) &&
    !rows.slice(0, index).some(isRecord)
  );
}

/** A table of rows against columns has nothing to put in its corner. */
function hasBlankCorner({ cells }: Row): boolean {
  const [corner, ...names] = cells.slice(0, cells.findLastIndex((cell) => !isBlank(cell)) + 1);
  return isBlank(corner) && !names.some(isBlank) && (names.length > 1 || looksLikeData(names[0]));
}

interface Shape {
  index: number;
  line: number;
  length: number;
  filled: number;
  isCornered: boolean;
  /** Whether its cells could be the names of columns. */
  isLabels: boolean;
}

function shapeOf(row: Row, index: number, rows: Row[]): Shape {
  const { cells, line } = row;
  const next = rows[index + 1] as Row | undefined;
  const namesBySeries = isSeries(row) && (next ? !isSeries(next) : index === 0);
  const isCornered = hasBlankCorner(row);
  return {
    index,
    line,
    length: cells.length,
    filled: countFilled(cells) + Number(isCornered),
    isCornered,
    isLabels: namesBySeries || !cells.some(looksLikeData),
  };
}

/** Which of a file's first rows is the header. Titles, details of an export and names of column groups come before it. */
export function findHeader(rows: Row[]): number {
  const shapes = rows.map(shapeOf);
  const laterHalf = shapes.slice(shapes.length >> 1).map(({ filled }) => filled);
  const typicalFilled = laterHalf.sort((a, b) => a - b)[(laterHalf.length - 1) >> 1];
  const typicalLength = commonest(shapes.map(({ length }) => length).filter((length) => length > 1)) ?? 1;

  function isAbove(upper: Shape, lower: Shape): boolean {
    // A header may be shorter than the rows below, which is their fault, but is not emptier than they are.
    if (lower.filled < Math.max(typicalFilled, upper.filled) || lower.length !== typicalLength) return false;
    if (upper.filled === 1 && lower.filled > 1 && (lower.isLabels || lower.length > 2 || upper.length === 1)) {
      return true;
    }
    if (!lower.isLabels) return false;
    const isAfterGap = lower.line - upper.line > lower.index - upper.index;
    const isWider = lower.filled > upper.filled;
    const isFarWider = lower.filled >= upper.filled * 1.5;
    const signs = [isAfterGap, isWider, isFarWider, !upper.isLabels, upper.length !== lower.length];
    if (signs.filter(Boolean).length > 1) return true;
    return (isWider || isAfterGap || upper.isCornered || !upper.isLabels) && headsData(rows, lower.index);
  }

  return shapes.findIndex(
    (upper) => !shapes.slice(upper.index + 1, SAMPLE_ROWS - 5).some((lower) => isAbove(upper, lower)),
  );
}

/** What else than the row at `index` may be the header: a row above it that is nearly as full, or none at all. */
export function rivalHeader(rows: Row[], index: number): Row | 'none' | undefined {
  const row = rows[index];
  const columns = dataColumns(rows, index);
  const { isLabels, isCornered, filled } = shapeOf(row, index, rows);
  const isLikeRecords = columns.length > 0 && columns.every((column) => looksLikeData(row.cells[column]));
  if (!isLabels && !isCornered && (isLikeRecords || row.cells.every(looksLikeData))) return 'none';
  if (index === 0) return undefined;
  const filledAbove = countFilled(rows[index - 1].cells);
  const least = headsData(rows, index) ? filled - 1 : filled / 2 + 0.5;
  return filledAbove >= Math.max(2, least) && rows[index - 1].line === row.line - 1 ? rows[index - 1] : undefined;
}

/** Whether the first row below the header has words above columns of numbers only, as `kg` and `EUR` are. */
export function startsWithUnits([first, ...rest]: Row[]): boolean {
  const isUnit = (cell: Cell, index: number): boolean =>
    !looksLikeData(cell) &&
    rest.some(({ cells }) => looksLikeData(cells[index] ?? '')) &&
    rest.every(({ cells }) => isBlank(cells[index] ?? '') || looksLikeData(cells[index]));
  return (
    rest.length > 1 &&
    first.cells.some(isBlank) &&
    first.cells.every((cell, index) => isBlank(cell) || isUnit(cell, index))
  );
}

/** Trims headers, names the blank ones by position, and numbers those that repeat. */
export function distinctHeaders(cells: Cell[]): string[] {
  const names = cells.map((cell) => String(cell).normalize().replace(/\s+/g, ' ').trim());
  const reserved = new Set(names);
  const counts = new Map<string, number>();
  return names.map((name, index) => {
    const stem = name || 'Column';
    let count = name ? counts.get(name) : Math.max(index, counts.get('') ?? 0);
    if (count === undefined) {
      counts.set(name, 1);
      return name;
    }
    do count++;
    while (reserved.has(`${stem} ${count}`));
    counts.set(name, count);
    reserved.add(`${stem} ${count}`);
    return `${stem} ${count}`;
  });
}

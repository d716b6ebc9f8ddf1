import { isBlank, type Cell, type Row } from './table.js';

/** How many rows with something in them are enough to find the header. */
export const SAMPLE_ROWS = 40;

export const looksLikeData = (cell: Cell): boolean =>
  typeof cell !== 'string' || /^\s*[-+(\p{Sc}]*\d[\d\s.,:/TZ+)%\p{Sc}-]*$/u.test(String(cell));

/** The value that occurs most often; of equals, the first. */
export function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Which of a file's first rows is the header. Titles, details of an export and names of column groups come before it. */
export function findHeader(rows: Row[]): number {
  const shapes = rows.map(({ cells, line }) => ({
    line,
    length: cells.length,
    filled: cells.filter((cell) => !isBlank(cell)).length,
    isLabels: !cells.some(looksLikeData),
  }));
  const laterHalf = shapes.slice(shapes.length >> 1).map(({ filled }) => filled);
  const typicalFilled = laterHalf.sort((a, b) => a - b)[(laterHalf.length - 1) >> 1];
  const typicalLength = commonest(shapes.map(({ length }) => length).filter((length) => length > 1)) ?? 1;
  const isAbove = (upper: (typeof shapes)[0], index: number): boolean =>
    shapes.slice(index + 1, SAMPLE_ROWS / 2).some((lower, between) => {
      // A header may be shorter than the rows below, which is their fault, but is not emptier than they are.
      if (lower.filled < Math.max(typicalFilled, upper.filled) || lower.length !== typicalLength) return false;
      if (upper.filled === 1 && lower.filled > 1 && (lower.isLabels || lower.length > 2 || upper.length === 1)) {
        return true;
      }
      const isAfterGap = lower.line - upper.line > between + 1;
      const isWider = lower.filled > upper.filled;
      const isFarWider = lower.filled >= upper.filled * 1.5;
      const signs = [isAfterGap, isWider, isFarWider, !upper.isLabels, upper.length !== lower.length];
      return lower.isLabels && signs.filter(Boolean).length > 1;
    });
  return shapes.findIndex((shape, index) => !isAbove(shape, index));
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
    while (reserved.has(`${stem} ${++count}`));
    counts.set(name, count);
    reserved.add(`${stem} ${count}`);
    return `${stem} ${count}`;
  });
}

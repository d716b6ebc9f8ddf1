import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';

/** A cell of a grid layout, counted from zero. */
export interface LayoutCell {
  column: number;
  row: number;
}

/** A rectangle of cells. The last column and row are part of it. */
export interface LayoutArea extends LayoutCell {
  lastColumn: number;
  lastRow: number;
}

/** An area on the way in: without its last column or row, it is one cell wide or high. */
export type LayoutAreaInit = LayoutCell & Partial<LayoutArea>;

export function checkWhole(name: string, value: unknown): number {
  if (Number.isInteger(value)) return value as number;
  throw new CrosshatchError('invalid', `"${name}" must be a whole number, not ${describeValue(value)}.`);
}

export function toArea(init: LayoutAreaInit): LayoutArea {
  if (!isRecord(init)) {
    throw new CrosshatchError(
      'invalid',
      `An area is an object such as { column: 0, row: 1 }, not ${describeValue(init)}.`,
    );
  }
  const { column, row, lastColumn = column, lastRow = row } = init;
  const area = { column, row, lastColumn, lastRow };
  for (const [name, value] of Object.entries(area)) checkWhole(name, value);
  if (lastColumn >= column && lastRow >= row) return area;
  throw new CrosshatchError('invalid', `The area "${formatArea(area)}" ends before it starts.`);
}

/** Reads "column row" or "column row lastColumn lastRow". */
export function parseArea(text: string): LayoutArea {
  const numbers = text.trim().split(/\s+/).map(Number);
  if (![2, 4].includes(numbers.length) || numbers.some(Number.isNaN)) {
    throw new CrosshatchError(
      'invalid',
      `An area is two or four numbers, such as "0 1 2 1", not ${describeValue(text)}.`,
    );
  }
  const [column, row, lastColumn, lastRow] = numbers;
  return toArea({ column, row, lastColumn, lastRow });
}

export function formatArea({ column, row, lastColumn, lastRow }: LayoutArea): string {
  return `${column} ${row} ${lastColumn} ${lastRow}`;
}

export function overlaps(a: LayoutArea, b: LayoutArea): boolean {
  return a.column <= b.lastColumn && b.column <= a.lastColumn && a.row <= b.lastRow && b.row <= a.lastRow;
}

export function covers(area: LayoutArea, { column, row }: LayoutCell): boolean {
  return area.column <= column && column <= area.lastColumn && area.row <= row && row <= area.lastRow;
}

/** An area of the same size that starts at another cell. */
export function movedTo(area: LayoutArea, { column, row }: LayoutCell): LayoutArea {
  return { column, row, lastColumn: column + area.lastColumn - area.column, lastRow: row + area.lastRow - area.row };
}

export function inReadingOrder(a: LayoutCell, b: LayoutCell): number {
  return a.row - b.row || a.column - b.column;
}

// What a pivot means, written as plainly as possible.
import type { Dimension, Period, PivotCell, PivotQuery } from '../data/pivot/query.js';
import { decimalText, unitsOf, type Reference, type Row } from './reference.js';

const FINEST_PLACES = 40;
const PLAIN_DIGITS = new Intl.NumberFormat('en', { useGrouping: false, maximumFractionDigits: 20 });
const clocks = new Map<string, Intl.DateTimeFormat>();

function dayIn(timeZone: string, instant: string): string {
  if (!clocks.has(timeZone))
    clocks.set(
      timeZone,
      new Intl.DateTimeFormat('en', { timeZone, year: 'numeric', month: '2-digit', day: '2-digit' }),
    );
  const [month, day, year] = clocks.get(timeZone)!.format(new Date(instant)).split('/');
  return `${year.padStart(4, '0')}-${month}-${day}`;
}

function firstDayOf(period: Period, day: string): string {
  const date = new Date(day);
  if (period === 'week') while (date.getUTCDay() !== 1) date.setUTCDate(date.getUTCDate() - 1);
  else if (period !== 'day') date.setUTCDate(1);
  if (period === 'quarter') date.setUTCMonth(date.getUTCMonth() - (date.getUTCMonth() % 3));
  if (period === 'year') date.setUTCMonth(0);
  return date.toISOString().slice(0, 10);
}

function lowerEndOf(size: number, value: unknown): string {
  const digits = typeof value === 'number' ? PLAIN_DIGITS.format(value) : String(value);
  const [units, step] = [digits, String(size)].map((each) => unitsOf(each, FINEST_PLACES));
  const places = String(size).split('.')[1]?.length ?? 0;
  const lower = units - (((units % step) + step) % step);
  return decimalText(lower / 10n ** BigInt(FINEST_PLACES - places), places);
}

function groupValueOf(reference: Reference, row: Row, { path, by }: Dimension, timeZone: string): unknown {
  const [value = null] = reference.valuesAt(row, path);
  const type = reference.typeAt(path);
  if (value === null || by === undefined) return value;
  if (typeof by === 'number') return type === 'decimal' ? lowerEndOf(by, value) : Number(lowerEndOf(by, value));
  return firstDayOf(by, type === 'date' ? (value as string) : dayIn(timeZone, value as string));
}

/** The same text for a cell, however its values are spelt. */
export function cellName(
  reference: Reference,
  { rows = [], columns = [] }: PivotQuery,
  { row, column }: Pick<PivotCell, 'row' | 'column'>,
): string {
  const spell = (dimensions: Dimension[], values: unknown[]): unknown[] =>
    values.map((value, at) =>
      value === null || dimensions[at].by ? value : String(reference.comparable(dimensions[at].path, value)),
    );
  return JSON.stringify([spell(rows, row), spell(columns, column)]);
}

/** The records of each cell and subtotal, by its name. */
export function recordsByCell(reference: Reference, query: PivotQuery): Map<string, Row[]> {
  const { rows = [], columns = [], timeZone = 'UTC' } = query;
  const cells = new Map<string, Row[]>([[cellName(reference, query, { row: [], column: [] }), []]]);
  for (const record of reference.select(query)) {
    const [row, column] = [rows, columns].map((axis) =>
      axis.map((dimension) => groupValueOf(reference, record, dimension, timeZone)),
    );
    for (let down = 0; down <= row.length; down++) {
      for (let across = 0; across <= column.length; across++) {
        const name = cellName(reference, query, { row: row.slice(0, down), column: column.slice(0, across) });
        if (!cells.get(name)?.push(record)) cells.set(name, [record]);
      }
    }
  }
  return cells;
}

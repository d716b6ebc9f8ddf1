import { CrosshatchError } from '../../../../base/errors.js';
import { isRecordRow, rowsBetween, type Row } from '../../../../data/rows/row-model.js';
import type { PartialRepository } from '../../../../data/sources/source.js';
import type { Column } from '../../columns/column.js';
import type { Area } from '../../contract/apis.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { ColumnField } from '../../shared/edits/column-field.js';
import { messages } from './messages.js';

export const MAX_CELLS = 100_000;
/** Of a source: the rows that are fetched for one range. */
export const MAX_FETCHED_ROWS = 10_000;
/** Of a source without `batch`, where each row that is saved takes a request. */
const MAX_SINGLE_SAVES = 1000;

/** Ranges write through editing, and copy references as their titles. */
export type RangeContext = BuiltInContext<'adding' | 'editing' | 'references'>;

export type { Area };

/** The edges of an area that a cell has, as words, or `undefined` if the cell is outside it. */
export function edgesOf({ from, to, columns }: Area, column: Column, index: number): string | undefined {
  const at = index >= from && index < to ? columns.indexOf(column) : -1;
  if (at < 0) return undefined;
  const edges = [
    index === from && 'top',
    index === to - 1 && 'bottom',
    at === 0 && 'start',
    at === columns.length - 1 && 'end',
  ];
  return edges.filter(Boolean).join(' ');
}

/** The value that a fill takes from a cell. One under a span is as it is seen: empty. */
export function seenValue(grid: RangeContext, field: ColumnField, item: unknown): unknown {
  return grid.isCovered(field.column, item) ? null : field.read(item);
}

/** Throws `limit` for more cells than can be worked on at once. */
export function checkSize(grid: RangeContext, rows: number, columns: number, sourceLimit: number): void {
  const refuse = (message: string, limit: number): never => {
    throw new CrosshatchError('limit', grid.t(message, { limit }));
  };
  if (rows * columns > MAX_CELLS) refuse(messages.tooManyCells, MAX_CELLS);
  if (grid.records.source && rows > sourceLimit) refuse(messages.tooManyRows, sourceLimit);
}

/** Throws `limit` for more cells than can be changed at once. */
export function checkChangeSize(grid: RangeContext, rows: number, columns: number): void {
  const source: PartialRepository<unknown> | undefined = grid.records.source;
  checkSize(grid, rows, columns, source?.batch ? MAX_FETCHED_ROWS : MAX_SINGLE_SAVES);
}

/** The records in an area, if they are all at hand. */
export function loadedRecords({ results }: RangeContext, { from, to }: Area): Row[] | undefined {
  const rows = rowsBetween(results.rows, from, to);
  return rows.length === to - from ? rows.filter(isRecordRow) : undefined;
}

export async function readRecords({ results }: RangeContext, { from, to }: Area, signal?: AbortSignal): Promise<Row[]> {
  return (await results.rows.read(from, to, signal)).filter(isRecordRow);
}

/** `count` records from an index on, or as many as there are. Lines that are no records are passed over. */
export async function readRecordsFrom(
  { results: { rows } }: RangeContext,
  from: number,
  count: number,
): Promise<Row[]> {
  let records: Row[] = [];
  while (records.length < count) {
    const wanted = count - records.length;
    const lines = await rows.read(from, from + wanted);
    from += wanted;
    records = records.concat(lines.filter(isRecordRow));
    if (lines.length < wanted) break;
  }
  return records;
}

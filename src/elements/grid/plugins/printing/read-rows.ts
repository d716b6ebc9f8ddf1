import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { BuiltInContext } from '../../contract/context.js';
import { matchingBatches } from '../../results/all-rows.js';

const DEFAULT_LIMIT = 5000;
const HIGHEST_LIMIT = 50_000;
/** How long the browser's command may be held up to finish sorting or filtering an array. */
const PATIENCE_MS = 3000;

/** A row, and its place in the grid. */
export interface PlacedRow {
  row: Row;
  index: number;
}

export interface Reading {
  rows: PlacedRow[];
  /** Whether there are no others. */
  isWhole: boolean;
}

export function limitOf({ element }: BuiltInContext): number {
  const limit = element.printLimit ?? DEFAULT_LIMIT;
  if (Number.isInteger(limit) && limit >= 1 && limit <= HIGHEST_LIMIT) return limit;
  const message = `printLimit must be a whole number from 1 to 50,000, not ${describeValue(limit)}.`;
  throw new CrosshatchError('invalid', message);
}

/** The rows that can be had without waiting: all of an array's, and the pages kept of a source. */
export function rowsAtHand({ results, records }: BuiltInContext, limit: number): Reading {
  const model = results.rows;
  const deadline = performance.now() + PATIENCE_MS;
  const isUnfinished = (index: number): boolean => !model.counted || (index < model.count && !model.rowAt(index));
  const rows: PlacedRow[] = [];
  for (let index = 0; rows.length < limit && performance.now() < deadline; index++) {
    // In memory, each read does a slice of the work before it returns.
    while (!records.source && !model.error && isUnfinished(index) && performance.now() < deadline)
      model.read(index, model.counted ? limit : Infinity).catch(() => {});
    if (index >= model.count) break;
    const row = model.rowAt(index);
    if (row) rows.push({ row, index });
  }
  return { rows, isWhole: model.counted && !results.awaitsRows && !results.error && rows.length === model.count };
}

/** The first rows, fetched if need be. */
export async function fetchRows(grid: BuiltInContext, limit: number, signal?: AbortSignal): Promise<Reading> {
  const { results, records } = grid;
  // One more than the limit shows whether that cut anything off.
  const wanted = limit + 1;
  const rows: Row[] = [];
  if (results.isFlat) {
    for await (const items of matchingBatches(grid, signal)) {
      for (const item of items.slice(0, wanted - rows.length))
        rows.push({ item, key: records.keyOf(item, rows.length) });
      if (rows.length === wanted) break;
    }
  } else {
    if (results.error) throw results.error;
    for (const row of await results.rows.read(0, wanted, signal)) rows.push(row);
  }
  const isWhole = rows.length <= limit && (results.isFlat || rows.length >= results.rows.count);
  return { rows: rows.slice(0, limit).map((row, index) => ({ row, index })), isWhole };
}

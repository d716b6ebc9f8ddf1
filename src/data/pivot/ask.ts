import { CrosshatchError } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import type { FetchOptions, Source } from '../sources/source.js';
import type { CheckedPivotQuery, PivotCell, PivotResult } from './query.js';

function fits(cell: PivotCell, { rows, columns, values }: CheckedPivotQuery): boolean {
  if (!isRecord(cell) || !Array.isArray(cell.row) || !Array.isArray(cell.column)) return false;
  const hasFigures = typeof cell.count === 'number' && cell.values?.length === values.length;
  return hasFigures && cell.row.length <= rows.length && cell.column.length <= columns.length;
}

/** Asks a source, or says that it cannot answer. Nothing is totalled from its pages. */
export async function askPivot(
  source: Source<unknown>,
  query: CheckedPivotQuery,
  options: FetchOptions,
): Promise<PivotResult> {
  if (!source.pivot)
    throw new CrosshatchError('unsupported', 'This source cannot aggregate its records: it has no pivot method.');
  const result = await source.pivot(query, options);
  if (Array.isArray(result?.cells) && result.cells.every((cell) => fits(cell, query))) return result;
  throw new CrosshatchError('invalid', 'pivot() must give { cells }, each { row, column, count, values } as asked.');
}

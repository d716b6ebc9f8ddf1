import { runInSlices } from '../../base/slices.js';
import { checkPivotQuery } from '../pivot/check.js';
import { pivotItems } from '../pivot/pivot-items.js';
import { pivotPaths, type PivotQuery, type PivotResult } from '../pivot/query.js';
import { contextFor, pathsOf, type Surroundings } from './context.js';

/** Answers a source's `pivot` over the rows that it holds. */
export async function pivotRows(
  rows: readonly unknown[],
  given: PivotQuery,
  around: Surroundings,
): Promise<PivotResult> {
  const { model, signal } = around;
  const query = checkPivotQuery(model, given);
  const context = await contextFor(rows, [...pivotPaths(query), ...pathsOf(query.filter)], around);
  const scaleOf = (path: string): number | undefined => model?.fieldAt(path)?.scale;
  return runInSlices(pivotItems(rows, query, { ...context, scaleOf }), signal);
}

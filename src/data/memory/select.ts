import { pathReader } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { readerIn } from '../query/compare.js';
import { contextFor, filterRows, type Surroundings } from './context.js';
import { compileSort } from '../query/order.js';
import type { Query, Sort } from '../query/query.js';

/** The rows at one level of a tree that match, or have a descendant that does. */
function levelOf<T>(model: Model<unknown>, rows: readonly T[], matches: readonly T[], parent: Query['parent']): T[] {
  const [keyOf, parentOf] = [model.key, model.parent!].map(pathReader);
  const kept = new Set(matches);
  if (matches.length < rows.length) {
    const byKey = new Map(rows.map((row) => [keyOf(row), row]));
    // A set's iteration reaches what is added on the way, so this climbs to the roots.
    for (const row of kept) kept.add(byKey.get(parentOf(row)) ?? row);
  }
  return rows.filter((row) => (parent === null ? isEmpty(parentOf(row)) : parentOf(row) === parent) && kept.has(row));
}

async function sortRows<T>(rows: readonly T[], sort: Sort[], around: Surroundings): Promise<readonly T[]> {
  const paths = sort.map(({ path }) => path);
  const context = await contextFor(rows, paths, around);
  // Each value is read once, not once for each comparison. Several values sort by the first.
  const columns = new Map(
    paths.map((path) => {
      const values = rows.map(readerIn(context, path));
      return [path, values.map((value): unknown => (Array.isArray(value) ? value.find((v) => !isEmpty(v)) : value))];
    }),
  );
  const readerOf = (path: string): ((index: number) => unknown) => {
    const column = columns.get(path)!;
    return (index) => column[index];
  };
  const { compare } = compileSort<number>(sort, { ...context, readerOf });
  return [...rows.keys()].sort(compare).map((index) => rows[index]);
}

/** All the rows that a checked query asks for. Ties stay in the order of `rows`. */
export async function selectRows<T>(
  rows: readonly T[],
  { filter, sort, parent }: Query,
  around: Surroundings,
): Promise<readonly T[]> {
  const matches = await filterRows(rows, filter, around);
  const level = parent === undefined ? matches : levelOf(around.model!, rows, matches, parent);
  return sort?.length ? sortRows(level, sort, around) : level;
}

import { keyAtPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import { readerIn, type ValueContext } from '../query/compare.js';
import { contextFor, filterRows, type Surroundings } from './context.js';
import { compileSort } from '../query/order.js';
import type { RowsQuery, Sort } from '../query/query.js';
import { sortWhole } from '../rows/sort-whole.js';

/** The rows at one level of a tree that match, or have a descendant that does. */
function levelOf<T>(around: Surroundings, rows: readonly T[], matches: readonly T[], parent: RowsQuery['parent']): T[] {
  const { model, isConfined } = around;
  // As text, since a `BigInt` and a number may stand for one key.
  const [keyOf, parentOf] = [model!.key, model!.parent!].map(keyAtPath).map((read) => (row: T) => `${read(row) ?? ''}`);
  const kept = new Set(matches);
  const isNarrowed = matches.length < rows.length;
  const byKey = new Map(isNarrowed || isConfined ? rows.map((row) => [keyOf(row), row]) : []);
  // A set's iteration reaches what is added on the way, so this climbs to the roots.
  if (isNarrowed) for (const row of kept) kept.add(byKey.get(parentOf(row)) ?? row);
  // A row whose parent is outside the scope is a root, or nothing would lead to it.
  const isRoot = (row: T): boolean => isEmpty(parentOf(row)) || (!!isConfined && !byKey.has(parentOf(row)));
  return rows.filter((row) => (parent === null ? isRoot(row) : parentOf(row) === `${parent}`) && kept.has(row));
}

/** Reads the value that a row sorts by. Several values sort by the first. */
export function sortReader(context: ValueContext<unknown>, path: string): (row: unknown) => unknown {
  const read = readerIn(context, path);
  return (row) => {
    const value = read(row);
    return Array.isArray(value) ? (value as unknown[]).find((each) => !isEmpty(each)) : value;
  };
}

async function sortRows<T>(rows: readonly T[], sort: Sort[], around: Surroundings): Promise<readonly T[]> {
  const paths = sort.map(({ path }) => path);
  const context = await contextFor(rows, paths, around);
  // Each value is read once, not once for each comparison.
  const columns = new Map(paths.map((path) => [path, rows.map(sortReader(context, path))]));
  const readerOf = (path: string): ((index: number) => unknown) => {
    const column = columns.get(path)!;
    return (index) => column[index];
  };
  const indexes = Uint32Array.from(rows.keys());
  const work = sortWhole([...indexes], indexes, compileSort<number>(sort, { ...context, readerOf }));
  while (!work.next().done);
  return Array.from(indexes, (index) => rows[index]);
}

/** All the rows that a checked query asks for. Ties stay in the order of `rows`. */
export async function selectRows<T>(
  rows: readonly T[],
  { filter, sort, parent }: RowsQuery,
  around: Surroundings,
): Promise<readonly T[]> {
  const matches = await filterRows(rows, filter, around);
  const level = parent === undefined ? matches : levelOf(around, rows, matches, parent);
  return sort?.length ? sortRows(level, sort, around) : level;
}

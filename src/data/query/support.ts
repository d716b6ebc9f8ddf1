import type { Supporting } from './can-sort.js';
import type { Condition, Filter, Operator } from './query.js';

export { canSort, type QuerySupport } from './can-sort.js';

export function canTest(source: Supporting, path: string, ...operators: Operator[]): boolean {
  const supports = source?.supports;
  if (!supports) return true;
  const known = Object.hasOwn(supports.filter ?? {}, path) ? supports.filter![path] : undefined;
  return operators.every((op) => known?.includes(op));
}

export function canFilter(source: Supporting, filter: Filter): boolean {
  if ('path' in filter) return canTest(source, filter.path, filter.op);
  if (!('and' in filter) && source?.supports && !source.supports.logic) return false;
  const parts = 'not' in filter ? [filter.not] : 'and' in filter ? filter.and : filter.or;
  return parts.every((part) => canFilter(source, part));
}

/** The filter that stands for a source's own search, if it has one. */
export function ownSearch(source: Supporting, value: string): Filter | undefined {
  const paths = source?.supports?.search;
  return paths?.length ? { or: paths.map((path): Condition => ({ path, op: 'contains', value })) } : undefined;
}

/** Whether a source can look for some text in several fields at once. */
export function canSearch(source: Supporting): boolean {
  const supports = source?.supports;
  return !supports || !!supports.search?.length || !!supports.logic;
}

/** The best filter that a source has for finding records by some text at a path. */
export function textSearch(source: Supporting, path: string, value: string): Filter {
  const containing: Filter = { path, op: 'contains', value };
  if (canFilter(source, containing)) return containing;
  if (canTest(source, path, 'startsWith')) return { path, op: 'startsWith', value };
  return ownSearch(source, value) ?? containing;
}

/** By a source's `fetch`: the computed fields that its store cannot sort, filter or total by. */
export const unqueryablePaths = new WeakMap<object, readonly string[]>();

/** The `fetch` of each source that maps only what its page offers, and has not said what that is. */
export const partlyMapped = new WeakSet<object>();

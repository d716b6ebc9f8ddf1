// Apart from the rest of `support.ts`, of which a plain grid needs nothing.
import type { Operator } from './query.js';

/** The sorts and filters that a source has. What is left out, it lacks. Conditions can always be joined by `and`. */
export interface QuerySupport {
  /** The paths that it sorts by. */
  sort?: readonly string[];
  /** Whether it sorts by several paths at once. */
  multiSort?: boolean;
  /** By path: the operators that it has. */
  filter?: Readonly<Record<string, readonly Operator[] | undefined>>;
  /** Whether it has `or` and `not`. */
  logic?: boolean;
  /** The paths that its own search looks in. A search is an `or` of `contains` on exactly these. */
  search?: readonly string[];
}

/** A source that says nothing has everything. */
export type Supporting = { supports?: QuerySupport } | undefined;

export function canSort(source: Supporting, ...paths: string[]): boolean {
  const supports = source?.supports;
  if (!supports) return true;
  return (paths.length < 2 || !!supports.multiSort) && paths.every((path) => supports.sort?.includes(path));
}

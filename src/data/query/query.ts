import type { Key } from '../../base/keys.js';
import { isRecord } from '../../base/values.js';

export interface Sort<Path extends string = string> {
  path: Path;
  direction: 'asc' | 'desc';
}

export const OPERATORS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'in', 'contains', 'startsWith', 'empty'] as const;

export type Operator = (typeof OPERATORS)[number];

/** One test of one value. */
export interface Condition<Path extends string = string> {
  path: Path;
  op: Operator;
  value?: unknown;
}

export type Filter<Path extends string = string> =
  Condition<Path> | { and: Filter<Path>[] } | { or: Filter<Path>[] } | { not: Filter<Path> };

/**
 * Plain JSON that means the same to every source.
 *
 * @remarks
 * - Ties go by key, so pages never overlap. In a tree, a filter keeps the ancestors of its matches.
 * - A cursor (`after`) belongs to one sort, filter, parent and locale; any other is `invalid`. Always give the `offset`
 *   too, since a source need not have cursors.
 * - A path with several values matches if any of them does (`ne`: if none is equal), and sorts by the first.
 *   `offices.0.city` names one row of a list.
 * - Empty values match only `empty` and `ne`, so `not` is the exact complement. A file, an object or a list can only be
 *   tested with `empty`. A password, or a path that the model lacks, is refused.
 */
export interface Query {
  offset: number;
  limit: number;
  sort?: Sort[];
  filter?: Filter;
  /** In a tree: `null` asks for the roots, and a key for its children. Without it the list is flat. */
  parent?: Key | null;
  locale?: string;
  /** The `next` of the page before. The page then starts after that one's last row, and `offset` says where that is. */
  after?: string;
  /** `false` spares the source the count. To get the count alone, ask for a `limit` of 0. */
  total?: boolean;
  /** With `total: false`: the count that the caller already has. A far page is then found from the nearer end. */
  knownTotal?: number;
}

/** Which rows, in which order: a query without a page. */
export type RowsQuery = Pick<Query, 'sort' | 'filter' | 'parent' | 'locale'>;

export interface Page<T> {
  items: T[];
  /** Without a total, a short page is the last. */
  total?: number;
  /** An opaque cursor, to give as `after` with the same query. A source may have none, and the last page needs none. */
  next?: string;
}

/** Whether a condition's value is meant as a relative date, which no source can read. */
export const isRelative = (value: unknown): value is Record<string, unknown> => isRecord(value) && 'unit' in value;

/** The filter that holds where all the given ones do; none if none is given. */
export function allOf(...filters: (Filter | null | undefined | false)[]): Filter | undefined {
  const given = filters.filter((filter) => !!filter);
  return given.length > 1 ? { and: given } : given[0];
}

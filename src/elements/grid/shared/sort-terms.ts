import type { Sort } from '../../../data/query/query.js';
import type { Column } from '../columns/column.js';
import type { BuiltInContext } from '../contract/context.js';

/** The grid's `sort`, without whatever is malformed: the results report that. */
export function termsOf({ element: { sort } }: BuiltInContext): readonly Sort[] {
  return Array.isArray(sort) ? (sort as Sort[]).filter(Boolean) : [];
}

/** A column's place in the sort, or -1. */
export function priorityOf(grid: BuiltInContext, { key, path }: Column): number {
  return termsOf(grid).findIndex((term) => term.path === path || term.path === key);
}

/** What names a column in the sort. */
export function sortPathOf(grid: BuiltInContext, column: Column): string {
  const term = termsOf(grid)[priorityOf(grid, column)];
  return term?.path ?? (column.options.value && !grid.records.source ? column.key : column.path);
}

/** Whether a gesture adds to the sort, rather than replacing it. */
export function keepsOtherTerms({ element, records }: BuiltInContext, asksToAdd: boolean): boolean {
  const supports = records.source?.supports;
  return (asksToAdd || element.multiSort) && (!supports || !!supports.multiSort);
}

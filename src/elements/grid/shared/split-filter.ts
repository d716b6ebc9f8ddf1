import { checkFilter, type Predicate } from '../../../data/query/filter.js';
import type { Filter } from '../../../data/query/query.js';
import type { BuiltInContext } from '../contract/context.js';
import { resolved, testOf, type QueryHost, type QueryProperties } from '../results/query.js';

/** A grid's `filter`, taken apart. */
export interface Split {
  filter?: Filter;
  predicate?: Predicate<unknown>;
}

/** What each function was made of, for those that join an application's function with the user's conditions. */
const joined = new WeakMap<Predicate<unknown>, Split>();

export function split(filter: QueryProperties['filter']): Split {
  if (typeof filter === 'function') return joined.get(filter) ?? { predicate: filter };
  try {
    checkFilter(filter);
    return { filter };
  } catch {
    return {}; // There is none, or the grid reports what is wrong with it.
  }
}

/** Puts the two together again, as a value for the grid's `filter`. */
export function join(grid: QueryHost, { filter, predicate }: Split): QueryProperties['filter'] {
  if (!predicate || !filter) return predicate ?? filter;
  const test = testOf(grid, { filter: resolved(grid, filter), predicate })!;
  joined.set(test, { filter, predicate });
  return test;
}

/** What the "Clear filters" buttons do. */
export function clearFilters({ element, state }: BuiltInContext): void {
  element.clearFilters();
  state.announce(true);
  element.focus({ preventScroll: true });
}

import { checkFilter, type Predicate } from '../../../data/query/filter.js';
import type { BuiltInContext } from '../contract/context.js';
import {
  joinedFilters,
  resolved,
  splitUnchecked,
  testOf,
  type QueryHost,
  type QueryProperties,
  type Split,
} from '../results/query.js';

export function split(filter: QueryProperties['filter']): Split {
  if (typeof filter === 'function') return splitUnchecked(filter);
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
  // The grid queries by the two parts. Only an application that calls the function needs the test.
  let test: Predicate<unknown> | undefined;
  const joined: Predicate<unknown> = (item) => {
    test ??= testOf(grid, { filter: resolved(grid, filter), predicate })!;
    return test(item);
  };
  joinedFilters.set(joined, { filter, predicate });
  return joined;
}

/** What the "Clear filters" buttons do. */
export function clearFilters({ element, state }: BuiltInContext): void {
  element.clearFilters();
  state.announce(true);
  element.focus({ preventScroll: true });
}

import type { Condition, Filter } from './query.js';

/** The filter with each of its conditions replaced. */
export function mapConditions(filter: Filter, replace: (condition: Condition) => Filter): Filter {
  const map = (part: Filter): Filter => mapConditions(part, replace);
  if ('path' in filter) return replace(filter);
  if ('not' in filter) return { not: map(filter.not) };
  return 'and' in filter ? { and: filter.and.map(map) } : { or: filter.or.map(map) };
}

import type { Condition, Filter } from './query.js';

/** The filters that must all hold for this one to, however deep its `and`s are nested. */
export function partsOf(filter: Filter | null | undefined): Filter[] {
  if (!filter) return [];
  return 'and' in filter ? filter.and.flatMap(partsOf) : [filter];
}

/** The conditions on a record's own fields that every record which passes the filter meets. */
export function ownConditionsOf(filter: Filter | null | undefined): Condition[] {
  return partsOf(filter).filter((part): part is Condition => 'path' in part && !part.path.includes('.'));
}

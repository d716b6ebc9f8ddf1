import { conditionsOf } from './filter.js';
import { allOf, type Filter } from './query.js';

/** The parts of a filter that name only known paths. Only an `and` can lose a part and keep its meaning. */
export function knownPartOf(filter: Filter | undefined, isKnown: (path: string) => boolean): Filter | undefined {
  if (!filter || conditionsOf(filter).every(({ path }) => isKnown(path))) return filter;
  return 'and' in filter ? allOf(...filter.and.map((part) => knownPartOf(part, isKnown))) : undefined;
}

import { toError } from '../base/errors.js';
import type { GroupQuery } from '../data/query/aggregates.js';
import type { Filter, Query } from '../data/query/query.js';

type AnyQuery = Partial<Query & GroupQuery>;

const WHOLE_PAGE = 1000;

function partsOf(filter: Filter): Filter[] {
  if ('path' in filter) return [];
  if ('not' in filter) return [filter.not];
  return 'and' in filter ? filter.and : filter.or;
}

const withoutEach = <T>(list: T[] = []): T[][] => list.map((_, index) => list.filter((__, other) => other !== index));

function simplerThan<Q extends AnyQuery>(query: Q): Q[] {
  const { offset, limit, filter, sort, aggregates } = query;
  const filters = filter ? [undefined, ...partsOf(filter)] : [];
  const isPaged = limit !== undefined && (offset !== 0 || limit !== WHOLE_PAGE);
  return [
    ...(isPaged ? [{ offset: 0, limit: WHOLE_PAGE }] : []),
    ...filters.map((each) => ({ filter: each })),
    ...withoutEach(sort).map((each) => ({ sort: each })),
    ...withoutEach(aggregates).map((each) => ({ aggregates: each })),
  ].map((change) => ({ ...query, ...change }));
}

/** Runs a test on a query. If it fails, throws the failure of the simplest query that still does. */
export async function checkQueryWith<Q extends AnyQuery>(query: Q, test: (query: Q) => Promise<void>): Promise<void> {
  try {
    await test(query);
  } catch (error) {
    for (const simpler of simplerThan(query)) await checkQueryWith(simpler, test);
    throw toError(error);
  }
}

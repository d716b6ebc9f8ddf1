export type {
  Aggregate,
  AggregateOperator,
  DistinctQuery,
  DistinctValue,
  Group,
  GroupQuery,
  Totals,
  TotalsQuery,
} from './aggregates.js';
export { arraySource, type ArraySourceOptions } from './array-source.js';
export { pagedByCursor, type CursorPage } from './cursor-paging.js';
export { functionSource, type RepositoryFunctions } from './function-source.js';
export { indexedDbSource, type IndexedDbSourceOptions } from './indexed-db-source.js';
export type { Condition, Filter, Operator, Page, Query, Sort } from './query.js';
export { restSource, type RestSourceOptions } from './rest-source.js';
export type { FetchOptions, FullRepository, PartialRepository, Repository, Source } from './source.js';

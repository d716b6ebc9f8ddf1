export { CrosshatchError } from '../base/errors.js';
export type {
  Aggregate,
  AggregateOperator,
  DistinctQuery,
  DistinctValue,
  Group,
  GroupQuery,
  MeasureOperator,
  Totals,
  TotalsQuery,
} from './query/aggregates.js';
export type { HistoryEntry, HistoryPage, HistoryQuery } from './history/entries.js';
export { arraySource, type ArraySourceOptions } from './memory/array-source.js';
export { pagedByCursor, type CursorPage } from './sources/cursor-paging.js';
export { functionSource, type RepositoryFunctions } from './memory/function-source.js';
export { indexedDbSource, type IndexedDbSourceOptions } from './memory/indexed-db-source.js';
export type { Dimension, PivotCell, PivotQuery, PivotResult } from './pivot/query.js';
export { searchFilter } from './query/words.js';
export type { Condition, Filter, Operator, Page, Query, Sort } from './query/query.js';
export { resolveRelativeDates, type RelativeDate } from './query/relative-dates.js';
export type { QuerySupport } from './query/support.js';
export type { ListQuery } from './rest/list-query.js';
export { restSource, type RestSourceOptions } from './rest/rest-source.js';
export { restSources, type RestSources } from './rest/rest-sources.js';
export type { Permissions, PermissionsQuery } from './sources/permissions.js';
export type {
  BatchOperation,
  BatchOptions,
  BatchResult,
  FetchOptions,
  BuiltInRepository,
  FullRepository,
  PartialRepository,
  Repository,
  Scopable,
  Scope,
  Source,
  SourceChange,
  UpdateOptions,
  WriteOptions,
} from './sources/source.js';

import { bulkReader } from '../../../base/bulk-readers.js';
import { CrosshatchError } from '../../../base/errors.js';
import { isNumericType } from '../../../data/query/compare.js';
import { checkFilter, compileFilter, conditionsOf, type Predicate } from '../../../data/query/filter.js';
import { checkSort, type SortContext } from '../../../data/query/order.js';
import { allOf, isRelative, type Filter, type Sort } from '../../../data/query/query.js';
import { canSort } from '../../../data/query/can-sort.js';
import { fitsSearch, numberWordOf, wordsFilter } from '../../../data/query/words.js';
import { isOpaque } from '../../../model/traits.js';
import type { ColumnSet } from '../columns/column-set.js';
import type { Column } from '../columns/column.js';
import { textsToFind } from '../columns/texts-to-find.js';
import type { RecordStore } from '../records/record-store.js';
import { readerAt } from '../columns/reader.js';

/** The properties of a grid that make up its query. */
export interface QueryProperties {
  readonly sort: readonly Sort[];
  readonly filter?: Filter | Predicate<unknown> | null;
  readonly baseFilter?: Filter | null;
  readonly search?: string | null;
}

export interface QueryHost {
  readonly element: QueryProperties;
  readonly locale: string;
  readonly columnSet: ColumnSet;
  readonly records: RecordStore;
}

export interface GridQuery {
  sort: Sort[];
  filter?: Filter;
  /** A filter that is a function, and so cannot be part of `filter`. */
  predicate?: Predicate<unknown>;
}

/** A grid's `filter`, taken apart. */
export type Split = Omit<GridQuery, 'sort'>;

/** What each function was made of, for those that join an application's function with the user's conditions. */
export const joinedFilters = new WeakMap<Predicate<unknown>, Split>();

export function splitUnchecked(filter: QueryProperties['filter']): Split {
  if (typeof filter !== 'function') return { filter: filter ?? undefined };
  return joinedFilters.get(filter) ?? { predicate: filter };
}

/** The path of the title that a source can give for a reference column. */
function titlePath({ field, path }: Column, records: RecordStore): string | undefined {
  const title = field?.type === 'reference' && !field.multiple && !path.includes('.') && field.target?.title;
  const through = title && records.source?.related ? `${path}.${title}` : undefined;
  return through && records.limits?.canQuery(through) === false ? undefined : through;
}

/** The paths that sort a column. A source may have a reference's key, but not its title. */
function sortPathsOf(column: Column, records: RecordStore): string[] {
  const title = titlePath(column, records);
  return column.options.sortPaths ?? [title && canSort(records.source, title) ? title : column.path];
}

export function isSortable(column: Column, records: RecordStore): boolean {
  const { sortable, path, value, comparator, sortPaths } = column.options;
  const { field } = column;
  const hasNoOrder = records.source && field && (field.multiple || isOpaque(field.type));
  if (sortable === undefined && !canSort(records.source, ...sortPathsOf(column, records))) return false;
  return sortable ?? !!(sortPaths || (!hasNoOrder && (path || (!records.source && (value ?? comparator)))));
}

/** Where a search looks for a column's values, if anywhere. Only `matches` can look in numbers and keys. */
export function searchedPath(column: Column, records: RecordStore, byWords: boolean): string | undefined {
  const { type = 'text', field, options } = column;
  const isReadable = records.source
    ? // A database may know nothing of a computed field, and would refuse the whole search for it.
      options.path && (!records.model || (field && !field.compute))
    : (options.path ?? options.value);
  const hasText = type === 'text' || (byWords && (isNumericType(type) || type === 'reference'));
  const path = (type !== 'text' && titlePath(column, records)) || (hasText && isReadable ? column.path : undefined);
  return path !== undefined && records.limits?.canQuery(path) !== false ? path : undefined;
}

/** Finds each word in any column. */
export function wordSearch({ columnSet, records, locale }: QueryHost, text: string): Filter {
  const searched = columnSet.visible.flatMap((column) => {
    const path = searchedPath(column, records, true);
    return path === undefined ? [] : { path, column };
  });
  const byWords = wordsFilter(text, (word) => {
    const mayHave = numberWordOf(word) ? searched : searched.filter(({ column }) => !isNumericType(column.type));
    return mayHave.map(({ path }) => path);
  });
  const asStored = searched.flatMap(({ path, column }) => {
    const [, ...stored] = textsToFind(text, column.customType, locale);
    return stored.map((value): Filter => ({ path, op: 'contains', value }));
  });
  return asStored.length > 0 ? { or: [byWords, ...asStored] } : byWords;
}

type Search = (host: QueryHost, text: string) => Filter;

let searchBySource: Search | undefined;

/** The plugin that reads sources brings the way to search them, so a grid over an array loads none of that. */
export function searchSourcesWith(search: Search): void {
  searchBySource = search;
}

function searchFilter(host: QueryHost): Filter | undefined {
  const { records, columnSet } = host;
  const text = host.element.search?.trim();
  if (!text || columnSet.all.length === 0) return undefined;
  // No source is asked before the plugin that reads it is there.
  if (records.source) return searchBySource?.(host, text);
  if (fitsSearch(text)) return wordSearch(host, text);
  const paths = columnSet.visible.flatMap((column) => searchedPath(column, records, false) ?? []);
  return { or: paths.map((path) => ({ path, op: 'contains', value: text })) };
}

type DateResolver = (host: QueryHost, filter: Filter) => Filter;

let resolveDates: DateResolver | undefined;

/** Stands in for a filter with relative dates until the plugin for those is there. No row matches it. */
export const UNRESOLVED: Filter = { or: [] };

export function resolveDatesWith(resolver: DateResolver): void {
  resolveDates = resolver;
}

export function hasRelativeDates(given: unknown): boolean {
  const { filter } = splitUnchecked(given as QueryProperties['filter']);
  try {
    if (filter) checkFilter(filter);
    return !!filter && conditionsOf(filter).some(({ value }) => isRelative(value));
  } catch {
    return false; // It is reported when the query is read.
  }
}

/** A filter as a source can read it. */
export function resolved(host: QueryHost, filter: Filter | null | undefined): Filter | undefined {
  if (!hasRelativeDates(filter)) return filter ?? undefined;
  return resolveDates?.(host, filter!) ?? UNRESOLVED;
}

/** What the grid asks of its records now. Throws if a property is malformed. */
export function queryOf(host: QueryHost): GridQuery {
  const { element, columnSet, records } = host;
  const { filter, predicate } = splitUnchecked(element.filter);
  const sort = element.sort ?? [];
  if (predicate && records.source) {
    throw new CrosshatchError('invalid', 'A function cannot filter a source. Give filter as { path, op, value }.');
  }
  checkSort(sort);
  const filters = [element.baseFilter, filter];
  for (const each of filters) if (each != null) checkFilter(each);
  const pathsOf = (path: string): string[] => {
    const column = columnSet.at(path);
    if (!column || (column.options.comparator && !records.source)) return [path];
    return records.source ? sortPathsOf(column, records) : (column.options.sortPaths ?? [path]);
  };
  return {
    sort: sort.flatMap(({ path, direction }) => pathsOf(path).map((each) => ({ path: each, direction }))),
    filter: allOf(...filters.map((each) => resolved(host, each)), searchFilter(host)),
    predicate,
  };
}

/** Lets a sort or filter in memory see values as the columns do. */
export function valueContextOf({ locale, columnSet, records }: QueryHost): SortContext<unknown> {
  return {
    locale,
    typeOf: (path) => columnSet.at(path)?.type ?? records.model?.fieldAt(path)?.type,
    readerOf(path) {
      const read = columnSet.at(path)?.read ?? readerAt(records.model, path);
      return records.isLarge ? bulkReader(read) : read;
    },
    comparatorOf: (path) => columnSet.at(path)?.options.comparator,
  };
}

/** A query's filters as one test, or nothing if it has none. */
export function testOf(host: QueryHost, { filter, predicate }: Split): Predicate<unknown> | undefined {
  const context = valueContextOf(host);
  const typeOf: typeof context.typeOf = (path) => {
    const column = host.columnSet.at(path);
    // Text that was only inferred may hold numbers, which a number in the filter then brings out.
    return column?.type === 'text' && !column.options.type && !column.field ? undefined : context.typeOf!(path);
  };
  const test = filter && compileFilter(filter, { ...context, typeOf });
  return predicate ? (item) => item != null && (!test || test(item)) && predicate(item) : test;
}

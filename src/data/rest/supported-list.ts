// Asks an API only for what it has. Elements offer no more than that, but titles, imports and programs need more.
import { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { arraySource } from '../memory/array-source.js';
import { checkFilter, conditionsOf } from '../query/filter.js';
import { partsOf } from '../query/parts.js';
import { allOf, type Condition, type Filter, type Page, type Query } from '../query/query.js';
import { canFilter, canSort, canTest, ownSearch, type QuerySupport } from '../query/support.js';
import { readAll } from '../sources/read-all.js';
import type { FetchOptions, Source } from '../sources/source.js';
import type { ListQuery } from './list-query.js';

/** The most records that are read to sort or filter them here. */
const MAX_RECORDS = 2000;
/** The most requests that stand in for one `in`. */
const MAX_LOOKUPS = 100;
/** As many as a browser sends to one server at once. */
const LOOKUPS_AT_ONCE = 6;

export interface Api<T> {
  model: Model<T>;
  supports: QuerySupport;
  maxPageSize?: number;
  list(query: ListQuery, options?: FetchOptions): Promise<Page<T>>;
  get(key: Key): Promise<T>;
  related(field: string): Source<unknown>;
}

/** A filter, divided into what the API is asked and what is left. */
interface Division {
  sent: Filter[];
  search?: string;
  left: Filter[];
}

/** One value is the same to `eq` and to `in`, and an API may have either. */
function respelt(api: Api<unknown>, part: Filter): Filter {
  if (!('path' in part) || canFilter(api, part)) return part;
  const { path, op, value } = part;
  if (op === 'eq') return { path, op: 'in', value: [value] };
  return op === 'in' && (value as unknown[]).length === 1 ? { path, op: 'eq', value: (value as unknown[])[0] } : part;
}

function searchIn(api: Api<unknown>, part: Filter): string | undefined {
  const text = 'or' in part ? conditionsOf(part)[0]?.value : undefined;
  return typeof text === 'string' && isSame(part, ownSearch(api, text)) ? text : undefined;
}

/** A parameter has one value, and an empty list would be no parameter at all. */
function fitsParameters({ path, op, value }: Condition, sent: Filter[]): boolean {
  if (op === 'in' && (value as unknown[]).length === 0) return false;
  return !sent.some((other) => 'path' in other && other.path === path && other.op === op);
}

function divide(api: Api<unknown>, filter?: Filter): Division {
  const division: Division = { sent: [], left: [] };
  for (const given of partsOf(filter)) {
    const search = division.search === undefined ? searchIn(api, given) : undefined;
    const part = respelt(api, given);
    const fits = !('path' in part) || fitsParameters(part, division.sent);
    if (search !== undefined) division.search = search;
    else if (fits && canFilter(api, part)) division.sent.push(part);
    else division.left.push(given);
  }
  return division;
}

function listed(query: Query, { sent, search }: Division): ListQuery {
  const conditions = sent.filter((part) => 'path' in part);
  return { ...query, filter: allOf(...sent), conditions, search };
}

function refuse({ model }: Api<unknown>, { sort = [] }: Query, { left }: Division): never {
  const paths = left.length ? left.flatMap(conditionsOf).map(({ path }) => path) : sort.map(({ path }) => path);
  const lack = `${left.length ? 'filter' : 'sort'} by "${[...new Set(paths)].join('", "')}" in this way`;
  const size = `there are more than ${MAX_RECORDS} records to do it here`;
  throw new CrosshatchError('unsupported', `The API of "${model.name}" cannot ${lack}, and ${size}. Narrow the list.`);
}

/** The values that a part of the filter allows at a path. */
function valuesIn(part: Filter): unknown[] | undefined {
  if (!('path' in part)) return undefined;
  const values = part.op === 'in' ? (part.value as unknown[]) : part.op === 'eq' ? [part.value] : undefined;
  return values && values.length <= MAX_LOOKUPS
    ? [...new Map(values.map((value) => [String(value), value])).values()]
    : undefined;
}

async function lookUp<T>(values: unknown[], find: (value: unknown) => Promise<T[]>): Promise<T[]> {
  const found: T[][] = [];
  for (let from = 0; from < values.length; from += LOOKUPS_AT_ONCE) {
    found.push(...(await Promise.all(values.slice(from, from + LOOKUPS_AT_ONCE).map(find))));
  }
  return found.flat();
}

/** Records among which are all that match, and the filter that picks those out. */
async function candidates<T>(
  api: Api<T>,
  query: Query,
  division: Division,
  options?: FetchOptions,
): Promise<[records: T[], rest?: Filter]> {
  const { model, maxPageSize } = api;
  const { sent, left } = division;

  async function readMatching(...more: Filter[]): Promise<T[]> {
    const asked = { ...division, sent: [...sent, ...more] };
    async function fetch(range: Query, given?: FetchOptions): Promise<Page<T>> {
      const page = await api.list(listed(range, asked), given);
      const known = Math.max(page.total ?? 0, page.items.length && range.offset + page.items.length);
      return known > MAX_RECORDS ? refuse(api, query, division) : page;
    }
    const batches: T[][] = [];
    for await (const batch of readAll({ model, maxPageSize, fetch }, { parent: query.parent }, options))
      batches.push(batch);
    return batches.flat();
  }

  async function readByKey(key: unknown): Promise<T[]> {
    options?.signal?.throwIfAborted();
    try {
      return [await api.get(key as Key)];
    } catch (error) {
      if ((error as Partial<CrosshatchError>).code === 'not-found') return [];
      throw error;
    }
  }

  for (const part of left) {
    const values = valuesIn(part);
    if (!values) continue;
    const { path } = part as Condition;
    const equals = (value: unknown): Condition => ({ path, op: 'eq', value });
    if (path === model.key && division.search === undefined && query.parent === undefined) {
      return [await lookUp(values, readByKey), query.filter];
    }
    if (values.length === 0 || (canTest(api, path, 'eq') && fitsParameters(equals(null), sent))) {
      return [await lookUp(values, (value) => readMatching(equals(value))), allOf(...left)];
    }
  }
  return [await readMatching(), allOf(...left)];
}

/** Answers any query. What the API lacks is done here, on the few records that the rest leaves, or else refused. */
export async function fetchSupported<T>(api: Api<T>, query: Query, options?: FetchOptions): Promise<Page<T>> {
  const { offset, limit, sort = [], filter, locale } = query;
  if (filter) checkFilter(filter);
  const division = divide(api, filter);
  const hasSort = canSort(api, ...sort.map(({ path }) => path));
  if (hasSort && division.left.length === 0) return api.list(listed(query, division), options);

  const [records, rest] = await candidates(api, query, division, options);
  const { model } = api;
  const references = Object.values(model.fields).filter(({ type }) => type === 'reference');
  const related = Object.fromEntries(references.map(({ name }) => [name, api.related(name)]));
  const inMemory = arraySource(records, model, { related });
  const { items, total } = await inMemory.fetch({ offset, limit, sort, filter: rest, locale }, options);
  return { items, total };
}

import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import type { Model, StoredFile } from '../../model/model.js';
import type { PivotQuery, PivotResult } from '../pivot/query.js';
import { queryByParts } from '../query/keys.js';
import type { Page, RowsQuery } from '../query/query.js';
import { partlyMapped, type QuerySupport } from '../query/support.js';
import { markBuiltIn } from '../sources/built-in-writes.js';
import { markMatching } from '../sources/matching.js';
import { OPERATIONS, type OperationName, type Operations } from '../sources/operations.js';
import { doubtPermissions } from '../sources/permission-news.js';
import { EVERYTHING, isPermissions } from '../sources/permissions.js';
import { referenceAt } from '../sources/references.js';
import { scopableByGuards } from '../sources/scope.js';
import type { BuiltInRepository, FetchOptions, Repository, Scopable, Source } from '../sources/source.js';
import { fileAt, mapFiles } from '../sources/stored-files.js';
import { readByPages } from '../sources/whole-reading.js';
import { checkRestOptions } from './check-options.js';
import { readCapped } from './list-pages.js';
import { toQueryString, type GetJson, type ListQuery, type UrlParameters } from './list-query.js';
import { LiveLink } from './live/live-link.js';
import { asJson, READ_TIMEOUT_MS, request, transferTime, type RequestOptions } from './request.js';
import { isPage, restWrites } from './rest-writes.js';
import {
  BATCHES_TYPE,
  LONG_QUERY_PATH,
  toParameters,
  WRITES_HEADER,
  WRITES_UNSURE,
  type PermissionsAnswer,
} from './wire.js';

/** Servers and proxies commonly refuse a request line of over 8 kB. */
const MAX_URL_LENGTH = 6000;

/** The operations that need no `restHandler` at the other end. */
const OF_ANY_API: readonly OperationName[] = ['fetch', 'get', 'create', 'update', 'delete'];

const isRefusal = ({ status }: Response): boolean => status === 401 || status === 403;

/** A refusal of that question must not lead to asking it again. */
const asksForPermissions = (url: string, { body }: RequestInit): boolean =>
  url.includes('?view=permissions') || (typeof body === 'string' && body.startsWith('{"view":"permissions"'));

export interface RestSourceOptions<T> extends RequestOptions {
  /** The collection's path under the base URL; the model's name unless given. */
  path?: string;
  /** Reads a page from an API that has its own parameters and answers. */
  list?(query: ListQuery, get: GetJson): Promise<Page<T>>;
  /** The sorts, filters and search that the API has. Elements offer only these, and `list` is asked for no others. */
  supports?: QuerySupport;
  /** The most records that the API gives at once. Each offset is then a multiple of its limit, as page numbers need. */
  maxPageSize?: number;
  /** With `'PUT'`, an update reads the record, and sends all of it with the changes. */
  updateMethod?: 'PATCH' | 'PUT';
  /** By reference field: the records that it points to, if they are not under the base URL by their model's name. */
  related?: Record<string, Source<unknown>>;
  /** Follows other people's writes, if the server is a `restHandler` with `live`. */
  live?: boolean;
}

/**
 * A repository behind a URL, such as that of a `restHandler`.
 *
 * @remarks
 * - With `list`, the source has no groups, totals, pivot or `all()`. `list` is never asked for more than `supports` says: the
 *   source does the rest itself over up to 2,000 records, and past that fails as `unsupported`.
 * - With `updateMethod: 'PUT'`, an update reads the record and sends it whole. Without a strong `ETag`, a change
 *   between those two requests is lost.
 * - The statuses 401 and 403 are `forbidden`, 409 and 412 `conflict`, and 400 and 422 `invalid`. Users see the answer's
 *   `detail`, `message` or `title`.
 */
export function restSource<T>(
  baseUrl: string | URL,
  model: Model<T>,
  options: RestSourceOptions<T> & (Required<Pick<RestSourceOptions<T>, 'list'>> | { updateMethod: 'PUT' }),
): Scopable & Repository<T>;
export function restSource<T>(
  baseUrl: string | URL,
  model: Model<T>,
  options?: RestSourceOptions<T>,
): BuiltInRepository<T>;
export function restSource<T>(baseUrl: string | URL, model: Model<T>, given: RestSourceOptions<T> = {}): Repository<T> {
  if (!model?.fields) throw new CrosshatchError('invalid', `restSource needs a model, not ${describeValue(model)}.`);
  checkRestOptions(model, given);
  const { supports, maxPageSize } = given;
  const replaces = given.updateMethod === 'PUT';
  const isForeign = !!given.list || replaces;
  let knowsKeys = false;
  let hasBeenUnsure = false;
  let serverMatches = false;
  const options: RequestOptions = {
    timeout: given.timeout,
    headers: async () => (typeof given.headers === 'function' ? given.headers() : (given.headers ?? {})),
    async fetch(url, init) {
      const response = await (given.fetch ?? fetch)(url, init);
      // A failure may be that of a proxy in between, and a page may be the login's.
      const mayBeAnothers = !response.ok || response.redirected || isPage(response);
      knowsKeys = response.headers.has(WRITES_HEADER) || (knowsKeys && mayBeAnothers);
      hasBeenUnsure ||= response.headers.get(WRITES_HEADER) === WRITES_UNSURE;
      if (isRefusal(response) && !asksForPermissions(url, init)) doubtPermissions();
      return response;
    },
  };
  const base = String(baseUrl).replace(/\/$/, '');
  const link = given.live ? new LiveLink(base, model.name, given) : undefined;
  const collection = `${base}/${given.path ?? encodeURIComponent(model.name)}`;
  const origin = /^(https?:)?\/\/[^/]+/i.exec(collection)?.[0] ?? '';
  const relatedSources = new Map<string, Source<unknown>>(Object.entries(given.related ?? {}));

  const withFileUrls = (record: T): T =>
    mapFiles(model, record, (file: StoredFile) => ({ ...file, url: file.url?.replace(/^(?=\/[^/])/, origin) }));

  const json = <Json>(url: string, init: RequestInit): Promise<Json> =>
    request(url, init, options, (response) => response.json() as Promise<Json>);

  function requestFor(
    name: OperationName,
    query: Parameters<typeof toParameters>[0],
    { signal }: FetchOptions = {},
  ): [url: string, init: RequestInit] {
    const parameters = toParameters(query, OPERATIONS[name].view);
    const url = `${collection}?${new URLSearchParams(parameters).toString()}`;
    if (url.length <= MAX_URL_LENGTH) return [url, { signal }];
    return [`${collection}/${LONG_QUERY_PATH}`, { method: 'POST', signal, ...asJson(parameters) }];
  }

  const ask = <Json>(...given: Parameters<typeof requestFor>): Promise<Json> => json(...requestFor(...given));

  /** Nothing, from a server that has only pages. Such a one refuses the view, or answers with a page. */
  async function openStream(query: RowsQuery, fetchOptions?: FetchOptions): Promise<Response | undefined> {
    try {
      const response = await request(...requestFor('all', query, fetchOptions), options, (answer) =>
        Promise.resolve(answer),
      );
      if (response.headers.get('content-type')?.includes(BATCHES_TYPE)) return response;
      await response.body?.cancel();
    } catch (error) {
      if (!(error instanceof CrosshatchError && ['unsupported', 'invalid'].includes(error.code))) throw error;
    }
    return undefined;
  }

  /** A server that does not know the view refuses it, or answers with a page. */
  async function pivot(query: PivotQuery, fetchOptions?: FetchOptions): Promise<PivotResult> {
    function refuse(cause?: unknown): never {
      throw new CrosshatchError('unsupported', `${collection} cannot aggregate its records.`, { cause });
    }
    const result = await ask<PivotResult>('pivot', query, fetchOptions).catch((error: CrosshatchError) => {
      if (error?.code === 'unsupported' && !knowsKeys) refuse(error);
      throw error;
    });
    return Array.isArray(readPath(result, 'cells')) ? result : refuse();
  }

  function urlOf(key: Key, version?: number): string {
    // A URL reads these as the collection itself and as its parent.
    if (/^\.{0,2}$/.test(String(key))) {
      throw new CrosshatchError('not-found', `The key ${describeValue(key)} cannot be part of a URL.`);
    }
    return `${collection}/${encodeURIComponent(key)}${version == null ? '' : `?version=${encodeURIComponent(version)}`}`;
  }

  function getterFor({ signal }: FetchOptions = {}): GetJson {
    const withHeaders = <Json>(parameters: UrlParameters): Promise<{ json: Json; headers: Headers }> =>
      request(`${collection}?${toQueryString(parameters)}`, { signal }, options, async (response) => ({
        json: (await response.json()) as Json,
        headers: response.headers,
      }));
    const getJson = async <Json>(parameters: UrlParameters): Promise<Json> =>
      (await withHeaders<Json>(parameters)).json;
    return Object.assign(getJson, { withHeaders });
  }

  async function listOnce(query: ListQuery, fetchOptions?: FetchOptions): Promise<Page<T>> {
    const page = await (given.list
      ? given.list(queryByParts(model, query), getterFor(fetchOptions))
      : ask<Page<T>>('fetch', query, fetchOptions));
    if (Array.isArray(readPath(page, 'items'))) return { ...page, items: page.items.map(withFileUrls) };
    const cure = 'For an API that answers in another shape, give restSource a "list" option that maps it.';
    throw new CrosshatchError('invalid', `${collection} did not give { items, total }. ${cure}`);
  }

  function list(query: ListQuery, fetchOptions?: FetchOptions): Promise<Page<T>> {
    if (!maxPageSize) return listOnce(query, fetchOptions);
    return readCapped((range) => listOnce(range, fetchOptions), query, maxPageSize);
  }

  function related(field: string): Source<unknown> {
    const { headers, fetch, timeout, live } = given;
    const { target } = referenceAt(model, field);
    if (!relatedSources.has(field)) {
      const isMappedSelf = target === model && isForeign;
      relatedSources.set(field, isMappedSelf ? source : restSource(baseUrl, target, { headers, fetch, timeout, live }));
    }
    return relatedSources.get(field)!;
  }

  async function get(key: Key): Promise<T> {
    const read = async (response: Response): Promise<T> => JSON.parse((await response.text()) || 'null') as T;
    return withFileUrls(await request(urlOf(key), {}, options, read));
  }

  const writes = restWrites({
    model,
    collection,
    options,
    link,
    isForeign,
    replaces,
    knowsKeys: () => knowsKeys,
    hasBeenUnsure: () => hasBeenUnsure,
    urlOf,
    get,
    withFileUrls,
  });

  const operations: Operations<T> = {
    get,
    async fetch(query, fetchOptions) {
      if (!supports || !given.list) return list(query, fetchOptions);
      const { fetchSupported } = await import('./supported-list.js');
      return fetchSupported({ model, supports, maxPageSize, list, get, related }, query, fetchOptions);
    },
    async *all({ sort, filter, parent, locale } = {}, fetchOptions) {
      const query = { sort, filter, parent, locale };
      const { readBatches } = await import('./read-stream.js');
      const response = await openStream(query, fetchOptions);
      if (!response) {
        yield* readByPages(source, query, fetchOptions);
        return;
      }
      for await (const batch of readBatches<T>(response, fetchOptions?.signal)) yield batch.map(withFileUrls);
    },
    groups: async (query, fetchOptions) => ask('groups', query, fetchOptions),
    totals: async (query, fetchOptions) => ask('totals', query, fetchOptions),
    pivot,
    distinct: async (query, fetchOptions) => ask('distinct', query, fetchOptions),
    async permissions(query = {}, fetchOptions) {
      const answer = await ask('permissions', query, fetchOptions).catch((error: CrosshatchError) => {
        // A released server refuses the view, and another API may say anything.
        if (knowsKeys || ['unavailable', 'timeout'].includes(error.code) || fetchOptions?.signal?.aborted) throw error;
      });
      if (!isPermissions(answer)) return EVERYTHING;
      const { canMatch, ...permissions } = answer as PermissionsAnswer;
      serverMatches = canMatch === true;
      return permissions;
    },
    async history({ key, deleted, limit, after }, { signal } = {}) {
      const parameters = { view: OPERATIONS.history.view, key, deleted, limit, after };
      return json(`${collection}?${toQueryString(parameters)}`, { signal });
    },
    async file(key, field, index = 0) {
      const { name, type, url, size } = fileAt(model, await get(key), field, index);
      // The custom headers may hold a token, which no other server must see.
      const isOurs = url.startsWith(`${origin}/`) && !url.startsWith('//', origin.length);
      const timeout = given.timeout ?? READ_TIMEOUT_MS + transferTime(size);
      const content = await request(url, {}, isOurs ? { ...given, timeout } : { timeout }, (response) =>
        response.blob(),
      );
      return new File([content], name, { type });
    },
    ...writes,
  };

  const offered = isForeign ? Object.fromEntries(OF_ANY_API.map((name) => [name, operations[name]])) : operations;
  if (!isForeign) markBuiltIn(get, operations.fetch);
  if (!isForeign && !supports) markMatching(operations, () => serverMatches);
  if (given.list && !supports) partlyMapped.add(operations.fetch);
  const limits = { ...(supports && { supports }), ...(maxPageSize && { maxPageSize }) };
  const source = scopableByGuards({
    model,
    related,
    ...limits,
    ...(link && { subscribe: link.subscribe }),
    ...offered,
  } as Repository<T>);
  return source;
}

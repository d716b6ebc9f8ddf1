import { CrosshatchError, describeValue } from '../../base/errors.js';
import { keyFieldsOf } from '../../base/keys.js';
import type { Model } from '../../model/model.js';
import { checkQuery } from '../query/check-query.js';
import { conditionsOf } from '../query/filter.js';
import { allOf, type Filter, type Operator, type Page, type Query } from '../query/query.js';
import type { QuerySupport } from '../query/support.js';
import { checkRestOptions } from '../rest/check-options.js';
import type { RequestOptions } from '../rest/request.js';
import { referenceAt } from '../sources/references.js';
import { scopableByGuards } from '../sources/scope.js';
import type { FetchOptions, Repository, Scopable, Source } from '../sources/source.js';
import { clientFor } from './client.js';
import { isAboutTypes, learnType } from './learn-types.js';
import { recordOperations } from './postgrest-writes.js';
import { isSortable, isUnstorable, operatorsOf, Table, type Column, type TableOptions } from './table.js';
import { parametersFor, type TableAt } from './url-query.js';

export interface PostgrestSourceOptions extends RequestOptions, TableOptions {
  /** The schema, if it is not the first that the server exposes. */
  schema?: string;
  /** By reference field: the records that it points to, if their table and columns are not named as their model is. */
  related?: Record<string, Source<unknown>>;
}

/** By a source's `fetch`, which a copy with other write methods still has. */
const places = new WeakMap<object, { table: Table; home: string }>();

function supportOf(table: Table, tableAt: TableAt): QuerySupport {
  const paths = table.readable.flatMap((column): [string, Column][] => {
    const { name } = column.field;
    const inner = tableAt(name)?.readable ?? [];
    return [[name, column], ...inner.map((each): [string, Column] => [`${name}.${each.field.name}`, each])];
  });
  const { key } = table.model;
  const byKey: Record<string, Operator[]> = { [key]: ['eq', 'ne', 'in'] };
  return {
    sort: [...new Set([key, ...paths.filter(([, column]) => isSortable(column)).map(([path]) => path)])],
    multiSort: true,
    filter: { ...byKey, ...Object.fromEntries(paths.map(([path, column]) => [path, operatorsOf(column)])) },
    logic: true,
  };
}

/** The condition for one level of a tree. */
function levelOf(model: Model<unknown>, { parent, filter }: Query): Filter | undefined {
  if (parent === undefined) return undefined;
  if (filter) {
    const cure = 'Give the grid "flat" to filter its records as a list.';
    throw new CrosshatchError('unsupported', `PostgREST cannot find the ancestors of matches in a tree. ${cure}`);
  }
  return parent === null ? { path: model.parent!, op: 'empty' } : { path: model.parent!, op: 'eq', value: parent };
}

/**
 * A repository over a table or view of PostgREST 11 or later, such as Supabase's at `/rest/v1`.
 *
 * @remarks
 * It has no groups, totals, batches, files or composite references, and cannot filter a tree or look inside JSON. Text
 * and enums sort as their columns do.
 */
export function postgrestSource<T>(
  baseUrl: string | URL,
  model: Model<T>,
  options?: PostgrestSourceOptions,
): Scopable & Repository<T>;
export function postgrestSource(
  baseUrl: string | URL,
  model: Model<unknown>,
  options: PostgrestSourceOptions = {},
): Scopable & Repository<unknown> {
  if (!model?.fields)
    throw new CrosshatchError('invalid', `postgrestSource needs a model, not ${describeValue(model)}.`);
  const { headers, fetch, timeout, schema } = options;
  const connection = { headers, fetch, timeout, schema };
  checkRestOptions(model, { timeout });
  const unstorable = Object.values(model.fields).find(isUnstorable);
  if (unstorable) {
    const what = `"${unstorable.name}", which is a file or a composite reference`;
    throw new CrosshatchError('unsupported', `postgrestSource cannot store ${what}. Leave it out of the model.`);
  }
  const table = new Table(model, options);
  const client = clientFor(baseUrl, table, connection);
  const home = JSON.stringify([baseUrl, schema]);
  const relatedSources = new Map(Object.entries(options.related ?? {}));
  const plainTables = new Map<string, Table>();

  function related(field: string): Source<unknown> {
    const { target } = referenceAt(model, field);
    if (!relatedSources.has(field)) {
      relatedSources.set(field, target === model ? source : postgrestSource(baseUrl, target, connection));
    }
    return relatedSources.get(field)!;
  }

  /** PostgREST cannot tell the two directions of a table's reference to itself apart. */
  function tableAt(name: string): Table | undefined {
    const field = model.fields[name];
    if (field?.type !== 'reference' || field.multiple || field.target === model) return undefined;
    const given = options.related?.[name];
    // Not through `related`, since two models may refer to each other.
    if (!given && !plainTables.has(name)) plainTables.set(name, new Table(field.target!));
    if (!given) return plainTables.get(name);
    const place = places.get(given.fetch);
    return place?.home === home ? place.table : undefined;
  }

  async function ask(query: Query, signal?: AbortSignal): Promise<Page<unknown>> {
    const parameters = parametersFor(table, tableAt, query);
    // The server's `max-rows` may cut a page short, and only the total tells that from the end.
    return parameters ? client(parameters, { counts: true, signal }) : { items: [], total: 0 };
  }

  function learnTypeAt(path: string, signal?: AbortSignal): Promise<void> {
    const own = table.columns.get(path);
    if (own) return learnType(client, own, signal);
    const [via, ...rest] = path.split('.');
    const other = tableAt(via)!;
    return learnType(clientFor(baseUrl, other, connection), other.columns.get(rest.join('.'))!, signal);
  }

  async function readPage(given: Query, { signal }: FetchOptions = {}): Promise<Page<unknown>> {
    signal?.throwIfAborted();
    const query = checkQuery(model, given);
    const filter = allOf(levelOf(model, query), query.filter);
    try {
      return await ask({ ...query, filter }, signal);
    } catch (error) {
      if (!filter || !isAboutTypes(error)) throw error;
      const paths = new Set(conditionsOf(filter).flatMap(({ path }) => keyFieldsOf(path)));
      await Promise.all([...paths].map((path) => learnTypeAt(path, signal)));
      return ask({ ...query, filter }, signal);
    }
  }

  places.set(readPage, { table, home });
  const supports = supportOf(table, tableAt);
  const members = { model, supports, related, fetch: readPage, ...recordOperations(table, client) };
  const source = scopableByGuards(members as Repository<unknown>);
  return source;
}

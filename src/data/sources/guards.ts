import { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { filterRows, pathsOf } from '../memory/context.js';
import { pivotPaths, type PivotQuery } from '../pivot/query.js';
import type { GroupQuery } from '../query/aggregates.js';
import { resolvePath } from '../query/model-path.js';
import { allOf, type Query } from '../query/query.js';
import type { Writes } from './built-in-writes.js';
import { batchWithin } from './guarded-batch.js';
import type { Operations } from './operations.js';
import { referenceAt, refuseUnrelated } from './references.js';
import type { PartialRepository, Scope, Source } from './source.js';
import { checkKey, notFound, refuseOutsideFilter } from './writes.js';

type AnyQuery = Partial<Query & GroupQuery & PivotQuery>;

function cannotConfine(what: string): never {
  throw new CrosshatchError('forbidden', `This source cannot confine ${what} to the rows that you may read.`);
}

function withChanges(record: unknown, changes: object): object {
  const given = Object.entries(changes ?? {}).filter(([, value]) => value !== undefined);
  return { ...(record as object), ...Object.fromEntries(given) };
}

/**
 * Holds each operation of a source to a scope from the outside, and refuses what cannot be held that way. A guard
 * passes on the arguments that it has no use for. Only `get` works where the source lacks the operation.
 */
export function guardsFor(
  source: PartialRepository<unknown>,
  scope: Scope,
): Operations<unknown> & Pick<Writes<unknown>, 'batch'> {
  const { model } = source;
  const { filter } = scope;

  function related(path: string): Source<unknown> {
    return scope.sourceOf?.(referenceAt(model, path).target) ?? source.related?.(path) ?? refuseUnrelated(path);
  }

  async function areInside(records: unknown[]): Promise<boolean> {
    const inside = await filterRows(records, filter, { model, related });
    return inside.length === records.length;
  }

  /** The handler asks about each reference itself, and says so by `referenceFilters`. */
  function looksIntoOwnModel({ sort = [], aggregates = [], ...query }: AnyQuery): boolean {
    if (!model || scope.sourceOf) return false;
    const named = [...sort, ...aggregates].map(({ path }) => path);
    const paths = [query.path, ...named, ...pathsOf(query.filter), ...pivotPaths(query)];
    return paths.some((path) => path && model.fieldAt(path) && resolvePath(model, path).via?.target === model);
  }

  function narrowed<Q extends AnyQuery>(query: Q): Q {
    // The source would look through references, and add the ancestors of matches, without asking anyone.
    if (scope.referenceFilters?.size || (filter && looksIntoOwnModel(query)))
      cannotConfine('a path through a reference');
    if (filter && query.parent !== undefined) cannotConfine('a tree');
    return { ...query, filter: allOf(filter, query.filter) };
  }

  /** Catches a source that ignores filters, by the records that show the values in question. */
  async function checkPage(records: unknown[]): Promise<void> {
    const paths = pathsOf(filter);
    const telling = records.filter((record) => paths.every((path) => readPath(record, path) != null));
    if (!telling.length || (await areInside(telling))) return;
    throw new CrosshatchError('forbidden', "This source ignored the query's filter, so its rows cannot be confined.");
  }

  async function read(key: Key): Promise<unknown> {
    if (source.get) return source.get(key);
    const path = model?.key ?? 'id';
    const { items } = await source.fetch({ offset: 0, limit: 1, filter: { path, op: 'eq', value: key } });
    // A database may spell a uuid in another case than the caller did.
    return items.find((item) => String(readPath(item, path)).toLowerCase() === String(key).toLowerCase());
  }

  async function get(given: Key): Promise<unknown> {
    const key = checkKey(model, given);
    const record = await read(key);
    return record && (await areInside([record])) ? record : notFound(model, key);
  }

  async function checkWritten(record: unknown, changes: object): Promise<void> {
    if (!(await areInside([withChanges(record, changes)]))) refuseOutsideFilter(model);
  }

  return {
    get,
    async fetch(query, ...rest) {
      const page = await source.fetch(narrowed(query), ...rest);
      if (filter) await checkPage(page.items);
      return page;
    },
    async *all(query = {}, ...rest) {
      const batches = source.all!(narrowed(query), ...rest);
      // An application's source may have an `all` that means something else.
      if (!batches?.[Symbol.asyncIterator]) throw new CrosshatchError('unsupported', 'This source is read by pages.');
      for await (const batch of batches) {
        if (filter) await checkPage(batch);
        yield batch;
      }
    },
    groups: async (query, ...rest) => source.groups!(narrowed(query), ...rest),
    totals: async (query, ...rest) => source.totals!(narrowed(query), ...rest),
    pivot: async (query, ...rest) => source.pivot!(narrowed(query), ...rest),
    distinct: async (query, ...rest) => source.distinct!(narrowed(query), ...rest),
    permissions: async (...given) => source.permissions!(...given),
    // An entry has only the fields that changed, which do not tell whose the record was then.
    history: async (...given) => (filter ? cannotConfine('its history') : source.history!(...given)),
    async file(key, ...rest) {
      if (filter) await get(key);
      return source.file!(key, ...rest);
    },
    async create(values, ...rest) {
      if (filter) await checkWritten(model?.defaults(), values);
      return source.create!(values, ...rest);
    },
    async update(key, changes, ...rest) {
      if (filter) await checkWritten(await get(key), changes);
      return source.update!(key, changes, ...rest);
    },
    async delete(key, ...rest) {
      if (filter) await get(key);
      return source.delete!(key, ...rest);
    },
    batch: filter ? batchWithin(source, { get, checkWritten }) : async (...given) => source.batch!(...given),
  };
}

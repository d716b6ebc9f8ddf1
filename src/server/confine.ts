import { CrosshatchError } from '../base/errors.js';
import type { Key } from '../base/keys.js';
import { filterRows } from '../data/memory/context.js';
import { allOf, type Query } from '../data/query/query.js';
import { inScope, referenceAt, refuseUnrelated, type Scope } from '../data/sources/scope.js';
import type { FetchOptions, PartialRepository, Source } from '../data/sources/source.js';
import { checkKey, notFound, refuseOutsideFilter } from '../data/sources/writes.js';
import type { Model } from '../model/model.js';

/** A source as the handler uses it. One that has no `get` of its own is asked with a filter on the key. */
export type Confined = PartialRepository<unknown> & Required<Pick<PartialRepository<unknown>, 'get'>>;

/** Holds an application's own source to a scope from the outside, and refuses what cannot be held that way. */
function confineFromOutside(source: PartialRepository<unknown>, model: Model<unknown>, scope: Scope): Confined {
  const { filter } = scope;

  function narrowed<Q extends Partial<Query>, Result>(
    method: (query: Q, options?: FetchOptions) => Promise<Result>,
  ): typeof method {
    return async (query, options) => {
      // The source would add the ancestors of matches, and look through references, without asking anyone.
      if (scope.referenceFilters?.size || (filter && query.parent !== undefined)) {
        const what = scope.referenceFilters?.size ? 'a path through a reference' : 'a tree';
        throw new CrosshatchError('forbidden', `This source cannot confine ${what} to the rows that you may read.`);
      }
      return method.call(source, { ...query, filter: allOf(filter, query.filter) }, options);
    };
  }

  const related = (path: string): Source<unknown> =>
    scope.sourceOf?.(referenceAt(model, path).target) ?? source.related?.(path) ?? refuseUnrelated(path);
  const isInside = async (record: unknown): Promise<boolean> =>
    (await filterRows([record], filter, { model, related })).length > 0;

  async function get(given: Key): Promise<unknown> {
    const key = checkKey(model, given);
    const byKey: Query = { offset: 0, limit: 1, filter: { path: model.key, op: 'eq', value: key } };
    const record = source.get ? await source.get(key) : (await source.fetch(byKey)).items[0];
    return record && (await isInside(record)) ? record : notFound(model, key);
  }

  // The handler gets a record before it updates or deletes it, so only the state after a write is left to check.
  return {
    get,
    fetch: narrowed(source.fetch),
    groups: source.groups && narrowed(source.groups),
    totals: source.totals && narrowed(source.totals),
    distinct: source.distinct && narrowed(source.distinct),
    file: source.file?.bind(source),
    delete: source.delete?.bind(source),
    create: async (values) => ((await isInside(values)) ? source.create!(values) : refuseOutsideFilter(model)),
    async update(key, changes, version) {
      if (filter && !(await isInside({ ...((await get(key)) as object), ...changes }))) refuseOutsideFilter(model);
      return source.update!(key, changes, version);
    },
  };
}

export function confine(source: PartialRepository<unknown>, scope: Scope): Confined {
  return (inScope(source, scope) as Confined | undefined) ?? confineFromOutside(source, source.model!, scope);
}

import type { RowsQuery } from '../query/query.js';
import { markBuiltIn } from './built-in-writes.js';
import { isTiedToFetch, knowsCursors, tieToFetch } from './plain-paging.js';
import type { FetchOptions, Source } from './source.js';

/** Reads everything through a source's `fetch`, whatever else it has. */
export async function* readByPages<T>(
  source: Source<T>,
  query?: RowsQuery,
  options?: FetchOptions,
): AsyncIterable<T[]> {
  const { readAll } = await import('./read-all.js');
  const fetch: Source<T>['fetch'] = (page, given) => source.fetch(page, { ...options, ...given });
  if (knowsCursors(source)) markBuiltIn(fetch);
  yield* readAll({ model: source.model, fetch }, query, options);
}

/**
 * An application's `fetch` may hide rows or values, and `{ ...source, fetch }` copies `all` without knowing it. So
 * this `all` looks at the object that it is called on, and reads through that one's `fetch` if it is another.
 */
export function withAllTiedToFetch<S extends Source<unknown>>(source: S): S {
  const { fetch, all } = source;
  if (!all || isTiedToFetch(source)) return source;
  function tied(
    this: Source<unknown> | undefined,
    query?: RowsQuery,
    options?: FetchOptions,
  ): AsyncIterable<unknown[]> {
    const isReplaced = this?.fetch && this.fetch !== fetch;
    return isReplaced ? readByPages(this, query, options) : all!.call(undefined, query, options);
  }
  tieToFetch(tied, fetch);
  return { ...source, all: tied };
}

// A `fetch` that was written before there were cursors may wrap a built-in one, and rely on its offset and total.
import { isBuiltInCursor } from '../query/cursor.js';
import type { Page } from '../query/query.js';
import { hasBuiltIn } from './built-in-writes.js';
import type { Source } from './source.js';

type Fetch = Source<unknown>['fetch'];

/** By a built-in `all`: the `fetch` that it came with. */
const fetchOfAll = new WeakMap<object, Fetch>();

export function tieToFetch(all: object, fetch: Fetch): void {
  fetchOfAll.set(all, fetch);
}

export const isTiedToFetch = ({ all, fetch }: Source<unknown>): boolean => fetchOfAll.get(all!) === fetch;

/** Whether a source's `fetch` is built in, or says by an `all` of its own that it knows `after` and `total`. */
export function knowsCursors(source: Source<unknown>): boolean {
  const { all } = source;
  if (hasBuiltIn(source, 'fetch') || isTiedToFetch(source)) return true;
  // A proxy that binds each method anew hides whose `all` it is.
  return typeof all === 'function' && all === source.all && !fetchOfAll.has(all);
}

/** The page's cursor, unless it is only passed on from a built-in source. It may also hold what the wrapper hides. */
export function ownCursorOf(page: Page<unknown>): string | undefined {
  return isBuiltInCursor(page?.next) ? undefined : page?.next;
}

/** Asks a `fetch` by offset and with the total, unless the query goes on from a cursor that is that `fetch`'s own. */
export function pagingPlainly(fetch: Fetch): Fetch {
  return async (query, ...rest) => {
    const plain = { ...query };
    if (plain.after === undefined || isBuiltInCursor(plain.after)) {
      delete plain.after;
      delete plain.total;
      delete plain.knownTotal;
    }
    const page = await fetch(plain, ...rest);
    return ownCursorOf(page) === page?.next ? page : { ...page, next: undefined };
  };
}

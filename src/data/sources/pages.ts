import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Page, Query } from '../query/query.js';
import { knowsCursors, ownCursorOf } from './plain-paging.js';
import type { Source } from './source.js';

/** By source: the most rows that it has given at once. */
const longestPages = new WeakMap<object, number>();

/** Whether a source is known not to cap its pages at this length. */
export function hasGivenMoreThan(source: Source<unknown>, length: number): boolean {
  return (longestPages.get(source) ?? 0) > length;
}

/** A cursor may have expired, or come from another server process. The offset leads to the same place. */
async function ask<T>(source: Source<T>, query: Query, signal?: AbortSignal): Promise<Page<T>> {
  try {
    return await source.fetch(query, { signal });
  } catch (error) {
    const { after, ...byOffset } = query;
    if (!after || (error as Partial<CrosshatchError>)?.code !== 'invalid') throw error;
    return source.fetch({ ...byOffset, total: true }, { signal });
  }
}

/** Fetches one page, and refuses an answer that is none. */
export async function fetchPage<T>(source: Source<T>, query: Query, signal?: AbortSignal): Promise<Page<T>> {
  const page = await ask(source, query, signal);
  signal?.throwIfAborted();
  if (!Array.isArray(page?.items)) {
    throw new CrosshatchError('invalid', `A source must answer with { items, total? }, not ${describeValue(page)}.`);
  }
  if (!hasGivenMoreThan(source, page.items.length)) longestPages.set(source, page.items.length);
  // A wrapper may have done arithmetic on a total that was left out.
  const isLeftOut = page.total == null || (query.total === false && Number.isNaN(page.total));
  const total = isLeftOut ? undefined : Number(page.total);
  if (total !== undefined && !(Number.isSafeInteger(total) && total >= 0)) {
    throw new CrosshatchError(
      'invalid',
      `A source's total must be a count or left out, not ${describeValue(page.total)}.`,
    );
  }
  const next = knowsCursors(source) ? page.next : ownCursorOf(page);
  const leadsOn = typeof next === 'string' && next !== '' && next !== query.after;
  return { items: page.items, total, next: leadsOn ? next : undefined };
}

/** What a query adds to go on from a cursor. A source that gave none is told nothing that it may not know. */
export function continuing(cursor: string | undefined): Pick<Query, 'after' | 'total'> {
  return cursor === undefined ? {} : { after: cursor, total: false };
}

/** Whether a page of this length may be the most that an API gives at once, rather than the last. */
export function looksCapped(length: number): boolean {
  const isPowerOfTwo = (length & (length - 1)) === 0;
  return length >= 10 && (length % 5 === 0 || isPowerOfTwo);
}

/**
 * Asks for what follows a short page that came without a total. Past the end, APIs give nothing, refuse, or repeat
 * their last page; each of those is an empty page here.
 */
export async function fetchPastShortPage<T>(
  source: Source<T>,
  query: Query,
  shortPage: readonly T[],
  signal?: AbortSignal,
): Promise<Page<T>> {
  try {
    const page = await fetchPage(source, query, signal);
    return repeats(page.items, shortPage) ? { items: [] } : page;
  } catch (error) {
    signal?.throwIfAborted();
    const isRefusal = error instanceof CrosshatchError && ['not-found', 'invalid'].includes(error.code);
    if (isRefusal || !looksCapped(shortPage.length)) return { items: [] };
    throw error;
  }
}

function repeats(items: readonly unknown[], earlier: readonly unknown[]): boolean {
  const textOf = (item: unknown): string =>
    JSON.stringify(item, (_name, value: unknown) => (typeof value === 'bigint' ? String(value) : value));
  try {
    const known = new Set(earlier.map(textOf));
    return items.every((item) => known.has(textOf(item)));
  } catch {
    // Records that point at each other have no text.
    return items.every((item) => earlier.includes(item));
  }
}

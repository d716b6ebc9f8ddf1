import type { Page, Query } from '../query/query.js';

/**
 * Reads any range from an API that gives at most `size` records at once. Each offset that it asks for is a multiple
 * of its limit, so the API may count in pages.
 */
export async function readCapped<T, Q extends Query>(
  list: (query: Q) => Promise<Page<T>>,
  query: Q,
  size: number,
): Promise<Page<T>> {
  const { offset, limit } = query;
  if (query.after !== undefined) return list({ ...query, limit: Math.min(limit, size) });
  // To many APIs, a limit of 0 is no limit.
  if (limit === 0) return { items: [], total: (await list({ ...query, offset: 0, limit: 1 })).total };
  if (limit <= size && offset % limit === 0) return list(query);

  const start = offset - (offset % size);
  let items: T[] = [];
  for (;;) {
    const page = await list({ ...query, offset: start + items.length, limit: size });
    items = items.concat(page.items);
    const isLast = page.items.length < size || start + items.length >= Math.min(offset + limit, page.total ?? Infinity);
    if (isLast) return { items: items.slice(offset - start, offset - start + limit), total: page.total };
  }
}

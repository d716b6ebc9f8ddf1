import type { Page, Query } from '../query/query.js';

const REMEMBERED_QUERIES = 20;

export interface CursorPage<T> {
  items: T[];
  /** The cursor of the page after this one; nothing at the end. */
  next?: string | number | null;
  total?: number;
}

type Cursor = string | number | undefined;

/**
 * Turns a function that reads the page at a cursor into one that reads at an offset, such as a source's `fetch` or a
 * REST source's `list`. It remembers the cursors that it has seen, and walks on from the nearest.
 */
export function pagedByCursor<T, Rest extends unknown[]>(
  load: (cursor: Cursor, query: Query, ...rest: Rest) => Promise<CursorPage<T>>,
): (query: Query, ...rest: Rest) => Promise<Page<T>> {
  const cursorsByQuery = new Map<string, Map<number, Cursor>>();
  let largestLimit = 0;

  function cursorsFor({ offset, sort, filter, parent, locale }: Query): Map<number, Cursor> {
    const id = JSON.stringify({ sort, filter, parent, locale });
    // Reading from the top is how a refresh starts, and rows may have come and gone since.
    const cursors = (offset > 0 && cursorsByQuery.get(id)) || new Map<number, Cursor>([[0, undefined]]);
    cursorsByQuery.delete(id);
    cursorsByQuery.set(id, cursors);
    if (cursorsByQuery.size > REMEMBERED_QUERIES) cursorsByQuery.delete(cursorsByQuery.keys().next().value!);
    return cursors;
  }

  return async (query, ...rest) => {
    const { offset, limit } = query;
    const cursors = cursorsFor(query);
    largestLimit = Math.max(largestLimit, limit);
    let position = [...cursors.keys()].reduce((best, known) => (known <= offset ? Math.max(best, known) : best));
    let items: T[] = [];
    for (;;) {
      const cursor = cursors.get(position);
      // The way to a few rows far ahead is not walked a few rows at a time.
      const step = Math.min(largestLimit, offset + limit - position);
      const page = await load(cursor, step > limit ? { ...query, limit: step } : query, ...rest);
      items = items.concat(page.items.slice(Math.max(0, offset - position), offset + limit - position));
      position += page.items.length;
      if (page.next == null || page.next === '' || page.next === cursor) return { items, total: position };
      cursors.set(position, page.next);
      if (position >= offset + limit) return { items, total: page.total };
    }
  };
}

import type { Page, Query, RowsQuery } from '../query/query.js';
import { fetchPage, fetchPastShortPage, hasGivenMoreThan, looksCapped } from './pages.js';
import { knowsCursors } from './plain-paging.js';
import type { Source } from './source.js';

export interface RowRange {
  offset: number;
  limit: number;
  /** The cursor that the range before it ended with. */
  after?: string;
  /** Whether the total is wanted with the rows. A source may give it either way. */
  counts?: boolean;
  /** Lets a jump be served from the nearer end. */
  knownTotal?: number;
}

export interface Slice<T> extends Page<T> {
  /** Whether the rows ran out before the range did. */
  isShort: boolean;
}

/** Reads ranges of one query. It uses `after` and `total: false` only with a source that has shown it knows them. */
export class RangeReader<T> {
  readonly #source: Source<T>;
  readonly #query: RowsQuery;
  #hasGivenCursor = false;

  constructor(source: Source<T>, query: RowsQuery) {
    this.#source = source;
    this.#query = query;
  }

  /** Whether the source can leave out the total, and give it alone. */
  get countsApart(): boolean {
    return this.#hasGivenCursor || knowsCursors(this.#source);
  }

  /** Reads a range whole, in several requests if the source gives less than it is asked for. */
  async read(range: RowRange, signal?: AbortSignal): Promise<Slice<T>> {
    const { offset, limit } = range;
    let page = await this.#fetch(this.#queryFor(range), signal);
    let { items, total } = page;
    while (items.length < limit && page.items.length > 0 && offset + items.length < (total ?? Infinity)) {
      const rest = { offset: offset + items.length, limit: limit - items.length, after: page.next };
      if (total !== undefined || page.next) page = await this.#fetch(this.#queryFor(rest), signal);
      else if (this.#mayBeCap(page.items.length)) {
        const query = this.#queryFor({ ...rest, limit: page.items.length });
        page = await fetchPastShortPage(this.#source, query, page.items, signal);
      } else break;
      items = items.concat(page.items);
      total = page.total ?? total;
    }
    const isShort = items.length < limit;
    if (isShort && total !== undefined) total = Math.min(total, offset + items.length);
    return { items: items.slice(0, limit), total, next: items.length === limit ? page.next : undefined, isShort };
  }

  async count(signal?: AbortSignal): Promise<number | undefined> {
    return (await fetchPage(this.#source, { ...this.#query, offset: 0, limit: 0 }, signal)).total;
  }

  #mayBeCap(length: number): boolean {
    return !this.countsApart && looksCapped(length) && !hasGivenMoreThan(this.#source, length);
  }

  #queryFor({ offset, limit, after, counts, knownTotal }: RowRange): Query {
    const query: Query = { ...this.#query, offset, limit };
    if (after) query.after = after;
    if (counts || !this.countsApart) return query;
    query.total = false;
    if (!after && knownTotal !== undefined) query.knownTotal = knownTotal;
    return query;
  }

  async #fetch(query: Query, signal?: AbortSignal): Promise<Page<T>> {
    const page = await fetchPage(this.#source, query, signal);
    if (page.next) this.#hasGivenCursor = true;
    return page;
  }
}

import { CrosshatchError } from '../../base/errors.js';
import { isKey, type Key } from '../../base/keys.js';
import { keyAtPath, type Reader } from '../../base/paths.js';
import type { Page, Query, RowsQuery } from '../query/query.js';
import { continuing, fetchPage, fetchPastShortPage, hasGivenMoreThan } from './pages.js';
import type { Source } from './source.js';

/** The largest page that a REST source gives. */
const PAGE_SIZE = 1000;
/** The share of a page that repeats the one before, once rows have been seen to move. */
const OVERLAP = 0.1;
/** How many pages in a row may fail to join the rows that were read. */
const MAX_MISSES = 24;

export interface ReadOptions {
  signal?: AbortSignal;
  /** Where a record has its key, for a source whose model does not say. */
  keyPath?: string;
  /** How many rows to ask for at once, from a source without `all()`. */
  pageSize?: number;
}

interface Answer<T> extends Page<T> {
  query: Query;
}

function refuseShifted(): never {
  throw new CrosshatchError(
    'conflict',
    'The rows moved while they were read, so some would be missing. Try again. If this goes on, give the source ' +
      'all(), or unique keys and an order without ties.',
  );
}

/** The smallest numbered page that has both the row at an offset and the one before it. */
function rangeAcross(offset: number): Pick<Query, 'offset' | 'limit'> {
  let limit = 2;
  while (offset % limit === 0) limit++;
  return { offset: offset - (offset % limit), limit };
}

/**
 * Reads all rows of a source that has only `fetch`. Pages lie end to end, since many APIs take a page number, and each
 * seam is checked. Once rows have moved, pages overlap, which keeps the place however often they move again.
 */
export class PagedReading<T> {
  readonly #source: Source<T>;
  readonly #query: RowsQuery;
  readonly #signal?: AbortSignal;
  readonly #readKey: Reader;
  #size: number;
  /** By the key of each row that was given out: the key that last came before it. */
  readonly #seen = new Map<Key, Key | undefined>();
  #hasKeys = true;
  #hasShifted = false;
  #leastTotal = Infinity;

  constructor(source: Source<T>, query: RowsQuery, options: ReadOptions) {
    this.#source = source;
    this.#query = query;
    this.#signal = options.signal;
    this.#readKey = keyAtPath(options.keyPath ?? source.model?.key ?? 'id');
    this.#size = Math.min(options.pageSize ?? PAGE_SIZE, source.maxPageSize ?? Infinity);
  }

  async *read(): AsyncGenerator<T[]> {
    const lostAt = yield* this.#readEndToEnd();
    if (lostAt !== undefined) yield* this.#readOverlapping(lostAt);
    // A row may have moved from the part that was still to come into the part that was done.
    if (this.#lacksRows()) yield* this.#readOverlapping(0);
    if (this.#lacksRows()) refuseShifted();
  }

  #lacksRows(): boolean {
    return this.#hasShifted && this.#leastTotal < Infinity && this.#seen.size < this.#leastTotal;
  }

  /** Returns the offset at which the rows turned out to have moved, if they did. */
  async *#readEndToEnd(): AsyncGenerator<T[], number | undefined> {
    let page = await this.#fetch({ offset: 0, limit: this.#size });
    let isSizeInDoubt = page.items.length < this.#size && !hasGivenMoreThan(this.#source, page.items.length);
    for (;;) {
      const fresh = this.#takeNew(page.items);
      yield fresh;
      const { items, total, next, query } = page;
      const offset = query.offset + items.length;
      if (isSizeInDoubt) this.#size = items.length;
      if (items.length === 0 || offset >= (total ?? Infinity)) return undefined;
      const isShort = items.length < this.#size;
      if (total === undefined && !next && isShort) return undefined;
      // The source takes no notice of the offset.
      if (fresh.length === 0 && !query.after) return undefined;

      const range = { offset, limit: this.#size, ...continuing(next) };
      const mayBePastEnd = isSizeInDoubt && total === undefined && !next;
      const following = await this.#fetch(range, mayBePastEnd ? items : undefined);
      if (!(await this.#joins(page, following))) return offset;
      page = following;
      isSizeInDoubt = false;
    }
  }

  async #joins(page: Answer<T>, following: Answer<T>): Promise<boolean> {
    // A source that left out its total as asked has understood the cursor too.
    if (following.query.after && following.total === undefined) return true;
    if (!this.#hasKeys) return following.total === page.total || following.total === undefined || refuseShifted();

    const last = this.#readKey(page.items.at(-1));
    const first = this.#readKey(following.items[0]);
    const { offset } = following.query;
    const seam = { ...rangeAcross(offset), ...(page.next && { total: false }) };
    const keys = await this.#fetch(seam).then(
      ({ items }) => items.map((item) => this.#readKey(item)),
      (): unknown[] => [],
    );
    const isAsAsked = keys.length <= seam.limit && seam.limit <= page.items.length;
    if (isAsAsked && (keys.includes(last) || keys.includes(first))) {
      return keys[offset - seam.offset - 1] === last && keys[offset - seam.offset] === first;
    }
    // The rows have moved far, or else the API has pages of one size only.
    const { items } = await this.#fetch(page.query);
    return items.length === page.items.length && this.#readKey(items.at(-1)) === last;
  }

  async *#readOverlapping(from: number): AsyncGenerator<T[]> {
    this.#hasShifted = true;
    const overlap = Math.max(2, Math.ceil(this.#size * OVERLAP));
    if (this.#size <= overlap) refuseShifted();
    let position = from;
    let misses = 0;
    while (misses < MAX_MISSES) {
      const offset = Math.max(0, position - overlap);
      const { items, total } = await this.#fetch({ offset, limit: this.#size });
      if (offset > 0 && !this.#hasKnownNeighbours(items)) {
        position -= Math.min(overlap * 2 ** misses, position);
        misses++;
        continue;
      }
      const fresh = this.#takeNew(items);
      if (!this.#hasKeys) break;
      if (fresh.length > 0) misses = 0;
      yield fresh;
      position = offset + items.length;
      // Such a source did not give the range that it was asked for.
      if (position > (total ?? Infinity) + overlap) break;
      if (position === total || items.length < this.#size) return;
      // Nor did one that has run past every row that it gave.
      if (total === undefined && position > 2 * this.#seen.size + this.#size) break;
    }
    refuseShifted();
  }

  /** One known row may be the one that moved. Two that are still neighbours show that nothing was stepped over. */
  #hasKnownNeighbours(items: T[]): boolean {
    const keys = items.map((item) => this.#readKey(item) as Key);
    return keys.some((key, at) => at > 0 && this.#seen.get(key) === keys[at - 1]);
  }

  #takeNew(items: T[]): T[] {
    const keys = items.map((item) => this.#readKey(item) as Key);
    this.#hasKeys &&= keys.every(isKey) && new Set(keys).size === keys.length;
    if (!this.#hasKeys) return items;
    const fresh = items.filter((_item, at) => !this.#seen.has(keys[at]));
    if (fresh.length < items.length) this.#hasShifted = true;
    keys.forEach((key, at) => this.#seen.set(key, at > 0 ? keys[at - 1] : this.#seen.get(key)));
    return fresh;
  }

  async #fetch(range: Omit<Query, keyof RowsQuery>, shortPage?: T[]): Promise<Answer<T>> {
    this.#signal?.throwIfAborted();
    const query = { ...this.#query, ...range };
    const page = shortPage
      ? await fetchPastShortPage(this.#source, query, shortPage, this.#signal)
      : await fetchPage(this.#source, query, this.#signal);
    this.#leastTotal = Math.min(this.#leastTotal, page.total ?? Infinity);
    return { ...page, query };
  }
}

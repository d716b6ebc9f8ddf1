import { CrosshatchError, toError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isSame } from '../../base/values.js';
import { conditionsOf } from '../query/filter.js';
import type { RowsQuery } from '../query/query.js';
import { RangeReader, type RowRange, type Slice } from '../sources/range-reader.js';
import type { Source } from '../sources/source.js';
import { JumpPause } from './jump-pause.js';
import { PAGE_SIZE, PageCache } from './page-cache.js';
import { RowCount } from './row-count.js';
import { rowsBetween, type KeyReader, type Row, type RowModel } from './row-model.js';

/** The largest page that a REST source gives. */
const READ_SIZE = 1000;
/** Pages that go on overlapping come from a source with no stable order, and are shown as they are. */
const MAX_REREADS = 3;

export interface SourceRowsOptions<T> {
  keyOf: KeyReader<T>;
  /** The rows of a refresh come with their total, since they take the place of rows that had one. */
  cause?: string;
  /** How many rows there are, if that is known already. */
  total?: number;
  /** Sees the records of each answer before they are used, and may refuse them. */
  inspect?(items: T[], signal?: AbortSignal): Promise<void>;
  onChange(): void;
  onPage?(items: T[]): void;
}

interface PageRequest<T> {
  stop: AbortController;
  /** The records that were replaced after it left. Its answer may have their old versions. */
  replaced: Map<Key, T>;
}

/**
 * The rows of a source, read a page at a time. When a new page does not fit those that are held, rows have come, gone
 * or moved. The pages on screen are then read again and swapped in together, and the others are dropped.
 */
export class SourceRows<T> implements RowModel<T> {
  readonly #reader: RangeReader<T>;
  readonly #query: RowsQuery;
  readonly #options: SourceRowsOptions<T>;
  readonly #count: RowCount<T>;
  readonly #requests = new Map<number, PageRequest<T>>();
  readonly #failures = new Map<number, Error>();
  readonly #jumps = new JumpPause(() => this.#requestWanted());
  #pages: PageCache<T>;
  /** The pages on screen. */
  #wanted: number[] = [];
  /** Whether the pages that are held are known not to fit those to come. */
  #hasMoved = false;

  constructor(source: Source<T>, query: RowsQuery, options: SourceRowsOptions<T>) {
    this.#reader = new RangeReader(source, query);
    this.#query = query;
    this.#options = options;
    this.#pages = new PageCache(options.keyOf);
    this.#count = new RowCount(this.#reader, () => options.onChange(), options.total);
  }

  /** Without a total, one row more than has been seen: scrolling to that row loads the next page. */
  get count(): number {
    const { total, seen } = this.#count;
    return total ?? (seen && seen + 1);
  }

  get counted(): boolean {
    return this.#count.total !== undefined;
  }

  get busy(): boolean {
    return this.#count.busy || this.#requests.size > 0 || this.#wanted.some((page) => this.#lacks(page));
  }

  get error(): Error | undefined {
    return this.#wanted.map((page) => this.#failures.get(page)).find(Boolean);
  }

  rowAt(index: number): Row<T> | undefined {
    return this.#pages.rowAt(index);
  }

  indexOf(key: Key): number {
    const [index = -1] = this.#pages.indexesOf(key);
    return index;
  }

  show(from: number, to: number): void {
    const first = Math.floor(from / PAGE_SIZE);
    const wanted = Array.from({ length: Math.max(1, Math.ceil(to / PAGE_SIZE) - first) }, (_, step) => first + step);
    if (String(wanted) === String(this.#wanted)) return;
    if (this.#wanted.length === 0) this.#count.request();
    this.#wanted = wanted;
    this.#dropUnwanted();
    if (!this.#jumps.holds(first, first + wanted.length)) this.#requestWanted();
  }

  /** Throws `conflict` if the range no longer has the rows that were shown in it. */
  async read(from: number, to: number, signal?: AbortSignal): Promise<Row<T>[]> {
    const end = Math.min(to, this.#count.total ?? to);
    const held = rowsBetween(this, from, end);
    if (held.length >= end - from) return held;
    const rows = await this.#fetchRows(from, end, signal);
    if (rows && this.#agreesWith(rows, from, end)) return rows.map((row, at) => this.rowAt(from + at) ?? row);
    this.#hasMoved = true;
    const [shown] = this.#wanted;
    if (shown !== undefined && !this.#requests.has(shown)) void this.#load(shown);
    throw new CrosshatchError('conflict', 'The rows have changed since they were shown. Check them, and try again.');
  }

  loaded(): Iterable<Row<T>> {
    return this.#pages.rows();
  }

  replace(key: Key, item: T): void {
    for (const { replaced } of this.#requests.values()) replaced.set(key, item);
    for (const index of this.#pages.indexesOf(key)) {
      this.#hasMoved ||= this.#mayMove(this.rowAt(index)!.item, item);
      this.#pages.put(index, item);
    }
  }

  retry(): void {
    this.#failures.clear();
    this.#requestWanted();
  }

  pause(): void {
    this.#wanted = [];
    this.#count.stop();
    this.#jumps.forget();
    this.#dropUnwanted();
  }

  /** Whether the rows that were read for a range have each row that is held in it, in its place. */
  #agreesWith(rows: Row<T>[], from: number, to: number): boolean {
    for (let index = from; index < Math.min(to, this.count); index++) {
      const held = this.rowAt(index);
      if (held && held.key !== rows[index - from]?.key) return false;
    }
    return true;
  }

  /** Whether the query may put a newer version of a record somewhere else. */
  #mayMove(before: T, after: T): boolean {
    const { sort = [], filter } = this.#query;
    const fields = [...sort, ...(filter ? conditionsOf(filter) : [])].map(({ path }) => path.split('.')[0]);
    return fields.some((field) => before === after || !isSame(readPath(before, field), readPath(after, field)));
  }

  #lacks(page: number): boolean {
    const isPastEnd = page * PAGE_SIZE >= (this.#count.total ?? Infinity);
    return !this.#pages.get(page) && !this.#failures.has(page) && !isPastEnd;
  }

  #dropUnwanted(): void {
    for (const page of [...this.#requests.keys(), ...this.#failures.keys()]) {
      if (this.#wanted.includes(page)) continue;
      this.#requests.get(page)?.stop.abort();
      this.#requests.delete(page);
      this.#failures.delete(page);
    }
    this.#pages.keep(this.#wanted);
  }

  #requestWanted(): void {
    for (const page of this.#wanted) {
      const awaitsCursor = this.#reader.countsApart && this.#requests.has(page - 1);
      if (this.#lacks(page) && !this.#requests.has(page) && !awaitsCursor) void this.#load(page);
    }
  }

  async #load(page: number): Promise<void> {
    const request = { stop: new AbortController(), replaced: new Map<Key, T>() };
    const { signal } = request.stop;
    this.#requests.set(page, request);
    try {
      const after = this.#pages.get(page - 1)?.next;
      const counts = this.#options.cause === 'refresh' && !this.counted && this.#pages.isEmpty;
      const slice = this.#hasMoved ? undefined : await this.#fetchPage(page, { after, counts }, signal);
      const hasMore = slice && (await this.#goesPastTotal(page, slice, signal));
      signal.throwIfAborted();
      if (slice && !hasMore && this.#fits(page, slice)) this.#accept(page, slice, request);
      else await this.#readAgain(request, this.#reader.countsApart ? undefined : slice && [page, slice]);
      this.#count.request();
    } catch (error) {
      if (signal.aborted) return;
      this.#failures.set(page, toError(error));
    }
    if (this.#requests.get(page) === request) this.#requests.delete(page);
    if (!this.#jumps.isWaiting) this.#requestWanted();
    this.#options.onChange();
  }

  /** A full page that ends at the total says nothing of rows that were added after it. */
  async #goesPastTotal(page: number, { next, total }: Slice<T>, signal: AbortSignal): Promise<boolean> {
    const offset = (page + 1) * PAGE_SIZE;
    if (!next || total !== undefined || offset !== this.#count.total) return false;
    return (await this.#reader.read({ offset, limit: 1, after: next }, signal)).items.length > 0;
  }

  #fits(page: number, slice: Slice<T>): boolean {
    if (this.#hasMoved || this.#count.isBeliedBy(slice, page * PAGE_SIZE)) return false;
    return !this.#pages.overlaps(page, slice.items);
  }

  #accept(page: number, slice: Slice<T>, { replaced }: PageRequest<T>): void {
    const items = this.#pages.rowsOf(slice.items, page * PAGE_SIZE).map(({ key, item }) => replaced.get(key) ?? item);
    this.#pages.set(page, { ...slice, items });
    this.#count.learnFrom(slice, page * PAGE_SIZE);
    this.#pages.dropShortOf(this.#count.total ?? this.#count.seen);
    this.#options.onPage?.(items);
  }

  /** `newest` is a page that has just been read by its offset, and need not be read again. */
  async #readAgain(request: PageRequest<T>, newest?: [page: number, slice: Slice<T>]): Promise<void> {
    const { signal } = request.stop;
    let fresh = await this.#fetchWanted(signal, newest);
    for (let rereads = 1; fresh.overlap && rereads < MAX_REREADS; rereads++) fresh = await this.#fetchWanted(signal);
    signal.throwIfAborted();
    for (const other of this.#requests.values()) if (other !== request) other.stop.abort();
    this.#requests.clear();
    this.#failures.clear();
    this.#hasMoved = false;
    this.#count.total = undefined;
    this.#pages = new PageCache(this.#options.keyOf);
    for (const [page, slice] of fresh.pages.entries()) this.#accept(page, slice, request);
  }

  async #fetchWanted(
    signal: AbortSignal,
    newest?: [page: number, slice: Slice<T>],
  ): Promise<{ pages: PageCache<T>; overlap: boolean }> {
    const pages = new PageCache(this.#options.keyOf);
    let overlap = false;
    for (const page of this.#wanted) {
      const range = { after: pages.get(page - 1)?.next, counts: pages.isEmpty };
      const slice = page === newest?.[0] ? newest[1] : await this.#fetchPage(page, range, signal);
      overlap ||= pages.overlaps(page, slice.items);
      pages.set(page, slice);
      if (slice.isShort) break;
    }
    return { pages, overlap };
  }

  /** Reads whole pages around a range. There is no result if rows came or went between the requests. */
  async #fetchRows(from: number, to: number, signal?: AbortSignal): Promise<Row<T>[] | undefined> {
    const start = from - (from % PAGE_SIZE);
    const end = Math.ceil(to / PAGE_SIZE) * PAGE_SIZE;
    const keys = new Set<Key>();
    const rows: Row<T>[] = [];
    let last: Slice<T> | undefined;
    for (let offset = start; offset < end && !last?.isShort; offset += READ_SIZE) {
      const slice = await this.#fetch({ offset, limit: Math.min(READ_SIZE, end - offset), after: last?.next }, signal);
      const more = this.#pages.rowsOf(slice.items, offset);
      const moreKeys = new Set(more.map(({ key }) => key));
      const repeats = moreKeys.size === more.length && more.some(({ key }) => keys.has(key));
      const isOtherTotal = last?.total !== undefined && slice.total !== undefined && slice.total !== last.total;
      if (isOtherTotal || repeats) return undefined;
      for (const key of moreKeys) keys.add(key);
      rows.push(...more);
      if (!this.counted) this.#count.learnFrom(slice, offset);
      last = slice;
    }
    return rows.slice(from - start, to - start);
  }

  #fetchPage(page: number, range: Pick<RowRange, 'after' | 'counts'>, signal: AbortSignal): Promise<Slice<T>> {
    return this.#fetch({ ...range, offset: page * PAGE_SIZE, limit: PAGE_SIZE }, signal);
  }

  async #fetch(range: RowRange, signal?: AbortSignal): Promise<Slice<T>> {
    const slice = await this.#reader.read({ ...range, knownTotal: this.#count.hintFor(range.offset) }, signal);
    await this.#options.inspect?.(slice.items, signal);
    signal?.throwIfAborted();
    return slice;
  }
}

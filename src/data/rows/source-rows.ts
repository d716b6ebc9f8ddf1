import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import type { Page, Query } from '../query/query.js';
import type { Source } from '../sources/source.js';
import { JumpPause } from './jump-pause.js';
import type { KeyReader, Row, RowModel } from './row-model.js';

export const PAGE_SIZE = 100;
const MAX_PAGES = 50;
/** The largest page that a REST source gives. */
const READ_SIZE = 1000;

export type RowsQuery = Omit<Query, 'offset' | 'limit'>;

export interface SourceRowsOptions<T> {
  keyOf: KeyReader<T>;
  onChange(): void;
  onPage?(items: T[]): void;
}

interface PageRequest<T> {
  stop: AbortController;
  /** The records that were replaced after it left. Its answer may have their old versions. */
  replaced: Map<Key, T>;
}

/** Fetches a range whole, in several requests if the source tells its total and gives less than was asked for. */
export async function fetchRange<T>(source: Source<T>, query: Query, signal?: AbortSignal): Promise<Page<T>> {
  let items: T[] = [];
  for (;;) {
    const offset = query.offset + items.length;
    const page = await source.fetch({ ...query, offset, limit: query.limit - items.length }, { signal });
    signal?.throwIfAborted();
    if (!Array.isArray(page?.items)) {
      throw new CrosshatchError('invalid', `A source must answer with { items, total? }, not ${describeValue(page)}.`);
    }
    items = items.concat(page.items).slice(0, query.limit);
    const end = query.offset + items.length;
    const total = page.total == null ? undefined : Number(page.total);
    if (total !== undefined && !(Number.isSafeInteger(total) && total >= 0)) {
      throw new CrosshatchError(
        'invalid',
        `A source's total must be a count or left out, not ${describeValue(page.total)}.`,
      );
    }
    if (total === undefined || items.length === query.limit || end >= total) return { items, total };
    if (page.items.length === 0) return { items, total: end };
  }
}

/** The rows of a source, read through a bounded cache of pages. */
export class SourceRows<T> implements RowModel<T> {
  readonly #source: Source<T>;
  readonly #query: RowsQuery;
  readonly #options: SourceRowsOptions<T>;
  /** By page number, the least recently shown first. */
  readonly #pages = new Map<number, T[]>();
  readonly #requests = new Map<number, PageRequest<T>>();
  readonly #failures = new Map<number, Error>();
  #total?: number;
  /** How many rows there are at the least, while the total is not known. */
  #seen = 0;
  /** The pages on screen. */
  #wanted: number[] = [];
  readonly #jumps = new JumpPause(() => this.#requestWanted());

  constructor(source: Source<T>, query: RowsQuery, options: SourceRowsOptions<T>) {
    this.#source = source;
    this.#query = query;
    this.#options = options;
  }

  /** Without a total, one row more than has been seen: scrolling to that row loads the next page. */
  get count(): number {
    return this.#total ?? (this.#seen && this.#seen + 1);
  }

  get counted(): boolean {
    return this.#total !== undefined;
  }

  get busy(): boolean {
    return this.#wanted.some((page) => this.#lacks(page));
  }

  get error(): Error | undefined {
    return this.#wanted.map((page) => this.#failures.get(page)).find(Boolean);
  }

  rowAt(index: number): Row<T> | undefined {
    const items = this.#pages.get(Math.floor(index / PAGE_SIZE));
    const offset = index % PAGE_SIZE;
    return items && offset < items.length ? this.#rowOf(items[offset], index) : undefined;
  }

  indexOf(key: Key): number {
    for (const { page, offset } of this.#placesOf(key)) return page * PAGE_SIZE + offset;
    return -1;
  }

  show(from: number, to: number): void {
    const first = Math.floor(from / PAGE_SIZE);
    const wanted = Array.from({ length: Math.max(1, Math.ceil(to / PAGE_SIZE) - first) }, (_, step) => first + step);
    if (String(wanted) === String(this.#wanted)) return;
    this.#wanted = wanted;
    this.#dropUnwanted();
    if (!this.#jumps.holds(first, first + wanted.length)) this.#requestWanted();
  }

  async read(from: number, to: number, signal?: AbortSignal): Promise<Row<T>[]> {
    const rows: Row<T>[] = [];
    for (let index = from; index < Math.min(to, this.#total ?? to); index = from + rows.length) {
      const cached = this.rowAt(index);
      if (cached) {
        rows.push(cached);
        continue;
      }
      const limit = Math.min(READ_SIZE, to - index);
      const { items } = await this.#fetch(index, limit, signal);
      rows.push(...items.map((item, offset) => this.#rowOf(item, index + offset)));
      if (items.length < limit) break;
    }
    return rows;
  }

  *loaded(): Iterable<Row<T>> {
    for (const [page, items] of this.#pages) {
      yield* items.map((item, offset) => this.#rowOf(item, page * PAGE_SIZE + offset));
    }
  }

  replace(key: Key, item: T): void {
    for (const { replaced } of this.#requests.values()) replaced.set(key, item);
    for (const { items, offset } of this.#placesOf(key)) items[offset] = item;
  }

  retry(): void {
    this.#failures.clear();
    this.#requestWanted();
  }

  pause(): void {
    this.#wanted = [];
    this.#jumps.forget();
    this.#dropUnwanted();
  }

  /** A record may be on several pages, if it moved between their requests. */
  *#placesOf(key: Key): Iterable<{ page: number; items: T[]; offset: number }> {
    for (const [page, items] of this.#pages) {
      const offset = items.findIndex((item, at) => this.#options.keyOf(item, page * PAGE_SIZE + at) === key);
      if (offset >= 0) yield { page, items, offset };
    }
  }

  #rowOf(item: T, index: number): Row<T> {
    return { item, key: this.#options.keyOf(item, index) };
  }

  #lacks(page: number): boolean {
    return !this.#pages.has(page) && !this.#failures.has(page) && page * PAGE_SIZE < (this.#total ?? Infinity);
  }

  #dropUnwanted(): void {
    for (const page of [...this.#requests.keys(), ...this.#failures.keys()]) {
      if (this.#wanted.includes(page)) continue;
      this.#requests.get(page)?.stop.abort();
      this.#requests.delete(page);
      this.#failures.delete(page);
    }
    for (const page of this.#wanted) {
      const items = this.#pages.get(page);
      if (items && this.#pages.delete(page)) this.#pages.set(page, items);
    }
    for (const page of this.#pages.keys()) {
      if (this.#pages.size > MAX_PAGES && !this.#wanted.includes(page)) this.#pages.delete(page);
    }
  }

  #requestWanted(): void {
    for (const page of this.#wanted) if (this.#lacks(page) && !this.#requests.has(page)) void this.#load(page);
  }

  async #load(page: number): Promise<void> {
    const request = { stop: new AbortController(), replaced: new Map<Key, T>() };
    const { stop, replaced } = request;
    this.#requests.set(page, request);
    try {
      const { items } = await this.#fetch(page * PAGE_SIZE, PAGE_SIZE, stop.signal);
      this.#pages.set(page, items);
      items.forEach((item, at) => {
        items[at] = replaced.get(this.#options.keyOf(item, page * PAGE_SIZE + at)) ?? item;
      });
      this.#options.onPage?.(items);
    } catch (error) {
      if (stop.signal.aborted) return;
      this.#failures.set(page, toError(error));
    }
    if (this.#requests.get(page) === request) this.#requests.delete(page);
    this.#options.onChange();
  }

  async #fetch(offset: number, limit: number, signal?: AbortSignal): Promise<Page<T>> {
    const page = await fetchRange(this.#source, { ...this.#query, offset, limit }, signal);
    const { length } = page.items;
    if (length > 0) this.#seen = Math.max(this.#seen, offset + length);
    // An empty page far ahead says only that the end is somewhere before it.
    const isLast = length < limit && (length > 0 || offset <= this.#seen);
    this.#total = page.total ?? (isLast ? offset + length : this.#total);
    this.#dropShortPages();
    return page;
  }

  /** A page that was the last is short. If rows were added since, it must be read again. */
  #dropShortPages(): void {
    for (const [page, items] of this.#pages) {
      const expected = Math.min(PAGE_SIZE, (this.#total ?? this.#seen) - page * PAGE_SIZE);
      if (items.length < expected && this.#pages.delete(page)) queueMicrotask(() => this.#requestWanted());
    }
  }
}

import type { Key } from '../../base/keys.js';
import type { Slice } from '../sources/range-reader.js';
import type { KeyReader, Row } from './row-model.js';

export const PAGE_SIZE = 100;
const MAX_PAGES = 50;

/** A bounded number of pages of one query. */
export class PageCache<T> {
  readonly #keyOf: KeyReader<T>;
  /** By page number, the least recently shown first. */
  readonly #pages = new Map<number, Slice<T>>();

  constructor(keyOf: KeyReader<T>) {
    this.#keyOf = keyOf;
  }

  get isEmpty(): boolean {
    return this.#pages.size === 0;
  }

  get(page: number): Slice<T> | undefined {
    return this.#pages.get(page);
  }

  set(page: number, slice: Slice<T>): void {
    this.#pages.set(page, slice);
  }

  entries(): Iterable<[page: number, slice: Slice<T>]> {
    return this.#pages;
  }

  rowAt(index: number): Row<T> | undefined {
    const items = this.#pages.get(Math.floor(index / PAGE_SIZE))?.items;
    const offset = index % PAGE_SIZE;
    return items && offset < items.length ? { item: items[offset], key: this.#keyOf(items[offset], index) } : undefined;
  }

  *rows(): Iterable<Row<T>> {
    for (const [page, { items }] of this.#pages) yield* this.rowsOf(items, page * PAGE_SIZE);
  }

  rowsOf(items: T[], from: number): Row<T>[] {
    return items.map((item, offset) => ({ item, key: this.#keyOf(item, from + offset) }));
  }

  /** There are several only where a source's keys are not unique. */
  *indexesOf(key: Key): Iterable<number> {
    for (const [page, { items }] of this.#pages) {
      const offset = items.findIndex((item, at) => this.#keyOf(item, page * PAGE_SIZE + at) === key);
      if (offset >= 0) yield page * PAGE_SIZE + offset;
    }
  }

  put(index: number, item: T): void {
    this.#pages.get(Math.floor(index / PAGE_SIZE))!.items[index % PAGE_SIZE] = item;
  }

  /** Whether a new page has a record that is here already. Keys that repeat within the page prove nothing. */
  overlaps(page: number, items: T[]): boolean {
    const keys = new Set(this.rowsOf(items, page * PAGE_SIZE).map(({ key }) => key));
    if (keys.size < items.length) return false;
    for (const { key } of this.rows()) if (keys.has(key)) return true;
    return false;
  }

  /** Marks some pages as just shown, and drops the others that there is no room for. */
  keep(shown: readonly number[]): void {
    for (const page of shown) {
      const slice = this.#pages.get(page);
      if (slice && this.#pages.delete(page)) this.#pages.set(page, slice);
    }
    for (const page of this.#pages.keys()) {
      if (this.#pages.size > MAX_PAGES && !shown.includes(page)) this.#pages.delete(page);
    }
  }

  /** Drops each page that is too short for so many rows. It was the last when it was read. */
  dropShortOf(count: number): void {
    for (const [page, { items }] of this.#pages) {
      if (items.length < Math.min(PAGE_SIZE, count - page * PAGE_SIZE)) this.#pages.delete(page);
    }
  }
}

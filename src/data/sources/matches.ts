import { checkFilter, compileFilter } from '../query/filter.js';
import type { Filter, RowsQuery } from '../query/query.js';
import { fitsSearch, textTest, wordsOf } from '../query/words.js';
import { RangeReader, type Slice } from './range-reader.js';
import type { Source } from './source.js';
import { announceRecords } from './title-news.js';
import { PAUSE_MS } from './typing-pause.js';

const PAGE_SIZE = 50;
/** The largest page that a REST source gives. */
const MOST_READ_AGAIN = 1000;

type OnSwap = (before: readonly unknown[]) => void;

/** The items that match what was typed, as far as they have been loaded. */
export interface Matches {
  readonly items: readonly unknown[];
  /** How many there are in all, if that is known. */
  readonly total?: number;
  readonly status: 'ready' | 'loading' | 'failed';
  /** Loads the next page, if there is one, or the page that failed. */
  loadMore?(): void;
  /** Reads again as many items as there are, which stay until then. Calls `onSwap` as the new ones take their place. */
  reload?(onSwap: OnSwap): void;
  abort?(): void;
}

/** Text without case or accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  return /[^ -~]/.test(lower) ? lower.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : lower;
}

const allOf = (items: readonly unknown[]): Matches => ({ items, total: items.length, status: 'ready' });

/** Makes a search for words in titles. Titles that start with the text come before the others. */
export function titleSearch(items: readonly unknown[], titleOf: (item: unknown) => string): (text: string) => Matches {
  let titles: string[] | undefined;
  return (text) => {
    if (!text) return allOf(items);
    const wanted = fold(text);
    const tests = fitsSearch(text) ? wordsOf(text).map(textTest) : [(title: string) => fold(title).includes(wanted)];
    const starting: unknown[] = [];
    const others: unknown[] = [];
    titles ??= items.map((item) => titleOf(item));
    titles.forEach((title, index) => {
      if (tests.every((test) => test(title))) (fold(title).startsWith(wanted) ? starting : others).push(items[index]);
    });
    return allOf(starting.concat(others));
  };
}

export function filterMatches(items: readonly unknown[], filter: Filter, locale: string): Matches {
  checkFilter(filter);
  return allOf(items.filter(compileFilter(filter, { locale })));
}

/** The answer of a source to one query, a page at a time. */
export class SourceMatches implements Matches {
  items: unknown[] = [];
  total?: number;
  status: Matches['status'] = 'loading';

  readonly #source: Source<unknown>;
  readonly #reader: RangeReader<unknown>;
  readonly #keyOf: (item: unknown) => unknown;
  readonly #onChange: () => void;
  readonly #aborter = new AbortController();
  readonly #timer: ReturnType<typeof setTimeout>;
  /** The last page, and where it ended. An item that came twice is listed once, so that may be past the list's end. */
  #last?: Slice<unknown> & { end: number };
  #loading?: Promise<void>;
  #reloading?: AbortController;

  constructor(source: Source<unknown>, query: RowsQuery, onChange: () => void, keyOf = (item: unknown) => item) {
    this.#source = source;
    this.#reader = new RangeReader(source, query);
    this.#keyOf = keyOf;
    this.#onChange = onChange;
    this.#timer = setTimeout(() => this.#startLoading(), query.filter ? PAUSE_MS : 0);
  }

  loadMore(): void {
    if (this.status === 'loading' || this.#isComplete) return;
    this.status = 'loading';
    this.#onChange();
    this.#startLoading();
  }

  reload(onSwap: OnSwap): void {
    this.#reloading?.abort();
    this.#reloading = new AbortController();
    // A list that cannot be read again stays as it is.
    this.#readAgain(AbortSignal.any([this.#aborter.signal, this.#reloading.signal]), onSwap).catch(() => {});
  }

  abort(): void {
    clearTimeout(this.#timer);
    this.#aborter.abort();
  }

  get #isComplete(): boolean {
    const last = this.#last;
    return !!last && (last.isShort || last.end >= (last.total ?? Infinity));
  }

  #startLoading(): void {
    this.#loading = this.#load();
  }

  async #load(): Promise<void> {
    const { signal } = this.#aborter;
    const isFirst = !this.#last;
    try {
      await this.#readNext(signal);
      this.status = 'ready';
    } catch {
      this.status = 'failed';
    }
    if (signal.aborted) return;
    this.#onChange();
    if (isFirst && this.#last && this.total === undefined && this.#reader.countsApart) await this.#count(signal);
  }

  async #readNext(signal: AbortSignal): Promise<void> {
    const before = this.#last;
    const offset = before?.end ?? 0;
    const slice = await this.#reader.read({ offset, limit: PAGE_SIZE, after: before?.next }, signal);
    // Rows that were deleted meanwhile have pulled others back into the pages that are done.
    const lost = Math.min(offset, (before?.total ?? 0) - (slice.total ?? Infinity));
    for (let from = offset - Math.ceil(lost / PAGE_SIZE) * PAGE_SIZE; from < offset; from += PAGE_SIZE) {
      this.#add((await this.#reader.read({ offset: Math.max(0, from), limit: PAGE_SIZE }, signal)).items);
    }
    this.#add(slice.items);
    this.#last = { ...slice, end: offset + slice.items.length };
    this.total = this.#isComplete ? this.items.length : (slice.total ?? this.total);
  }

  async #readAgain(signal: AbortSignal, onSwap: OnSwap): Promise<void> {
    await this.#loading;
    const before = this.#last;
    if (!before) return;
    const limit = Math.min(MOST_READ_AGAIN, Math.ceil((before.end || 1) / PAGE_SIZE) * PAGE_SIZE);
    const slice = await this.#reader.read({ offset: 0, limit, counts: true }, signal);
    signal.throwIfAborted();
    if (this.status === 'loading' || this.#last !== before) return this.#readAgain(signal, onSwap);
    const { items } = this;
    this.items = [];
    this.#add(slice.items);
    this.#last = { ...slice, end: slice.items.length };
    this.total = this.#isComplete ? this.items.length : slice.total;
    onSwap(items);
  }

  #add(items: unknown[]): void {
    const listed = new Set(this.items.map((item) => this.#keyOf(item)));
    listed.delete(undefined);
    this.items = this.items.concat(items.filter((item) => !listed.has(this.#keyOf(item))));
    announceRecords(this.#source, items);
  }

  async #count(signal: AbortSignal): Promise<void> {
    const total = await this.#reader.count(signal).catch(() => undefined);
    this.total ??= total;
    if (!signal.aborted) this.#onChange();
  }
}

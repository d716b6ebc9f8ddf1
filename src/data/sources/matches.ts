import { checkFilter, compileFilter } from '../query/filter.js';
import type { Filter, Query } from '../query/query.js';
import type { Source } from './source.js';

const PAGE_SIZE = 50;
/** A source is asked once the typing has paused this long. */
export const PAUSE_MS = 250;

/** The items that match what was typed, as far as they have been loaded. */
export interface Matches {
  readonly items: readonly unknown[];
  /** How many there are in all, if that is known. */
  readonly total?: number;
  readonly status: 'ready' | 'loading' | 'failed';
  /** Loads the next page, if there is one, or the page that failed. */
  loadMore?(): void;
  abort?(): void;
}

/** Text without case or accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  return /[^ -~]/.test(lower) ? lower.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : lower;
}

const allOf = (items: readonly unknown[]): Matches => ({ items, total: items.length, status: 'ready' });

/** Makes a search by title. Titles that start with the text come before those that merely contain it. */
export function titleSearch(items: readonly unknown[], titleOf: (item: unknown) => string): (text: string) => Matches {
  let titles: string[] | undefined;
  return (text) => {
    if (!text) return allOf(items);
    const wanted = fold(text);
    const starting: unknown[] = [];
    const containing: unknown[] = [];
    titles ??= items.map((item) => fold(titleOf(item)));
    titles.forEach((title, index) => {
      const position = title.indexOf(wanted);
      if (position >= 0) (position ? containing : starting).push(items[index]);
    });
    return allOf(starting.concat(containing));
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
  readonly #query: Partial<Query>;
  readonly #onChange: () => void;
  readonly #aborter = new AbortController();
  readonly #timer: ReturnType<typeof setTimeout>;

  constructor(source: Source<unknown>, query: Partial<Query>, onChange: () => void) {
    this.#source = source;
    this.#query = query;
    this.#onChange = onChange;
    this.#timer = setTimeout(() => void this.#load(), query.filter ? PAUSE_MS : 0);
  }

  loadMore(): void {
    if (this.status === 'loading' || this.items.length >= (this.total ?? Infinity)) return;
    this.status = 'loading';
    this.#onChange();
    void this.#load();
  }

  abort(): void {
    clearTimeout(this.#timer);
    this.#aborter.abort();
  }

  async #load(): Promise<void> {
    const { signal } = this.#aborter;
    try {
      const page = await this.#source.fetch(
        { ...this.#query, offset: this.items.length, limit: PAGE_SIZE },
        { signal },
      );
      this.items = this.items.concat(page.items);
      const isLast = page.items.length < (page.total === undefined ? PAGE_SIZE : 1);
      this.total = isLast ? this.items.length : page.total;
      this.status = 'ready';
    } catch {
      this.status = 'failed';
    }
    if (!signal.aborted) this.#onChange();
  }
}

import { CrosshatchError, toError } from '../../base/errors.js';
import type { HistoryEntry, HistoryQuery } from '../../data/history/entries.js';
import type { Source } from '../../data/sources/source.js';

/** The entries that have been read for one query, newest first. */
export class HistoryPages {
  entries: HistoryEntry[] = [];
  isLoading = false;
  hasMore = true;
  failure?: Error;

  readonly #source: Source<unknown>;
  readonly #query: HistoryQuery;
  readonly #onChange: () => void;
  #cancellation = new AbortController();
  #next?: string;
  /** Whether the next page to read is the first. */
  #isOutdated = true;

  constructor(source: Source<unknown>, query: HistoryQuery, onChange: () => void) {
    this.#source = source;
    this.#query = query;
    this.#onChange = onChange;
  }

  async loadMore(): Promise<void> {
    if (!this.isLoading && this.hasMore) await this.#load();
  }

  /** The entries stay until the first page has come again. */
  reload(): Promise<void> {
    this.stop();
    this.#cancellation = new AbortController();
    this.#isOutdated = true;
    return this.#load();
  }

  stop(): void {
    this.#cancellation.abort();
  }

  /** Those that the user has paged to. A record's past does not change, but a deleted record may have been restored. */
  #entriesBefore(last: HistoryEntry | undefined): HistoryEntry[] {
    const place = this.entries.findIndex(({ id }) => id === last?.id);
    return place < 0 || this.#query.deleted ? [] : this.entries.slice(place + 1);
  }

  async #load(): Promise<void> {
    const { signal } = this.#cancellation;
    const after = this.#isOutdated ? undefined : this.#next;
    this.isLoading = true;
    this.failure = undefined;
    this.#onChange();
    try {
      if (!this.#source.history) throw new CrosshatchError('unsupported', 'This source keeps no history.');
      const page = await this.#source.history({ ...this.#query, after }, { signal });
      signal.throwIfAborted();
      const items = page.items as HistoryEntry[];
      const earlier = after === undefined && page.next != null ? this.#entriesBefore(items.at(-1)) : [];
      this.entries = after === undefined ? [...items, ...earlier] : [...this.entries, ...items];
      if (earlier.length === 0) this.#next = page.next ?? undefined;
      this.#isOutdated = false;
      this.hasMore = this.#next !== undefined;
    } catch (error) {
      if (signal.aborted) return;
      this.failure = toError(error);
      this.hasMore = true;
    }
    this.isLoading = false;
    this.#onChange();
  }
}

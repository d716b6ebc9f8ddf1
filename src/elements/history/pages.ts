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
  readonly #cancellation = new AbortController();
  #next?: string;

  constructor(source: Source<unknown>, query: HistoryQuery, onChange: () => void) {
    this.#source = source;
    this.#query = query;
    this.#onChange = onChange;
  }

  async loadMore(): Promise<void> {
    if (this.isLoading || !this.hasMore) return;
    this.isLoading = true;
    this.failure = undefined;
    this.#onChange();
    try {
      if (!this.#source.history) throw new CrosshatchError('unsupported', 'This source keeps no history.');
      const { signal } = this.#cancellation;
      const page = await this.#source.history({ ...this.#query, after: this.#next }, { signal });
      this.entries = [...this.entries, ...(page.items as HistoryEntry[])];
      this.#next = page.next;
      this.hasMore = page.next != null;
    } catch (error) {
      this.failure = toError(error);
    }
    this.isLoading = false;
    this.#onChange();
  }

  stop(): void {
    this.#cancellation.abort();
  }
}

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
    this.#next = undefined;
    return this.#load();
  }

  stop(): void {
    this.#cancellation.abort();
  }

  async #load(): Promise<void> {
    const { signal } = this.#cancellation;
    const after = this.#next;
    this.isLoading = true;
    this.failure = undefined;
    this.#onChange();
    try {
      if (!this.#source.history) throw new CrosshatchError('unsupported', 'This source keeps no history.');
      const page = await this.#source.history({ ...this.#query, after }, { signal });
      signal.throwIfAborted();
      this.entries = [...(after === undefined ? [] : this.entries), ...(page.items as HistoryEntry[])];
      this.#next = page.next ?? undefined;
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

import type { RangeReader, Slice } from '../sources/range-reader.js';

/** How many rows a source has for a query: what its pages have shown, or else what it answers when asked once. */
export class RowCount<T> {
  total?: number;
  /** How many rows there are at the least. */
  seen = 0;

  readonly #reader: RangeReader<T>;
  readonly #onChange: () => void;
  #request?: AbortController;
  /** A source without a total is not asked for one again. */
  #hasAnswered = false;

  constructor(reader: RangeReader<T>, onChange: () => void, total?: number) {
    this.#reader = reader;
    this.#onChange = onChange;
    this.total = total;
  }

  get busy(): boolean {
    return !!this.#request;
  }

  /** Whether rows that were read at an offset show that the total no longer holds. */
  isBeliedBy({ items, total, isShort }: Slice<T>, offset: number): boolean {
    if (this.total === undefined) return false;
    if (total !== undefined) return total !== this.total;
    const end = offset + items.length;
    return isShort ? end < this.total || (items.length > 0 && end > this.total) : end > this.total;
  }

  learnFrom({ items, total, isShort }: Slice<T>, offset: number): void {
    const { length } = items;
    if (length > 0) this.seen = Math.max(this.seen, offset + length);
    // An empty page far ahead says only that the end is somewhere before it.
    const isLast = isShort && (length > 0 || offset <= this.seen);
    this.total = total ?? (isLast ? offset + length : this.total);
    if (this.total === undefined) return;
    this.seen = Math.min(this.seen, this.total);
    this.stop();
  }

  /** Asks for the total alone, if it is unknown and can be had that way. */
  request(): void {
    if (this.total !== undefined || this.seen === 0 || this.busy || this.#hasAnswered) return;
    if (this.#reader.countsApart) void this.#count();
  }

  stop(): void {
    this.#request?.abort();
    this.#request = undefined;
  }

  async #count(): Promise<void> {
    this.#request = new AbortController();
    const { signal } = this.#request;
    try {
      this.total = await this.#reader.count(signal);
      this.#hasAnswered = this.total === undefined;
    } catch {
      // The rows show as those of a source without a total, and the next page asks again.
      if (signal.aborted) return;
    }
    this.#request = undefined;
    this.#onChange();
  }
}

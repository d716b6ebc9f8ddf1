import type { RangeReader, Slice } from '../sources/range-reader.js';

/** From here on, reaching an offset from the start takes a database long enough to matter. */
const FAR_OFFSET = 20_000;
const TRUSTED_FOR_MS = 30_000;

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
  #countedAt = Date.now();

  constructor(reader: RangeReader<T>, onChange: () => void, total?: number) {
    this.#reader = reader;
    this.#onChange = onChange;
    this.total = total;
  }

  get busy(): boolean {
    return !!this.#request;
  }

  /**
   * The total that a jump may be measured back from. Rows that are found that way fit the total even if it no longer
   * holds, so it is offered only where it saves much, and while it is recent.
   */
  hintFor(offset: number): number | undefined {
    return offset >= FAR_OFFSET && Date.now() - this.#countedAt < TRUSTED_FOR_MS ? this.total : undefined;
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
    if (total !== undefined) this.#countedAt = Date.now();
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
      this.#countedAt = Date.now();
      this.#hasAnswered = this.total === undefined;
    } catch {
      // The rows show as those of a source without a total, and the next page asks again.
      if (signal.aborted) return;
    }
    this.#request = undefined;
    this.#onChange();
  }
}

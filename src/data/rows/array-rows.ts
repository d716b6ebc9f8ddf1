import { toError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { idlePauses, runSlice, yieldToPage, type Work } from '../../base/slices.js';
import type { Order } from '../query/order.js';
import { gather, ROWS_AT_ONCE, type ArrayFilter } from './gather.js';
import { ProgressiveOrder, type Abbreviate } from './progressive-order.js';
import { rowsBetween, type KeyReader, type Row, type RowModel } from './row-model.js';

export interface ArrayQuery<T> extends ArrayFilter<T> {
  keyOf: KeyReader<T>;
  order?: Order<T>;
  abbreviate?: Abbreviate;
  /** In place of `test`: the indexes of the matching items. An `order` rearranges them. */
  answer?: Uint32Array;
}

interface Reading {
  from: number;
  to: number;
  finish(): void;
}

const FINISH_AT_ONCE_UP_TO = 20_000;
const IDLE_SEGMENT_SIZE = 16_000;
const PROGRESS_INTERVAL_MS = 250;

/** The rows of an array, filtered and sorted in slices, starting with those on screen. */
export class ArrayRows<T> implements RowModel<T> {
  readonly answersSoon = true;
  error: Error | undefined;

  readonly #items: readonly T[];
  readonly #length: number;
  readonly #query: ArrayQuery<T>;
  readonly #onChange: () => void;
  readonly #readings = new Set<Reading>();
  readonly #replaced = new Map<Key, T>();
  /** The matching items, as indexes. A query that keeps everything where it is needs none. */
  #indexes?: Uint32Array;
  #count = 0;
  #scanned = 0;
  #sorter?: ProgressiveOrder<T>;
  #window?: { from: number; to: number };
  #work?: Work;
  #running = false;

  constructor(items: readonly T[], query: ArrayQuery<T>, onChange: () => void) {
    this.#items = items;
    this.#length = items.length;
    this.#query = query;
    this.#onChange = onChange;
    if (!query.answer && (query.test || query.order)) this.#indexes = new Uint32Array(items.length);
    else {
      this.#indexes = query.answer;
      this.#count = (query.answer ?? items).length;
      this.#scanned = items.length;
    }
  }

  get count(): number {
    return this.#count;
  }

  get counted(): boolean {
    return this.#scanned === this.#length;
  }

  get busy(): boolean {
    return !this.error && !!this.#window && !(this.counted && this.#hasWindow());
  }

  rowAt(index: number): Row<T> | undefined {
    if (index < 0 || index >= this.#count || !this.#has(index, index + 1)) return undefined;
    return this.#rowOf(this.#indexes?.[index] ?? index);
  }

  show(from: number, to: number): void {
    // A slice at every call would let a view that redraws on progress keep the page from painting.
    const isSameWindow = from === this.#window?.from && to === this.#window.to;
    this.#window = { from, to };
    if (!this.#running || !(isSameWindow || this.#hasWindow())) this.#start();
  }

  async read(from: number, to: number): Promise<Row<T>[]> {
    if (!this.#has(from, to) && !this.error) {
      await new Promise<void>((finish) => {
        this.#readings.add({ from, to, finish });
        this.#start();
      });
    }
    if (this.error) throw this.error;
    return rowsBetween(this, from, to);
  }

  *loaded(): Iterable<Row<T>> {
    for (let index = 0; index < this.#length; index++) yield this.#rowOf(index);
  }

  replace(key: Key, item: T): void {
    this.#replaced.set(key, item);
  }

  retry(): void {
    this.error = undefined;
    this.#work = undefined;
    this.#sorter = undefined;
    if (this.#indexes && !this.#query.answer) {
      this.#count = 0;
      this.#scanned = 0;
    }
    this.#start();
  }

  pause(): void {
    this.#window = undefined;
  }

  #rowOf(index: number): Row<T> {
    const item = this.#items[index];
    const key = this.#query.keyOf(item, index);
    return { item: this.#replaced.get(key) ?? item, key };
  }

  #has(from: number, to: number): boolean {
    if (this.#query.order) return this.#length === 0 || !!this.#sorter?.isSorted(from, to);
    return this.counted || to <= this.#count;
  }

  readonly #hasWindow = (): boolean => !!this.#window && this.#has(this.#window.from, this.#window.to);

  /** The first slice runs at once, so a small array is ready before it is drawn. */
  #start(): void {
    if (!this.#indexes || (this.#running && !this.busy && this.#readings.size === 0)) return;
    if (this.#runSlice() && !this.#running) void this.#keepRunning();
  }

  async #keepRunning(): Promise<void> {
    this.#running = true;
    let reportedAt = performance.now();
    const whileIdle = idlePauses();
    for (let more = true, wasShown = false; more;) {
      // Rows that have just come are painted before the count goes on.
      const hasJustCome = !wasShown && this.#hasWindow();
      await ((this.busy && !hasJustCome) || this.#readings.size > 0 ? yieldToPage() : whileIdle());
      const wasBusy = this.busy;
      wasShown = this.#hasWindow();
      more = this.#runSlice();
      if (
        wasBusy &&
        (!this.busy || wasShown !== this.#hasWindow() || performance.now() - reportedAt > PROGRESS_INTERVAL_MS)
      ) {
        reportedAt = performance.now();
        this.#onChange();
      }
    }
    this.#running = false;
  }

  /** Says whether work is left. */
  #runSlice(): boolean {
    if (this.error || (!this.#window && this.#readings.size === 0)) return false;
    // Rows that are waited for go on screen at once, ahead of the work that is left. A small array is simply finished.
    const isAwaited = this.#indexes!.length > FINISH_AT_ONCE_UP_TO && !this.#hasWindow();
    try {
      this.#work ??= this.#allWork();
      if (runSlice(this.#work, isAwaited ? this.#hasWindow : undefined).done) this.#work = undefined;
    } catch (error) {
      this.error = toError(error);
      queueMicrotask(this.#onChange);
    }
    for (const reading of this.#readings) {
      if (!this.error && !this.#has(reading.from, reading.to)) continue;
      this.#readings.delete(reading);
      reading.finish();
    }
    return !this.error && !!this.#work;
  }

  *#allWork(): Work {
    while (!this.counted) yield this.#scanSome();
    const { order, abbreviate } = this.#query;
    if (!order) return;
    this.#sorter ??= new ProgressiveOrder(this.#items, this.#indexes!.subarray(0, this.#count), order, abbreviate);
    for (let step; (step = this.#nextStep(this.#sorter));) {
      yield* step;
      yield;
    }
  }

  #nextStep(sorter: ProgressiveOrder<T>): Work | undefined {
    for (const range of [this.#window, ...this.#readings]) {
      const step = range && sorter.stepTowards(range.from, range.to);
      if (step) return step;
    }
    return sorter.stepAhead(IDLE_SEGMENT_SIZE);
  }

  #scanSome(): void {
    const { test } = this.#query;
    const from = this.#scanned;
    const to = Math.min(this.#length, from + (test ? ROWS_AT_ONCE : 16 * ROWS_AT_ONCE));
    this.#count = gather(this.#items, this.#query, from, to, this.#indexes!, this.#count);
    this.#scanned = to;
  }
}

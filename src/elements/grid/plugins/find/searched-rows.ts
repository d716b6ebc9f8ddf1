import { isRecordRow, type Row, type RowModel } from '../../../../data/rows/row-model.js';
import { readAll } from '../../../../data/sources/read-all.js';
import type { BuiltInContext } from '../../contract/context.js';

export const MAX_SOURCE_ROWS = 10_000;
const BATCH_SIZE = 500;

/** A record, and where it is among the rows that are searched. */
export interface PlacedRow extends Row {
  readonly position: number;
}

/** The records that pass the grid's filters, in its sort. What a source has sent is kept for the next search. */
export class SearchedRows {
  /** Whether the source has more rows than are searched. */
  isCutShort = false;
  /** A source's tree would take a request for each closed row. */
  readonly isOnlyOpenRows: boolean;

  readonly #grid: BuiltInContext;
  readonly #stop = new AbortController();
  readonly #batches: Promise<PlacedRow[] | undefined>[] = [];
  #reading?: AsyncGenerator<PlacedRow[]>;
  #flatRows?: RowModel;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.isOnlyOpenRows = !!grid.records.source && grid.results.latest.shape === 'tree';
  }

  async *batches(signal: AbortSignal): AsyncGenerator<PlacedRow[]> {
    const { records, results } = this.#grid;
    if (!records.source) {
      this.#flatRows ??= results.flatRows();
      yield* batchesOfModel(this.#flatRows, signal);
      return;
    }
    for (let at = 0; ; at++) {
      this.#batches[at] ??= this.#readOn();
      const batch = await this.#batches[at];
      if (!batch) return;
      yield batch;
    }
  }

  close(): void {
    this.#stop.abort();
  }

  async #readOn(): Promise<PlacedRow[] | undefined> {
    this.#reading ??= this.#withinLimit();
    const step = await this.#reading.next();
    return step.done ? undefined : step.value;
  }

  async *#withinLimit(): AsyncGenerator<PlacedRow[]> {
    const { signal } = this.#stop;
    const all = this.isOnlyOpenRows ? batchesOfModel(this.#grid.results.latest, signal) : this.#batchesOfSource();
    for await (const batch of all) {
      const wanted = batch.filter(({ position }) => position < MAX_SOURCE_ROWS);
      this.isCutShort = wanted.length < batch.length;
      yield wanted;
      if (this.isCutShort) return;
    }
  }

  async *#batchesOfSource(): AsyncGenerator<PlacedRow[]> {
    const { source, keyOf, keyPath } = this.#grid.records;
    let count = 0;
    for await (const items of readAll(source!, this.#grid.element.query, { signal: this.#stop.signal, keyPath })) {
      const from = count;
      count += items.length;
      yield items.map((item, at) => ({ item, key: keyOf(item, from + at), position: from + at }));
    }
  }
}

async function* batchesOfModel(rows: RowModel, signal: AbortSignal): AsyncGenerator<PlacedRow[]> {
  for (let from = 0; ; from += BATCH_SIZE) {
    const batch = await rows.read(from, from + BATCH_SIZE, signal);
    yield batch.flatMap((row, at) => (isRecordRow(row) ? { item: row.item, key: row.key, position: from + at } : []));
    if (batch.length < BATCH_SIZE) return;
  }
}

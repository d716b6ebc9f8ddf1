import type { RowOutline } from '../../../transfer/table/layout.js';
import type { Column } from '../columns/column.js';
import type { BuiltInContext } from '../contract/context.js';
import { fetchSheetValues } from '../shared/sheet-values.js';
import { SharedTitles } from './shared-titles.js';

export type ExportHost = BuiltInContext<'references'>;

/** A row of the file: a record, or the heading of a group. */
export interface Line {
  item?: unknown;
  values: unknown[];
  outline?: RowOutline;
}

/** Gives records the values that a file is to have. */
export class LineReader {
  readonly columns: readonly Column[];

  readonly #grid: ExportHost;
  readonly #sharedTitles: SharedTitles;
  readonly #signal?: AbortSignal;

  constructor(grid: ExportHost, columns: readonly Column[], signal?: AbortSignal) {
    this.columns = columns;
    this.#grid = grid;
    this.#sharedTitles = new SharedTitles(grid.records, columns);
    this.#signal = signal;
  }

  /** Yields the lines in parts, each once its titles have come. */
  async *read(items: unknown[]): AsyncGenerator<Line[]> {
    let done = 0;
    for await (const rows of fetchSheetValues(this.#grid, this.columns, items)) {
      const part = items.slice(done, done + rows.length);
      await this.#sharedTitles.tellApart(rows, part, this.#signal);
      done += rows.length;
      yield rows.map((values, at) => ({ item: part[at], values }));
    }
  }

  async *readAll(batches: AsyncIterable<unknown[]>): AsyncGenerator<Line[]> {
    for await (const items of batches) yield* this.read(items);
  }
}

import type { TableDoubt, TableReading } from '../../../transfer/table/reading.js';
import type { GridColumn } from '../columns/options.js';

export interface LoadedFile {
  items: readonly unknown[];
  columns?: readonly GridColumn[];
  doubts?: readonly TableDoubt[];
  /** Reads the same bytes again, with the answer to a doubt. */
  reread?(answer: TableReading, signal: AbortSignal): Promise<LoadedFile>;
}

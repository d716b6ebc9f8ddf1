import type { FieldType } from '../../model/model.js';
import type { TableDoubt, TableReading } from '../table/reading.js';

export interface LoadedFile {
  items: readonly unknown[];
  columns?: readonly { path: string; header: string; type: FieldType }[];
  doubts?: readonly TableDoubt[];
  /** Reads the same bytes again, with the answer to a doubt. */
  reread?(answer: TableReading, signal: AbortSignal): Promise<LoadedFile>;
}

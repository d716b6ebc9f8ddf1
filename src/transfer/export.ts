import { CrosshatchError, describeValue } from '../base/errors.js';
import { writeCsv } from './csv/write-csv.js';
import type { SheetLayout } from './table/layout.js';
import type { OutputColumn, WriteTableOptions } from './table/output.js';

export type ExportFormat = 'csv' | 'xlsx';

export interface ExportProgress {
  /** How many rows have been written. */
  done: number;
  total?: number;
}

export interface ExportJob<T> extends WriteTableOptions {
  columns: readonly OutputColumn<T>[];
  rows: AsyncIterable<readonly T[]> | Iterable<readonly T[]>;
  /** For a workbook. */
  layout?: SheetLayout<T>;
  total?: number;
  onProgress?: (progress: ExportProgress) => void;
}

async function* withProgress<T>({ rows, layout, total, onProgress }: ExportJob<T>): AsyncGenerator<readonly T[]> {
  let done = 0;
  for await (const batch of rows) {
    yield batch;
    done += batch.filter((row) => !layout?.outlineOf?.(row)?.summary).length;
    onProgress?.({ done, total });
  }
}

/** Writes batches of rows as they come. An abort rejects with the signal's reason, and asks for no more batches. */
export async function exportRows<T>(format: ExportFormat, job: ExportJob<T>): Promise<Blob> {
  if (format !== 'csv' && format !== 'xlsx') {
    throw new CrosshatchError('unsupported', `Rows are exported as "csv" or "xlsx", not ${describeValue(format)}.`);
  }
  const write = format === 'csv' ? writeCsv : (await import('./xlsx/on-demand.js')).writeSheet;
  job.signal?.throwIfAborted();
  return write({ columns: job.columns, items: withProgress(job) }, job, job.layout);
}

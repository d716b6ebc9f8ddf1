import type { FieldErrors } from '../../base/errors.js';
import type { Filter } from '../../data/query/query.js';
import type { Model } from '../../model/model.js';
import type { TableDoubt, TableReading } from '../table/reading.js';

/** Whether rows become new records, change the records that they match, or whichever applies. */
export type ImportMode = 'add' | 'update' | 'both';

/** How a file is read. What is left out is detected. */
export interface ImportReading extends TableReading {
  /** Of a workbook: the name of the sheet. */
  sheet?: string;
}

export interface ImportOptions<T = Record<string, unknown>> extends ImportReading {
  /** By default the source's. */
  model?: Model<T>;
  /** By default `'both'` for a stamped export of these records, and otherwise `'add'`. */
  mode?: ImportMode;
  /** The fields that together find a row's record. By default the row's stamp, or else the key. */
  matchBy?: readonly string[];
  /** By header: the name of a column's field, or `null` to leave it out. Other columns are matched by their names. */
  columns?: Readonly<Record<string, string | null>>;
  /** Stores every row or none. */
  atomic?: boolean;
  /** Writes a cell although someone else changed that value since the export. */
  overwrite?: boolean;
  /** Leaves out the new rows that look like records that are already there. */
  skipExisting?: boolean;
  /** Values that every row gets, whatever the file says. */
  values?: Partial<T>;
  /** Only records that pass it are matched. */
  filter?: Filter;
  /** Milliseconds to wait for the answer to a write, or to each 500 in a batch. By default 30,000; 0 is no limit. */
  timeout?: number;
  /** The language of the file's labels, and of the messages. */
  locale?: string;
  signal?: AbortSignal;
}

export type ImportStatus = 'new' | 'changed' | 'unchanged' | 'refused';

/** What an import does with one row of the file. */
export interface ImportRow<T = Record<string, unknown>> {
  /** The line of the file, or the row of the sheet, counted from 1. */
  line: number;
  status: ImportStatus;
  /** The values of a new record, or only the changes to a stored one. */
  values: Partial<T>;
  /** The stored record that the row matches or looks like, as it was before the import. */
  current?: T;
  /** Why the row is refused, by field. An error of the whole row is at `''`. */
  errors: FieldErrors;
  /** Set once the row is sent and not refused. It is `'unknown'` while no answer has come. */
  outcome?: 'stored' | 'unknown';
}

/** Something to know before an import is run. */
export interface ImportWarning {
  /** `existing`, `conflict`, `unstamped`, `unchecked`,  `missingColumn` or `ignoredColumn`. */
  code: string;
  /** How many rows or columns it is about. */
  count: number;
  message: string;
}

/** What has been done so far. Each row of the file is in one of the counts. */
export interface ImportReport {
  added: number;
  updated: number;
  unchanged: number;
  refused: number;
  /** Rows that were sent and got no answer. They may have been stored. */
  unknown: number;
  /** Rows that are not written yet. */
  remaining: number;
  /** What interrupted the import. */
  failure?: Error;
}

export interface ImportRunOptions {
  /** Stops the import once the requests under way are answered. */
  signal?: AbortSignal;
  onProgress?: (report: ImportReport) => void;
}

/** What an import would do. Nothing is written until it is run. */
export interface ImportPlan<T = Record<string, unknown>> {
  readonly mode: ImportMode;
  readonly matchBy: readonly string[];
  /** The file's columns, each with the name of its field unless it is left out. */
  readonly columns: readonly { header: string; field?: string }[];
  readonly rows: readonly ImportRow<T>[];
  readonly counts: Readonly<Record<ImportStatus, number>>;
  readonly warnings: readonly ImportWarning[];
  /** How the file was read. */
  readonly reading: ImportReading;
  /** What can be read in more than one way. A plan with doubts cannot be run: plan again with a choice's options. */
  readonly doubts: readonly TableDoubt[];
  /** Writes the new and changed rows. After a stop or a failure, call it again to continue. */
  run(options?: ImportRunOptions): Promise<ImportReport>;
  /** The rows that are not stored, each with its reason, as a file that can be corrected and imported. */
  refusedFile(): Promise<Blob>;
}

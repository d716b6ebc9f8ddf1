import type { FieldType, Model } from '../../model/model.js';
import type { TableDoubt, TableReading } from './reading.js';

export interface TableColumn {
  /** Where each item has this column's value. */
  path: string;
  header: string;
  type: FieldType;
}

type TableProblemCode =
  | 'quotes'
  | 'extraCells'
  | 'missingCells'
  | 'totals'
  | 'units'
  | 'encoding'
  | 'noHeader'
  | 'ambiguous'
  | 'mixed'
  | 'noValue'
  | 'unreadable'
  | 'unknownColumn';

/** Something in a file that could not be read as it stands. */
export interface TableProblem {
  /** The line of the file, or the row of the sheet, counted from 1. */
  line: number;
  code: TableProblemCode;
  message: string;
  /** The header of the column at fault. */
  column?: string;
  value?: string;
  /** Present if the row is left out of `items`: what it held. */
  cells?: string[];
}

export interface ParsedTable<T = Record<string, unknown>> {
  columns: TableColumn[];
  items: T[];
  problems: TableProblem[];
  /** The lines above the header. */
  titles: string[];
}

/** A table, and how it was read. */
export interface TableResult<T = Record<string, unknown>> extends ParsedTable<T> {
  reading: TableReading;
  doubts: TableDoubt[];
}

export interface ParseTableOptions<T = Record<string, unknown>> extends TableReading {
  /** Matches the columns to this model's fields, and reads each as its field's type. */
  model?: Model<T>;
  /** Decides a column that can be read in two ways, such as `01/02/2026` or `1.234`, and helps to find the encoding. */
  locale?: string;
  signal?: AbortSignal;
}

/** A workbook's cell that is neither plain text nor a plain number. */
export class TypedCell {
  /**
   * A percentage, a padded code and a duration are `shown`. An error such as `#DIV/0!` and a formula with no saved
   * result are `missing`. A `number` is one that a date field must not count from 1900.
   */
  readonly type: 'boolean' | 'date' | 'datetime' | 'time' | 'shown' | 'missing' | 'number';
  /** `true`, `2026-01-31`, `2026-01-31 09:30:00` or `09:30:00`, or else what the sheet shows. */
  readonly text: string;
  /** What a numeric field reads. */
  readonly number?: number;
  /** The day and time that the cell holds, where its text leaves some of that out. */
  readonly moment?: string;
  /** Why the value is missing, as a sentence. */
  readonly cause?: string;

  constructor(type: TypedCell['type'], text: string, more?: Pick<TypedCell, 'number' | 'moment' | 'cause'>) {
    this.type = type;
    this.text = text;
    this.number = more?.number;
    this.moment = more?.moment;
    this.cause = more?.cause;
  }

  /** What a field of the type reads. */
  valueFor(type: FieldType): string | number {
    if (type === 'integer' || type === 'number' || type === 'decimal') return this.number ?? this.text;
    const readsMoment = type === 'datetime' || (type === 'date' && this.type !== 'date');
    return (readsMoment && this.moment) || this.text;
  }

  toString(): string {
    return this.text;
  }
}

export const isMissing = (cell: Cell): cell is TypedCell & { type: 'missing' } =>
  typeof cell === 'object' && cell.type === 'missing';

/** CSV has only text. An empty cell is `''`. */
export type Cell = string | number | TypedCell;

export interface RawColumn {
  header: string;
  cells: Cell[];
  /** Whether the file marks the column as text. */
  isText?: boolean;
}

/** A problem that has not been put into words, unless its code's usual words do not fit. */
export type Finding = Omit<TableProblem, 'message'> & { cause?: string; message?: string };

/** A file's cells before they are given types. */
export interface RawTable {
  titles: string[];
  headerLine: number;
  columns: RawColumn[];
  /** The line on which each row starts. */
  lines: number[];
  findings: Finding[];
  /** Whether the file stores each cell's type, so that its text is not to be taken for anything else. */
  storesTypes: boolean;
  reading: TableReading;
  doubts: TableDoubt[];
  /** The first rows that have something in them, as they stand, among which a user can choose the header. */
  firstRows: Row[];
}

export interface Row {
  cells: Cell[];
  line: number;
}

export const isBlank = (cell: Cell): boolean => typeof cell === 'string' && cell.trim() === '';

/** How many rows a loop may go through before it offers to pause. */
export const ROWS_PER_STEP = 512;

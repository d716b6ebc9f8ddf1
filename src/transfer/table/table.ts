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
  /** Decides a column that can be read in two ways, such as `01/02/2026` or `1.234`. */
  locale?: string;
  signal?: AbortSignal;
}

/** A workbook's cell that is stored as neither text nor a number. */
export class TypedCell {
  readonly type: 'boolean' | 'date' | 'datetime' | 'time';
  /** `true`, `2026-01-31`, `2026-01-31 09:30:00` or `09:30:00`. Seconds may have a fraction. */
  readonly text: string;

  constructor(type: TypedCell['type'], text: string) {
    this.type = type;
    this.text = text;
  }

  toString(): string {
    return this.text;
  }
}

/** CSV has only text. An empty cell is `''`. */
export type Cell = string | number | TypedCell;

export interface RawColumn {
  header: string;
  cells: Cell[];
}

/** A problem that has not been put into words. */
export type Finding = Omit<TableProblem, 'message'> & { cause?: string };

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

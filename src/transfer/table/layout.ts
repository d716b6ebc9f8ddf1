// What a workbook keeps of a table's looks, and a CSV file cannot.
import type { ValueFormat } from '../../i18n/formats.js';
import type { OutputCell } from './output.js';

export const MAX_SHEET_ROWS = 1_048_576;

/** A row that sums up others: the `heading` of a grid's group, whose label ends in a count, or a pivot's `total`. */
export type Summary = 'heading' | 'total';

export interface NumberLook extends ValueFormat {
  /** Where it is not the table's. */
  locale?: string;
}

export interface ColumnLayout {
  /** In characters. It grows only for what a spreadsheet would otherwise hide. */
  width?: number;
  /** Without it, numbers have only their column's `scale` and `percent`. */
  look?: NumberLook;
  /** In the outline, from 0. */
  level?: number;
  isTotal?: boolean;
}

/** A cell that is not of its column's kind. */
export interface OwnCell extends OutputCell {
  look?: NumberLook;
  indent?: number;
}

export interface RowOutline {
  /** From 0. A summary comes before the rows that it holds, which are a level deeper. */
  level: number;
  isHidden?: boolean;
  isCollapsed?: boolean;
  summary?: Summary;
  /** They take the place of what the columns would read. */
  cells?: readonly OwnCell[];
}

/** Rows and columns count from 0. */
export interface HeaderCell {
  text: string;
  row: number;
  column: number;
  rowSpan?: number;
  columnSpan?: number;
}

export interface SheetLayout<T> {
  columns?: readonly ColumnLayout[];
  /** By default, one row of the columns' headers. */
  headers?: readonly HeaderCell[];
  frozenColumns?: number;
  isRightToLeft?: boolean;
  /** The deepest level that a row has. */
  depth?: number;
  outlineOf?(item: T): RowOutline | undefined;
}

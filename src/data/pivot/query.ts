import type { FieldType } from '../../model/model.js';
import type { MeasureOperator } from '../query/aggregates.js';
import type { Filter } from '../query/query.js';

export const PERIODS = ['year', 'quarter', 'month', 'week', 'day'] as const;

/** A week starts on Monday. */
export type Period = (typeof PERIODS)[number];

/** What records are grouped by. */
export interface Dimension {
  path: string;
  /** A period for dates, or the size of the ranges for numbers. A group's value is then its first day or lower end. */
  by?: Period | number;
}

/** One figure over the non-empty values at a path. */
export interface Measure {
  path: string;
  op: MeasureOperator;
}

export interface PivotQuery {
  /** The outermost first. */
  rows?: Dimension[];
  columns?: Dimension[];
  values?: Measure[];
  filter?: Filter;
  /** Says on which day a `datetime` falls. It is `'UTC'` unless given. */
  timeZone?: string;
  locale?: string;
}

/** The figures of the records in one group of the rows and one of the columns. */
export interface PivotCell {
  /** A value for each dimension, with `null` for the empty ones. A subtotal has fewer, and the grand total none. */
  row: unknown[];
  column: unknown[];
  /** The number of records. */
  count: number;
  /** A figure for each of the query's values. Those of a decimal are exact strings. */
  values: unknown[];
}

export interface PivotResult {
  /** The grand total, and every other cell and subtotal that has records, in any order. */
  cells: PivotCell[];
  /** The types at the query's paths, for a caller that has no model. */
  types?: Record<string, FieldType | undefined>;
}

export type CheckedPivotQuery = PivotQuery & Required<Pick<PivotQuery, 'rows' | 'columns' | 'values' | 'timeZone'>>;

export const isPeriod = (by: unknown): by is Period => PERIODS.includes(by as Period);

export const isCounting = (op: unknown): boolean => op === 'count' || op === 'distinct';

/** Whether a figure may fall between two values, and so need more decimal places than they have. */
export const isBetweenValues = (op: unknown): boolean => op === 'avg' || op === 'median';

/** The paths of a query's dimensions and values. */
export function pivotPaths({ rows = [], columns = [], values = [] }: PivotQuery): string[] {
  return [...new Set([...rows, ...columns, ...values].map(({ path }) => path))];
}

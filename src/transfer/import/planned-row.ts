import type { FieldErrors } from '../../base/errors.js';
import type { Values } from '../../data/sources/stored-records.js';
import type { Stamp } from './stamp.js';
import type { ImportRow } from './types.js';

/** A row, with what the planner and the writer know of it. */
export interface PlannedRow extends ImportRow {
  /** Its place in the table. A line that could not be read as a row has `cells` instead. */
  index?: number;
  cells?: string[];
  /** A line that is no record, such as one of totals. It does not hold up an import that is all or nothing. */
  isAside?: boolean;
  stamp?: Stamp;
  /** The values that hold a `RowLink`, until the keys are known. */
  links?: Values;
  /** The new rows that must be stored first. */
  waitsFor?: PlannedRow[];
  /** It is new, but looks like `current`. */
  isDuplicate?: boolean;
  /** Someone else changed a value that it changes. */
  isConflict?: boolean;
  /** Nothing says whether someone else changed a value that it changes. */
  isUnguarded?: boolean;
  /** The record as it was stored. */
  record?: Values;
}

/** Keeps the first reason for each field. */
export function refuse(row: PlannedRow, errors: FieldErrors): void {
  if (Object.keys(errors).length === 0) return;
  row.status = 'refused';
  for (const [path, error] of Object.entries(errors)) row.errors[path] ??= error;
}

export const isToWrite = ({ status }: PlannedRow): boolean => status === 'new' || status === 'changed';

import type { Key } from '../../../../base/keys.js';
import type { ColumnField } from './column-field.js';

export type Values = Map<ColumnField, unknown>;

/** Why a cell was refused. It is worded when it is shown, so that it follows the locale. */
export interface Reason {
  (): string;
  /** Someone else changed the row first. */
  readonly isConflict?: boolean;
  /** The save got no answer, so the value may be stored after all. */
  readonly isUnsure?: boolean;
}

/** New values for one row. A cell that is refused on the way moves from `values` to `refusals`. */
export interface RowEdit {
  key: Key;
  /** The row as it was last seen. */
  item: unknown;
  values: Values;
  refusals: Map<ColumnField, Reason>;
  /** The paths of the empty fields that these values would make required. */
  lacking?: string[];
}

export function withValues(item: unknown, values: Values): unknown {
  return [...values].reduce((copy, [field, value]) => field.write(copy, value), item);
}

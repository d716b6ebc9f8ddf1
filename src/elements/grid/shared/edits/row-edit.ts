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
  /** It is about a row that was to be added or removed, and no one cell is at fault. */
  readonly isOfRow?: boolean;
  /** The network was at fault, so another attempt may succeed. */
  readonly mayPass?: boolean;
}

/** New values for one row. A cell that is refused on the way moves from `values` to `refusals`. */
export interface RowEdit {
  /** If the row as a whole is to be added or removed. That was done if any `values` are left. */
  action?: 'add' | 'remove';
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

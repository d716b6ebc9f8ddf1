import type { Key } from '../../../../base/keys.js';
import type { EventDetail } from '../../../../core/events.js';
import type { Field, RuleVerdict } from '../../../../model/model.js';

type Limits = 'required' | 'min' | 'max' | 'minLength' | 'maxLength' | 'scale' | 'format' | 'values' | 'multiline';

/** What a column asks of an edited value, besides what the model asks. The names are those of a model's field. */
export interface GridColumnRules<T = unknown> extends Pick<Field, Limits> {
  pattern?: string | RegExp;
  /** Refuses a value by giving a message or its key. `item` is the row as it would be. */
  check?: (value: never, item: T) => RuleVerdict | Promise<RuleVerdict>;
}

export type GridEditCause = 'edit' | 'paste' | 'fill' | 'clear' | 'undo' | 'redo';

export interface GridCellEditDetail<T = unknown> extends EventDetail {
  key: Key;
  /** The column's key. */
  column: string;
  value: unknown;
  previousValue: unknown;
  /** A new object: the row as it is now. */
  item: T;
  previousItem: T;
  cause: GridEditCause;
}

export interface GridRowEditDetail<T = unknown> extends EventDetail {
  key: Key;
  /** The row as it was stored. */
  item: T;
  cause: GridEditCause;
}

export interface GridBatchEditDetail extends EventDetail {
  cause: GridEditCause;
  /** The keys of the rows that were written. */
  saved: Key[];
  /** The cells that were left unchanged. Pasted rows that were not added have the keys `+1`, `+2` and so on. */
  refused: { key: Key; column: string; message: string }[];
}

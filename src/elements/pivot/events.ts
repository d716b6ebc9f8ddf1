import type { EventDetail } from '../../core/events.js';
import type { BeforeEventDetail } from '../../core/permission.js';
import type { Filter } from '../../data/query/query.js';
import type { PivotState } from './state.js';

export interface PivotStateDetail extends EventDetail {
  state: PivotState;
}

export interface PivotViewDetail extends EventDetail {
  /** The name of the open view, if one is. */
  name?: string;
}

export interface PivotErrorDetail extends EventDetail {
  error: Error;
}

export interface PivotBeforeRecordsDetail extends BeforeEventDetail {
  /** The values of the cell's row, the outermost first. A subtotal has fewer, and the grand total none. */
  row: unknown[];
  /** The same for its column. */
  column: unknown[];
  /** Finds the cell's records. It includes the pivot's own `filter`, unless that is a function. */
  filter?: Filter;
}

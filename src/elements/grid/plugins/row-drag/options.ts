import type { RowSelection } from '../../../../data/rows/selection.js';
import type { DragEndDetail, DragOffer, DragStartDetail, DropDetail } from '../../../../dnd/contract.js';
import type { DragPayload, DropCriteria } from '../../../../dnd/criteria.js';
import type { DragEffectAllowed, DropEffect } from '../../../../dnd/effects.js';

export type GridDropMode = 'on-grid' | 'between' | 'on-top' | 'on-top-or-between';
export type GridDropLocation = 'above' | 'below' | 'on-top' | 'empty';

export interface GridDragOptions<T = unknown> {
  /** Whether a row can be dragged. */
  canDrag?: (item: T) => boolean;
  /** A row's text by MIME type, which other applications can take too. A string is `text/plain`. */
  text?: (item: T) => string | Readonly<Record<string, string>>;
  /** Plain facts for the `criteria` of targets. */
  payload?: (items: T[]) => DragPayload;
  /** A row's name in announcements and under the pointer. By default, the text of its first column. */
  label?: (item: T) => string;
  effectAllowed?: DragEffectAllowed;
  /** Leaves the rest of the row to other gestures, such as selecting text. */
  handleOnly?: boolean;
}

export interface GridDropOptions<T = unknown> {
  /** Whether a drag can be dropped at a place. It is asked while the drag hovers. */
  canDrop?: (drop: DragOffer & GridDraggedRows<T> & GridDropPlace<T>) => boolean;
  /** Tests of the source's `payload`. */
  criteria?: DropCriteria;
  /** The effect of every drop. Without it, the modifier keys choose among the source's effects. */
  dropEffect?: DropEffect;
}

export interface GridDraggedRows<T = unknown> {
  /** The dragged items that are loaded. It is empty if the drag is not from a grid. */
  items: T[];
  /** How many rows are dragged, loaded or not. */
  count: number;
  /** The source's selection, if that is what is dragged. */
  selection?: RowSelection;
}

export interface GridDropPlace<T = unknown> {
  location: GridDropLocation;
  /** The row that `location` refers to. In `empty` space there is none. */
  targetItem?: T;
  targetIndex?: number;
}

export interface GridDragStartDetail<T = unknown> extends DragStartDetail, GridDraggedRows<T> {}
export interface GridDragEndDetail<T = unknown> extends DragEndDetail, GridDraggedRows<T> {}
export interface GridDropDetail<T = unknown> extends DropDetail, GridDraggedRows<T>, GridDropPlace<T> {}

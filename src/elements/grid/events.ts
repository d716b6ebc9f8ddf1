import type { Key } from '../../base/keys.js';
import type { EventDetail } from '../../core/events.js';
import type { Filter, Sort } from '../../data/query/query.js';
import type { RowSelection } from '../../data/rows/selection.js';
import type { GridColumn } from './columns/options.js';
import type { GridState } from './state/saved-state.js';
import type { GridExpansion } from './plugins/tree/expansion.js';

export interface GridItemDetail<T = unknown> extends EventDetail {
  item: T;
  key: Key;
  index: number;
  column: GridColumn<T>;
  /** The modifier keys that were down. The grid always gives all four. */
  altKey?: boolean;
  ctrlKey?: boolean;
  metaKey?: boolean;
  shiftKey?: boolean;
}

export interface GridSelectionDetail extends EventDetail {
  selection: RowSelection;
  /** Where a select-all is involved, these name only the rows that are loaded. */
  readonly added: Key[];
  readonly removed: Key[];
}

export interface GridSortDetail extends EventDetail {
  sort: readonly Sort[];
}

export interface GridFilterDetail<T = unknown> extends EventDetail {
  filter: Filter | ((item: T) => boolean) | undefined;
  search: string;
}

export interface GridGroupDetail extends EventDetail {
  groupBy: string[];
}

export interface GridGroupToggleDetail extends EventDetail {
  /** The values of the group and of those around it, the outermost first. */
  values: unknown[];
  expanded: boolean;
}

export interface GridStateDetail extends EventDetail {
  state: GridState;
}

export interface GridViewDetail extends EventDetail {
  /** The name of the view that is open now, if any. */
  name?: string;
}

export interface GridRowCountDetail extends EventDetail {
  rowCount: number;
}

export interface GridPageDetail extends EventDetail {
  page: number;
}

export interface GridExpansionDetail<T = unknown> extends EventDetail {
  expansion: GridExpansion;
  /** The row that a user toggled, and how. */
  key?: Key;
  item?: T;
  expanded?: boolean;
}

export interface GridDetailsDetail extends EventDetail {
  keys: Key[];
  opened: Key[];
  closed: Key[];
}

export interface GridErrorDetail extends EventDetail {
  error: Error;
}

export interface GridPluginErrorDetail extends EventDetail {
  /** The entry of `plugins` that was switched off. It is missing for a plugin of the grid's own. */
  plugin?: unknown;
  error: Error;
}

/** What a context menu is told of the place where it opens. */
export interface GridContext<T = unknown> {
  /** In the `body` there is always an `item`. A `group` is the heading of a group of rows. A pinned row is in the `header` or `footer`, and has an `item`. */
  section: 'header' | 'body' | 'group' | 'footer';
  item?: T;
  index?: number;
  column: GridColumn<T>;
}

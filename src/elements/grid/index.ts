import { define } from '../../core/define.js';
import { dateFormat, numberFormat } from '../../i18n/formats.js';
import { XColumnGroup } from './column-group.js';
import { XColumn } from './column.js';
import { XGrid } from './grid.js';

// The columns first, so that a grid finds its children upgraded.
define('x-column', XColumn);
define('x-column-group', XColumnGroup);
define('x-grid', XGrid);

// A page's first number and date formats take as long as a whole first draw. Make them while its rows are on their way.
globalThis.requestIdleCallback?.(() => [numberFormat().format(0), dateFormat().format(0)]);

export { XColumn, XColumnGroup, XGrid };
export type * from './columns/options.js';
export type * from './plugins/editing/options.js';
export type * from './events.js';
export type * from './plugin.js';
export type { GridExportOptions } from './export/export.js';
export type * from './plugins/row-drag/options.js';
export type { GridChanges } from './plugins/live/ledger.js';
export type { GridSelectionMode } from './selection/selector.js';
export type { GridState } from './state/saved-state.js';
export type { GridExpansion } from './plugins/tree/expansion.js';

declare global {
  /* eslint-disable @typescript-eslint/no-explicit-any -- An element found by its tag takes items of any type. */
  interface HTMLElementTagNameMap {
    'x-grid': XGrid<any>;
    'x-column': XColumn<any>;
    'x-column-group': XColumnGroup;
  }
}

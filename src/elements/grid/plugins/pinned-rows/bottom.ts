import type { BuiltInPlugin } from '../../contract/context.js';
import { PinnedRows } from './pinned-rows.js';

/** Its priority puts its rows before the totals in the footer. */
export const plugin: BuiltInPlugin = (grid) => new PinnedRows(grid, 'bottom');

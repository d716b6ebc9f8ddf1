import type { BuiltInPlugin } from '../../contract/context.js';
import { PinnedRows } from './pinned-rows.js';

/** Its priority puts its rows last in the header. */
export const plugin: BuiltInPlugin = (grid) => new PinnedRows(grid, 'top');

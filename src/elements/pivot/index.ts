import { define } from '../../core/define.js';
import { XPivot } from './pivot.js';

define('x-pivot', XPivot);

export { XPivot };
export type * from './events.js';
export type { PivotExportOptions } from './properties.js';
export type { PivotExpansion, PivotSort, PivotState } from './state.js';

declare global {
  interface HTMLElementTagNameMap {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- An element found by its tag takes items of any type.
    'x-pivot': XPivot<any>;
  }
}

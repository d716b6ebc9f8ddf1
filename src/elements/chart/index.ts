import { define } from '../../core/define.js';
import { XChart } from './chart.js';

define('x-chart', XChart);

export { XChart };
export type * from './events.js';
export type { ChartType } from './properties.js';

declare global {
  interface HTMLElementTagNameMap {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- An element found by its tag takes items of any type.
    'x-chart': XChart<any>;
  }
}

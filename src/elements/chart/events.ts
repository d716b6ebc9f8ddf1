import type { EventDetail } from '../../core/events.js';
import type { Filter } from '../../data/query/query.js';

export interface ChartErrorDetail extends EventDetail {
  error: Error;
}

export interface ChartFigureDetail extends EventDetail {
  /** The value along `x`: for a period its first day, for a range its lower end, and `null` for the empty values. */
  x: unknown;
  /** The same for `series`, if the chart has any. */
  series?: unknown;
  /** The figure. That of a decimal is an exact string. */
  y: unknown;
  /** Finds the figure's records among those that the chart shows. */
  filter?: Filter;
}

import type { Filter } from '../../data/query/query.js';
import type { ValueFormat } from '../../i18n/formats.js';
import type { ChartFigureDetail } from './events.js';

/** With groups, `x` is a group's index. `y` is `null` where there is no figure. */
export interface Point {
  x: number;
  y: number | null;
}

export interface Series {
  /** The same for the same series in the next plot. */
  key: string;
  label: string;
  /** Where there are no records, it is zero rather than unknown. */
  startsAtZero: boolean;
  points: Point[];
}

/** A point, by the index of its series and its own. */
export interface Spot {
  series: number;
  index: number;
}

/** What there is to say about a point. */
export interface Mark {
  xText: string;
  yText: string;
  /** Its group and series in words. */
  name: string;
  values: Pick<ChartFigureDetail, 'x' | 'y' | 'series'>;
  conditions: Filter[];
}

export interface PlotAxis {
  path?: string;
  name: string;
  look: ValueFormat;
}

export interface PlotTable {
  headers: string[];
  rowCount: number;
  rowAt(index: number): string[];
}

/** All that a chart shows, whatever its type. It has no DOM, and never changes. */
export interface Plot {
  x: PlotAxis;
  y: PlotAxis;
  /** The groups along `x`. Without them each point is a record. */
  groups?: { key: string; label: string }[];
  series: Series[];
  /** The series are parts of one whole. */
  addsUp: boolean;
  table: PlotTable;
  recordCount: number;
  /** How many of those records have no point. */
  leftOut: number;
  markAt(spot: Spot): Mark;
}

export const hasFigure = (plot: Plot, { series, index }: Spot): boolean =>
  plot.series[series]?.points[index]?.y != null;

import type { AnyFilter } from '../../core/feed.js';
import type { OriginProperties } from '../../data/sources/origin.js';
import type { Model } from '../../model/model.js';

export type ChartType = 'bar' | 'stacked-bar' | 'line' | 'area' | 'pie' | 'scatter';

/** The element's properties, as its parts see them. They are described on `XChart`. */
export interface ChartProperties extends OriginProperties {
  readonly model?: Model<unknown>;
  readonly filter?: AnyFilter;
  readonly for?: string | null;
  readonly crossFilter: boolean;
  readonly type?: ChartType | null;
  readonly x?: string | null;
  readonly y?: string | readonly string[] | null;
  readonly series?: string | null;
  readonly sort?: 'asc' | 'desc' | null;
  readonly timeZone?: string;
  readonly label?: string;
  readonly labelKey?: string;
  tableShown: boolean;
}

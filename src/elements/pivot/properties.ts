import type { Filter } from '../../data/query/query.js';
import type { OriginProperties } from '../../data/sources/origin.js';
import type { Model } from '../../model/model.js';
import type { PivotExpansion, PivotSort } from './state.js';

type Entries = string | readonly string[] | null;

/** The element's properties, as its parts see them. They are described on `XPivot`. */
export interface PivotProperties extends OriginProperties {
  readonly model?: Model<unknown>;
  readonly filter?: Filter | ((item: unknown) => boolean) | null;
  readonly rows?: Entries;
  readonly columns?: Entries;
  readonly values?: Entries;
  readonly sort?: PivotSort | null;
  readonly expansion?: PivotExpansion | null;
  readonly timeZone?: string;
  readonly label?: string;
  readonly labelKey?: string;
  readonly stateKey?: string;
  panelHidden: boolean;
}

export interface PivotExportOptions {
  signal?: AbortSignal;
}

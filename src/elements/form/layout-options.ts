import type { MeasureOperator } from '../../data/query/aggregates.js';

/** What the entry of a list can say. */
export interface ListOptions {
  /** Gives each row of a list a handle that moves it, by dragging or with the arrow keys. */
  reorderable?: boolean;
  /** In a list, Enter goes to the next field and adds a row after the last, instead of committing. */
  quickEntry?: boolean;
}

/** What the entry of a list's column can say. */
export interface ListColumnOptions {
  /** The width of a list's column: a number of pixels, or a CSS length. */
  width?: string | number;
  /** What a list's totals row shows under this column. */
  aggregate?: MeasureOperator | ((values: never[], rows: never[]) => unknown);
}

/** How a section is shown. */
export interface SectionOptions {
  /** Adjacent tabs or steps form one set, of which one shows at a time. A panel folds by itself. */
  display?: 'tab' | 'step' | 'panel';
  /** Whether a panel starts folded. */
  folded?: boolean;
}

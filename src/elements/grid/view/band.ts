import type { Column } from '../columns/column.js';
import type { GridColumnGroup, GridHeading } from '../columns/options.js';

/** One row of the header or the footer. */
export interface Band {
  /** Its row has the part `NAME-row`, and its cells `NAME-cell`. */
  readonly name: string;
  /** Neighbours that give the same group share one cell. */
  groupOf?(column: Column): GridColumnGroup | undefined;
  /** The cell's label. */
  headingOf?(column: Column): GridHeading | undefined;
  /** What Lit draws in the cell, after any label. */
  content?(column: Column): unknown;
  /** The `aria-sort` of the cell, for the band that names the columns. */
  sortOf?(column: Column): 'ascending' | 'descending' | 'none' | undefined;
}

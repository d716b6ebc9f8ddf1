// The view, as plugins see it. They may read its elements, and focus them; to change one, they return a decoration.
import type { Key } from '../../../base/keys.js';
import type { Row } from '../../../data/rows/row-model.js';
import type { Column } from '../columns/column.js';
import type { ColumnLayout } from '../columns/layout.js';
import type { GridColumnGroup, GridHeading } from '../columns/options.js';

export type Section = 'header' | 'body' | 'footer';

export type Alignment = 'start' | 'nearest';

export interface Range {
  from: number;
  /** Not included. */
  to: number;
}

/** The columns that one cell covers, by their places in the layout. */
export type Extent = [first: number, last: number];

/** The name of the band that holds the columns' own labels. */
export const LABEL_BAND = 'header';

/** One row of the header or the footer. */
export interface Band {
  /** Its row has the part `NAME-row`, and its cells `NAME-cell`. */
  readonly name: string;
  /** The item that it shows, if it is a pinned row. */
  readonly item?: unknown;
  /** Further parts of its row, and of a cell. */
  readonly parts?: string;
  partsOf?(column: Column): string | null | undefined;
  /** Neighbours that give the same group share one cell. */
  groupOf?(column: Column): GridColumnGroup | undefined;
  /** The cell that covers a column, in a band whose cells span by another rule. */
  extentOf?(index: number): Extent | undefined;
  /** The cell's label. */
  headingOf?(column: Column): GridHeading | undefined;
  /** What Lit draws in the cell, after any label. */
  content?(column: Column): unknown;
  /** The `aria-sort` of the cell, for the band that names the columns. */
  sortOf?(column: Column): 'ascending' | 'descending' | 'none' | undefined;
}

/** The cell where an event happened. */
export interface Place {
  section: Section;
  /** The row's place within its section. */
  index: number;
  column: Column;
  element: HTMLElement;
  /** In the body, once the row has come. */
  row?: Row;
  /** In the header or footer. */
  band?: Band;
  /** Whether the event came from a button, link or field within the cell, which has a use of its own for it. */
  inControl: boolean;
}

/** A cell, by its row within a section and its column's key. */
export interface CellAddress {
  section: Section;
  index: number;
  columnKey: string;
}

/** A row of the body that is in the DOM now. */
export interface DrawnRow {
  readonly index: number;
  /** Missing while the row is on its way. */
  readonly row?: Row;
  readonly element: HTMLElement;
  readonly cells: readonly { readonly column: Column; readonly element: HTMLElement }[];
}

/** Where the rows are, in pixels. */
export interface ScrollPosition {
  /** The rows that the scrollbar spans. */
  readonly span: Range;
  /** How far down the spanned rows the view starts. */
  readonly top: number;
  readonly viewHeight: number;
  readonly firstVisible: number;
  readonly heights: {
    readonly usual: number;
    heightOf(index: number): number;
    offsetOf(index: number): number;
    indexAt(offset: number): number;
  };
  /** Keeps in its place on screen a row that has moved from one index to another. */
  follow(from: number, to: number): void;
  /** Keeps the row that is being revealed clear of so many pixels at the top of the view. */
  cover(height: number): void;
}

export interface View {
  /** There once the grid has first rendered. */
  readonly elements?: Readonly<Record<'scroller' | 'head' | 'body' | 'foot', HTMLElement>>;
  readonly layout: ColumnLayout;
  readonly scroll: ScrollPosition;
  readonly width: number;
  readonly headerHeight: number;
  /** The rows that are drawn, besides those that plugins keep. */
  readonly range: Range;
  /** All that are drawn, in the order of their indexes. */
  readonly rows: readonly DrawnRow[];
  /** Whether a scroll to a row is waiting for that row. */
  readonly busy: boolean;

  rowAt(index: number): DrawnRow | undefined;
  /** The element of a cell, if it is drawn. */
  cellAt(section: Section, index: number, columnKey: string | undefined): HTMLElement | undefined;
  /** The cell of this grid where an event happened. A cell of a grid nested in it does not count. */
  placeOf(event: Event): Place | undefined;
  /** Scrolls to a row at the next draw, or as soon after as the row exists. */
  reveal(index: number, alignment?: Alignment): void;
  revealColumn(key: string): void;
  /** Gives the measured width of a column whose `width` is `fit`, and says whether it is news. */
  fitColumn(key: string, width: number): boolean;
  /** Has the renderers of one row, or of all, run again at the next draw, though their items look the same. */
  invalidate(key?: Key): void;
  /** Changes when a row's renderers are to run again. */
  revisionOf(key: Key): string;
  /** Asks at once for the decorations of the grid and its rows, and leaves the cells alone. */
  redecorate(): void;
  /** Draws at once: the rows that have entered the view or, with `everything`, all. */
  draw(everything?: boolean): void;
  /** Draws as one step of a scroll, which leaves putting the rows' elements in order until it rests. */
  scrolled(): void;
}

/** The focus: one active cell that the keys move. */
export interface Focus {
  /** The active cell, or the nearest that still exists. */
  readonly active: CellAddress;
  /** Makes a cell the active one, scrolls to it and, unless told not to, focuses it. */
  moveTo(address: CellAddress, focus?: boolean): void;
  /** Makes a cell the active one, and neither scrolls nor focuses. */
  remember(address: CellAddress): void;
  focus(options?: FocusOptions): void;
  /** Where a navigation key leads from the active cell. */
  destinationOf(event: KeyboardEvent): CellAddress | undefined;
}

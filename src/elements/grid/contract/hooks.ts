import type { CSSResult, PropertyValues } from 'lit';
import type { Predicate } from '../../../data/query/filter.js';
import type { Order, SortContext } from '../../../data/query/order.js';
import type { KeyReader, Row, RowModel } from '../../../data/rows/row-model.js';
import type { RowsQuery } from '../../../data/rows/source-rows.js';
import type { Source } from '../../../data/sources/source.js';
import type { Column } from '../columns/column.js';
import type { GridColumn } from '../columns/options.js';
import type { Band } from '../view/band.js';
import type { Cell } from '../view/cell.js';
import type { RowView } from '../view/row-view.js';

export type Section = 'header' | 'body' | 'footer';

export interface Range {
  from: number;
  /** Not included. */
  to: number;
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

/** Everything that a row model is made from. It has either `items` or a `source`. */
export interface RowsRequest {
  items?: readonly unknown[];
  source?: Source<unknown>;
  /** The sort, and the base filter, filter and search as one filter. */
  query: RowsQuery;
  /** For `items`: the query as functions. `test` includes a filter that is a function. */
  test?: Predicate<unknown>;
  order?: Order<unknown>;
  context: SortContext<unknown>;
  keyOf: KeyReader;
  /** Why the rows are made anew: other data, another query, or neither. After `refresh` the view keeps its place. */
  cause: 'origin' | 'query' | 'refresh';
  onChange: () => void;
  onPage: (items: unknown[]) => void;
}

/**
 * One concern of the grid, joined to it by whichever of these hooks it needs. Features are asked in the order of
 * their list; where a hook gives an answer, the first that gives one wins, and an event ends at the first `true`.
 */
export interface GridFeature {
  readonly styles?: CSSResult;
  /** Holds `whenSettled()` back. Request an update when it ends. */
  readonly busy?: boolean;
  /** Before each render, once the columns are known and before rows are requested. */
  update?(changed: PropertyValues): void;
  /** The feature was switched off. */
  dispose?(): void;

  /** Columns of the grid's own, whose keys start with `x-`. Give the same objects each time. */
  builtInColumns?(): GridColumn[];
  /** Values whose change calls for new rows. They are compared by content. */
  rowsDependOn?(): unknown[];
  createRows?(request: RowsRequest): RowModel | undefined;
  /** Takes over a change that a gesture makes to the selection, and says so. */
  changeSelection?(rows: readonly Row[], selected: boolean, dropped: readonly Row[]): boolean;
  role?(): 'treegrid' | undefined;

  /** Drawn above and below the rows, outside the scrolling area. */
  above?(): unknown;
  below?(): unknown;
  headerBands?(): Band[];
  footerBands?(): Band[];
  /** Drawn after the label of a column's header. */
  headerExtras?(column: Column): unknown;

  /** The rows that the scrollbar spans, if not all. */
  span?(): Range | undefined;
  /** A row is about to be scrolled to. */
  willReveal?(index: number): void;
  willDraw?(): void;
  /** Rows, by index, and columns, by key, that stay in the DOM when they are scrolled away. */
  keptRows?(): number[];
  keptColumns?(): string[];
  textOf?(column: Column, item: unknown): string | undefined;
  /** A node to stand before a cell's content. Give `cell.prefix` back to keep it. */
  prefixOf?(cell: Cell, row: Row, view: RowView): Node | undefined;
  /** Fills a cell in place of its column, and says so. */
  fillCell?(cell: Cell, row: Row, view: RowView): boolean;
  /** After a row's cells are filled. Views are recycled, so undo what does not apply to this row. */
  updateRow?(view: RowView): void;
  releaseRow?(view: RowView): void;
  drawn?(): void;

  keydown?(event: KeyboardEvent, place: Place): boolean;
  pointerdown?(event: PointerEvent, place: Place): boolean;
  click?(event: MouseEvent, place: Place): boolean;
  dblclick?(event: MouseEvent, place: Place): boolean;
}

/** The features in force, as the parts of the grid see them. */
export interface Features {
  readonly list: readonly GridFeature[];
  /** Whether one that is wanted has yet to arrive. */
  readonly loading: boolean;
}

/** The first answer that a feature gives. */
export function firstAnswer<Answer>(
  features: Pick<Features, 'list'>,
  ask: (feature: GridFeature) => Answer | undefined,
): Answer | undefined {
  for (const feature of features.list) {
    const answer = ask(feature);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

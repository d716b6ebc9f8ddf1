import type { CSSResult } from 'lit';
import type { Predicate } from '../../../data/query/filter.js';
import type { Order, SortContext } from '../../../data/query/order.js';
import type { Abbreviate } from '../../../data/rows/progressive-order.js';
import type { KeyReader, Row, RowModel } from '../../../data/rows/row-model.js';
import type { RowsQuery } from '../../../data/query/query.js';
import type { Source } from '../../../data/sources/source.js';
import type { Column } from '../columns/column.js';
import type { GridColumn } from '../columns/options.js';
import type { GridDecoration } from '../plugin.js';
import type { CellDecoration, RowDecoration } from './decorations.js';
import type { Update } from './update.js';
import type { Band, Place, Range } from './view.js';

/** Everything that a row model is made from. It has either `items` or a `source`. */
export interface RowsRequest {
  items?: readonly unknown[];
  source?: Source<unknown>;
  /** The sort, and the base filter, filter and search as one filter. */
  query: RowsQuery;
  /** For `items`: the query as functions. `test` includes a filter that is a function. */
  test?: Predicate<unknown>;
  order?: Order<unknown>;
  /** What makes those faster, as in `ArrayQuery`. Both go by the indexes of `items`. */
  abbreviate?: Abbreviate;
  ruledOut?: Uint8Array;
  context: SortContext<unknown>;
  keyOf: KeyReader;
  keyPath: string;
  /** Why the rows are made anew: other records, another query, or neither. After `refresh` the view keeps its place. */
  cause: 'origin' | 'query' | 'refresh';
  /** Whether the records have changed since the last request, other than by edits that the rows were told of. */
  hasNewerRecords: boolean;
  onChange: () => void;
  onPage: (items: unknown[]) => void;
}

/** The public hooks, which the grid's own plugins also get for group headings, loading rows and their own columns. */
interface CommonHooks {
  /** Called before each render, and again with `viewport` when other rows are about to be drawn. */
  update?(update: Update): void;
  decorateRow?(row: Row | undefined, index: number): RowDecoration | undefined;
  decorateCell?(row: Row | undefined, column: Column, index: number): CellDecoration | undefined;
  keydown?(event: KeyboardEvent, place: Place): boolean;
  pointerdown?(event: PointerEvent, place: Place): boolean;
  click?(event: MouseEvent, place: Place): boolean;
  dblclick?(event: MouseEvent, place: Place): boolean;
  destroy?(): void;
}

/** For a plugin that makes the rows. */
interface RowHooks {
  /** Values whose change calls for new rows. They are compared by content. */
  rowsDependOn?(): unknown[];
  /** Keeps rows from being asked for, since the query is about to change. Request an update when it ends. */
  readonly holdsRows?: boolean;
  createRows?(request: RowsRequest): RowModel | undefined;
}

/** For a plugin that adds to what stands around the rows. */
interface FrameHooks {
  readonly styles?: CSSResult | CSSResult[];
  /** Columns of the grid's own, whose keys start with `x-`. Give the same objects each time. */
  readonly columns?: readonly GridColumn[];
  /** Further rows of the header and the footer, and how the row of labels is sorted. */
  readonly bands?: { header?: Band | Band[]; footer?: Band | Band[]; sortOf?: Band['sortOf'] };
  /** What is wrong with its options. The grid shows it for as long as it is there. */
  readonly error?: Error;
  /** The user asks to try again what `error` tells of. */
  clearError?(): void;
  /** Decorates the element that has the role `grid`. */
  decorateGrid?(): GridDecoration | undefined;
  /** Drawn above and below the rows, outside the scrolling area. */
  above?(): unknown;
  below?(): unknown;
  /** Drawn after the label of a column's header. */
  headerExtras?(column: Column): unknown;
}

/** For a plugin that has a say in scrolling, or that must follow the focus through a draw. */
interface DrawHooks {
  /** Holds `whenSettled()` back. Request an update when it ends. */
  readonly busy?: boolean;
  /** The rows that the scrollbar spans, if not all. */
  span?(): Range | undefined;
  /** A row is about to be scrolled to. */
  willReveal?(index: number): void;
  /** Rows, by index, and columns, by key, that stay in the DOM when they are scrolled away. */
  kept?(): { rows?: number[]; columns?: string[] } | undefined;
  /** Whether a row's cells stand one above another, and so cannot span columns or rows. */
  readonly stacksCells?: boolean;
  /** The height to expect of rows that have not been drawn, in place of the theme's. */
  usualRowHeight?(): number | undefined;
  willDraw?(): void;
  drawn?(): void;
}

/**
 * What one of the grid's own plugins returns. Plugins are asked in the order of their priority. Where a hook gives an
 * answer, the first that gives one wins, and an event ends at the first `true`.
 */
export interface BuiltInHooks extends CommonHooks, RowHooks, FrameHooks, DrawHooks {}

/** The plugins in force, as the parts of the grid see them. */
export interface Plugins {
  readonly list: readonly BuiltInHooks[];
  /** Whether one that is wanted has yet to arrive, or holds the rows back. */
  readonly loading: boolean;
}

/** The first answer that a plugin gives. */
export function firstAnswer<Answer>(
  plugins: Plugins,
  ask: (plugin: BuiltInHooks) => Answer | undefined,
): Answer | undefined {
  for (const plugin of plugins.list) {
    const answer = ask(plugin);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

// What a plugin offers to the element's methods, and to the plugins that build on it.
import type { Key } from '../../../base/keys.js';
import type { SortedValues } from '../../../data/query/order.js';
import type { Filter } from '../../../data/query/query.js';
import type { Abbreviations } from '../../../data/rows/progressive-order.js';
import type { Row, RowModel } from '../../../data/rows/row-model.js';
import type { Column } from '../columns/column.js';
import type { GridEditCause } from '../plugins/editing/options.js';
import type { RowEdit } from '../shared/edits/row-edit.js';
import type { Widget } from './decorations.js';
import type { RowsRequest } from './hooks.js';
import type { Extent } from './view.js';

export interface AddingApi {
  /** Whether this user can add rows now. */
  readonly isOffered: boolean;
  /** The empty area after the last record, while the active cell is in the new row. */
  readonly area: Area | undefined;
  /** Whether a new row is given its value in a column. */
  takes(column: Column): boolean;
  /** The edit that adds a row, with no values yet. `position` counts the new rows of one paste from 1. */
  newRow(position: number): RowEdit;
  check(edit: RowEdit): Promise<void>;
  /** Carries out edits that all add, or all remove. Editing calls it, so that they take their turn and can be undone. */
  write(edits: RowEdit[], cause: GridEditCause, fromUser: boolean): Promise<void>;
}

export interface EditingApi {
  startAt(key: Key, columnKey?: string): boolean;
  commitAll(fromUser: boolean): Promise<boolean>;
  cancelAll(): void;
  /** Drops the draft of the editor that has the focus, and closes it unless its row has other drafts. */
  cancelFocused(): void;
  /** Checks and writes edits, as one step of the history. */
  apply(cause: GridEditCause, prepare: () => Promise<RowEdit[]>): Promise<boolean>;
  /** Writes an edit that a user typed, and that has been checked. */
  write(edit: RowEdit): Promise<void>;
  canTravel(direction: 'undo' | 'redo'): boolean;
  travel(direction: 'undo' | 'redo', fromUser: boolean): Promise<boolean>;
}

export interface FieldApi {
  /** Brings the form's value and the validity up to date. */
  sync(): void;
  /** Fires what a field fires when the user has changed it. */
  announceInput(): void;
  reset(): void;
  restore(saved: FormData): void;
  setCustomValidity(message: string): void;
}

export interface FiltersApi {
  /** Puts the focus in a column's filter, and opens its pop-up. It must have been drawn. */
  focusFilter(column: Column): void;
}

export interface ToolApi {
  /** What it puts in the bar above the header. */
  tool(): unknown;
}

/** What the row that heads a group says. */
export interface GroupSummary {
  label: string;
  /** From 0 for the outermost groups. */
  level: number;
  count: number;
  expanded: boolean;
  figureOf: (column: Column) => string;
}

export interface GroupingApi {
  summaryOf(row: Row): GroupSummary | undefined;
  /** How much of the view's top the stuck headings cover. */
  readonly stuckHeight: number;
  /** Expands the outermost `levels` of groups, and collapses the rest. */
  expandLevels(levels: number): void;
  toggleAt(values: readonly unknown[], expanded?: boolean): Promise<void>;
}

export interface LiveApi {
  apply(changes: unknown): Promise<void>;
}

export interface MenuApi {
  /** Whether the row of filters is to show, though the grid has no `filterRow`. */
  readonly showsFilters: boolean;
}

export interface PrintingApi {
  print(signal?: AbortSignal): Promise<void>;
  /** Puts the rows at hand on paper in the grid's place, at once. */
  showPrintout(): void;
  hidePrintout(): void;
}

/** A rectangle of cells. */
export interface Area {
  from: number;
  /** Not included. */
  to: number;
  columns: Column[];
}

export interface RangesApi {
  /** The selected cells, or else the active one. */
  readonly area: Area | undefined;
  select(area: Area): void;
  /** Writes edits as a fill. If they cannot be made, the bar says why. */
  fill(prepare: () => Promise<RowEdit[]>): void;
}

export interface ReadyCellsApi {
  /** The link, badge, button or picture that a column shows for an item, if any. */
  widgetFor(column: Column, item: unknown, key: Key): Widget | undefined;
}

export interface ReferencesApi {
  textOf(column: Column, item: unknown): string | undefined;
  /** The titles of an item's references in a column, with `undefined` for those on their way. */
  titlesOf(column: Column, item: unknown): (string | undefined)[] | undefined;
  /** Resolves once every title that was asked for has come. */
  whenLoaded(): Promise<void>;
}

export interface LargeArrayApi {
  abbreviationsOf(items: readonly unknown[], values: SortedValues<unknown>): Abbreviations;
  /** For `ArrayQuery.ruledOut`, over the present items. `test` is the same filter, compiled. */
  ruledOutBy(filter: Filter, test: (item: unknown) => boolean): Uint8Array | undefined;
}

export interface SourceApi {
  /** The source's records as a flat list. */
  open(request: RowsRequest): RowModel;
}

export interface SpansApi {
  /** The cell that covers a column, in an item's row. */
  extentOf(item: unknown, index: number): Extent;
  /** The same, in the row at an index. */
  extentAt(rowIndex: number, index: number): Extent;
  /** Whether an item's cell lies under the span of another. */
  covers(item: unknown, column: Column): boolean;
}

export interface StandbyApi {
  /** Whether anyone has used the page since the grid came. */
  readonly hasUser: boolean;
}

export interface TotalsApi {
  /** What the row of totals says under a column. */
  textOf(column: Column): string;
}

export interface TreeApi {
  /** Takes over a change that a gesture makes to the selection, and says so. */
  changeSelection(rows: readonly Row[], selected: boolean, dropped: readonly Row[]): boolean;
  /** Whether a row that is not selected has a descendant that is. */
  isPartlySelected(row: Row): boolean;
}

/** By the plugin's name in the table. */
export interface PluginApis {
  adding: AddingApi;
  editing: EditingApi;
  field: FieldApi;
  filterBar: ToolApi;
  filters: FiltersApi;
  find: ToolApi;
  grouping: GroupingApi;
  largeArray: LargeArrayApi;
  live: LiveApi;
  menu: MenuApi;
  printing: PrintingApi;
  ranges: RangesApi;
  readyCells: ReadyCellsApi;
  references: ReferencesApi;
  source: SourceApi;
  spans: SpansApi;
  standby: StandbyApi;
  totals: TotalsApi;
  tree: TreeApi;
  views: ToolApi;
}

/** Declares the plugins that some code builds on. */
export interface Uses<Names extends keyof PluginApis> {
  /** What another plugin offers, if it is running. */
  readonly use: <Name extends Names>(name: Name) => PluginApis[Name] | undefined;
}

export type { GridCellEditDetail } from '../plugins/editing/options.js';

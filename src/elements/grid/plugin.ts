// What an application's plugin is written against. The grid's own plugins get more: see contract/.
import type { Key } from '../../base/keys.js';
import type { MessageParams } from '../../i18n/translate.js';
import type { FieldType } from '../../model/model.js';
import type { GridColumn } from './columns/options.js';

/** What has changed since a plugin was last told. In its first update, everything has. */
export interface GridUpdate {
  /** There are other records, newer versions of some, or another page of them from a source. */
  readonly records: boolean;
  /** The sort, a filter or the search. */
  readonly query: boolean;
  /** The columns, their options, their order or their widths. */
  readonly columns: boolean;
  readonly selection: boolean;
  /** The locale, or its messages. */
  readonly locale: boolean;
  /** Other rows are about to be drawn. */
  readonly viewport: boolean;
}

/** A record that has a row in the grid. */
export interface GridRow<T = unknown> {
  readonly item: T;
  readonly key: Key;
}

/** A column, with what its options leave open worked out. */
export interface GridPluginColumn<T = unknown> {
  readonly key: string;
  /** Its path or, without one, its key. */
  readonly path: string;
  readonly label: string;
  readonly type?: FieldType;
  readonly options: GridColumn<T>;
  /** Returns an item's value in this column. */
  read(item: T): unknown;
}

/** How a row or a cell should look. The grid applies it, and clears it when the plugin no longer returns it. */
export interface GridDecoration {
  /** Names for the page's `::part()` rules. */
  readonly parts?: readonly string[];
  /** Such as `title`, `aria-…` and `data-…`. */
  readonly attributes?: Readonly<Record<string, string | undefined>>;
  /** CSS properties by name, custom ones too. */
  readonly style?: Readonly<Record<string, string | number | undefined>>;
}

export interface GridCellDecoration extends GridDecoration {
  /** Shown in place of the column's own content. */
  readonly text?: string;
}

/** The cell where an event happened. */
export interface GridPlace<T = unknown> {
  readonly section: 'header' | 'body' | 'footer';
  /** The row's position within its section. */
  readonly index: number;
  readonly column: GridPluginColumn<T>;
  /** The record, in the body. The heading of a group has none, and neither has a row that is still loading. */
  readonly row?: GridRow<T>;
  /** Whether the event came from a button, link or field within the cell. */
  readonly inControl: boolean;
}

/** What a plugin returns. Every member is optional. */
export interface GridPluginHooks<T = unknown> {
  /** The higher is asked first, and wins where two disagree. It is 0 unless given; the grid's own are below 0. */
  readonly priority?: number;
  /** Called before the rows are drawn, whenever something has changed. */
  update?(update: GridUpdate): void;
  /** Called for each record that is drawn, after any update. */
  decorateRow?(row: GridRow<T>, index: number): GridDecoration | undefined;
  decorateCell?(row: GridRow<T>, column: GridPluginColumn<T>, index: number): GridCellDecoration | undefined;
  /** An event on a cell. Return `true` to keep it from the plugins that come later. */
  keydown?(event: KeyboardEvent, place: GridPlace<T>): boolean | void;
  pointerdown?(event: PointerEvent, place: GridPlace<T>): boolean | void;
  click?(event: MouseEvent, place: GridPlace<T>): boolean | void;
  dblclick?(event: MouseEvent, place: GridPlace<T>): boolean | void;
  /** Called when the plugin is taken out of `plugins` or switched off, or the grid leaves the page. */
  destroy?(): void;
}

/** The grid, as a plugin sees it. */
export interface GridPluginContext<T = unknown> {
  /** The element, with all its public properties, methods and events. */
  readonly element: HTMLElementTagNameMap['x-grid'];
  readonly locale: string;
  /** The visible columns of data, in the order in which they are drawn. */
  readonly columns: readonly GridPluginColumn<T>[];
  /** Returns the records in memory, whether or not they match the filters: all of an array, and a source's pages. */
  loadedItems(): Iterable<T>;
  /** Returns the record at a position of the sorted and filtered rows. Out of view it may be missing, even in an array. */
  rowAt(index: number): GridRow<T> | undefined;
  isSelected(row: GridRow<T>): boolean;
  /** Returns an item's value as a column shows it. */
  textOf(column: GridPluginColumn<T>, item: T): string;
  /** Returns the message for a key, in the grid's locale. */
  t(key: string, params?: MessageParams): string;
  /** Has the rows decorated again. Call it when the plugin's own state has changed. */
  requestUpdate(): void;
}

/**
 * Adds behaviour to a grid. It is called once for each grid that has it in `plugins`.
 *
 * @remarks
 * Plugins are asked in the order of the list, and before the grid's own, whose `priority` is from -10 to -1000.
 * Decorations are not asked for the headings of groups, or for the grid's own columns. To restart a plugin that was
 * switched off, take it out of the list for one update.
 */
export type GridPlugin<T = unknown> = (grid: GridPluginContext<T>) => GridPluginHooks<T>;

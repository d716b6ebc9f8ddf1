import type { PropertyValues, TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { toKey, type Key } from '../../base/keys.js';
import { toWords } from '../../core/attributes.js';
import { CrosshatchElement } from '../../core/element.js';
import { openFeed, type Feed } from '../../core/feed.js';
import type { Renderer } from '../../core/renderer.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import type { MeasureOperator } from '../../data/query/aggregates.js';
import type { Filter, Query, Sort } from '../../data/query/query.js';
import type { RowSelection } from '../../data/rows/selection.js';
import type { Source } from '../../data/sources/source.js';
import type { Model } from '../../model/model.js';
import { columnsChanged } from './columns/column-element.js';
import type { GridColumn, GridColumns } from './columns/options.js';
import { GridCore } from './core.js';
import type { GridContext } from './events.js';
import type { GridExportOptions } from './export/export.js';
import type { GridPlugin } from './plugin.js';
import type { GridChanges } from './plugins/live/ledger.js';
import type { GridDragOptions, GridDropMode, GridDropOptions } from './plugins/row-drag/options.js';
import { checkExpansion, isExpanded, withExpanded, type GridExpansion } from './plugins/tree/expansion.js';
import type { GridSelectionMode } from './selection/selector.js';
import type { GridState } from './state/saved-state.js';
import { gridStyles } from './styles.js';

const NAMING_ATTRIBUTES = ['aria-label', 'aria-labelledby'];

/**
 * A virtual data grid over an array, a file or a source.
 *
 * @remarks
 * - `source` is used before `items`, and `items` before `src`. Over `items`, a reference column shows keys; for titles,
 *   use `arraySource` with `related`.
 * - An edited row stays in its place until another page is needed. When a page shows that rows have come, gone or
 *   moved, the rows on screen are read again. Other changes show after `refresh()`, or with a live source.
 * - If new `items` come faster than they can be sorted, some are skipped, and the newest is always shown.
 * - `scrollToKey()` finds an unloaded row of a source only if that has a `total`, sorts ties by key, and is flat.
 * - Over a source, select-all can apply a `selectable` function only to loaded rows, so prefer a filter.
 * - `state` leaves out `search`, `baseFilter` and functions. A damaged state is ignored whole.
 * - Duplicate keys give one warning. A renderer that throws marks its cell as `failed-cell`.
 *
 * @tag x-grid
 *
 * @fires {CustomEvent<GridSelectionDetail>} x-selection-change - The selection changed.
 * @fires {CustomEvent<GridSortDetail>} x-sort-change - The sort changed.
 * @fires {CustomEvent<GridFilterDetail<T>>} x-filter-change - The filter or the search changed.
 * @fires {CustomEvent<GridGroupDetail>} x-group-change - `groupBy` changed.
 * @fires {CustomEvent<GridGroupToggleDetail>} x-group-toggle - A group was expanded or collapsed.
 * @fires {CustomEvent<GridStateDetail>} x-state-change - Something in `state` changed.
 * @fires {CustomEvent<GridViewDetail>} x-view-change - A named view was opened, saved under a new name or deleted.
 * @fires {CustomEvent<GridRowCountDetail>} x-row-count-change - The number of rows changed.
 * @fires {CustomEvent<GridItemDetail<T>>} x-item-click - A row was clicked.
 * @fires {CustomEvent<GridItemDetail<T>>} x-item-activate - A row was double-clicked, or Enter was pressed on it.
 * @fires {CustomEvent<GridCellEditDetail<T>>} x-cell-edit - A cell's new value was accepted and, over a repository, saved.
 * @fires {CustomEvent<GridRowEditDetail<T>>} x-row-add - A row that was typed or pasted was added and, over a repository, saved.
 * @fires {CustomEvent<GridRowEditDetail<T>>} x-row-remove - An undo removed such a row.
 * @fires {CustomEvent<GridBatchEditDetail>} x-batch-edit - A paste, fill, clear, undo or redo ended.
 * @fires {CustomEvent<GridErrorDetail>} x-load-error - Rows could not be loaded, or a property is malformed.
 * @fires {CustomEvent<GridPageDetail>} x-page-change - Another page shows.
 * @fires {CustomEvent<GridDragStartDetail<T>>} x-drag-start - Rows were picked up.
 * @fires {CustomEvent<GridDragEndDetail<T>>} x-drag-end - A drag of this grid's rows ended, with a drop or without.
 * @fires {CustomEvent<GridDropDetail<T>>} x-drop - Something was dropped on the grid.
 * @fires {CustomEvent<GridExpansionDetail<T>>} x-expansion-change - Rows of a tree were opened or closed.
 * @fires {CustomEvent<GridDetailsDetail>} x-details-change - The details of rows were opened or closed.
 * @fires {CustomEvent<GridPluginErrorDetail>} x-plugin-error - A plugin threw, and was switched off.
 * @fires {Event} change - As a field: the user changed the selection.
 *
 * @slot empty - Shown when there are no rows and no filter.
 *
 * @csspart caption - The visible title.
 * @csspart tool-bar - The bar that holds the views and the find field.
 * @csspart view-button - The button that names the open view.
 * @csspart view-name - The field in which a view is named.
 * @csspart view-notice - What a view left out, or why it was not saved.
 * @csspart find - The find field, with its count and buttons.
 * @csspart find-count - The count of its matches.
 * @csspart find-note - What it could not search.
 * @csspart found-cell - A cell that it found.
 * @csspart current-found-cell - The one that the user is at.
 * @csspart scroller - The scrolling area.
 * @csspart header - All the header rows.
 * @csspart footer - All the footer rows.
 * @csspart row - Any row.
 * @csspart header-row - The row of column labels.
 * @csspart subheader-row - A further header row.
 * @csspart filter-row - The row of filters.
 * @csspart group-header-row - A row of group labels.
 * @csspart footer-row - A row of column footers.
 * @csspart group-footer-row - A row of group footers.
 * @csspart body-row - A row of data.
 * @csspart pinned-row - A row of `pinnedTop` or `pinnedBottom`.
 * @csspart pinned-top-row - A row of `pinnedTop`.
 * @csspart pinned-bottom-row - A row of `pinnedBottom`.
 * @csspart odd-row - The first, third and so on.
 * @csspart even-row - The second, fourth and so on.
 * @csspart selected-row - A selected row.
 * @csspart unselectable-row - A row that `selectable` leaves out.
 * @csspart card - A row that is shown as a card.
 * @csspart card-title - The cell at the top of a card.
 * @csspart dragged-row - A row that is being dragged.
 * @csspart drop-above-row - The row above which a drag would land.
 * @csspart drop-below-row - The row below which a drag would land.
 * @csspart drop-on-top-row - The row on which a drag would land.
 * @csspart drag-handle - The grip of a row that can be dragged.
 * @csspart cell - Any cell. Each also has the part `column-KEY`.
 * @csspart header-cell - A column's label.
 * @csspart subheader-cell - A cell of a further header row.
 * @csspart filter-cell - A cell of the row of filters.
 * @csspart group-header-cell - A group's label.
 * @csspart footer-cell - A column's footer.
 * @csspart group-footer-cell - A group's footer.
 * @csspart body-cell - A cell of data.
 * @csspart pinned-cell - A cell of a pinned row.
 * @csspart spanning-cell - A cell that spans columns.
 * @csspart merged-cell - Each row's piece of a cell that is merged down rows.
 * @csspart failed-cell - A cell whose renderer threw.
 * @csspart group-row - The row that heads a group of rows.
 * @csspart group-label - That group's value.
 * @csspart group-count - The number of its rows.
 * @csspart grouping-bar - The bar that lists what the rows are grouped by.
 * @csspart grouping-chip - One entry of that bar.
 * @csspart totals-row - The footer row of aggregates.
 * @csspart totals-cell - One of its cells.
 * @csspart sort-indicator - The arrow and priority in a header.
 * @csspart resize-handle - The edge that resizes a column.
 * @csspart menu-button - The button that opens a column's menu.
 * @csspart row-number - A cell that holds a row's number.
 * @csspart checkbox - A selection checkbox.
 * @csspart tree-toggle - The arrow that opens a row of a tree.
 * @csspart details - The panel of a row's details.
 * @csspart details-toggle - The button that opens a row's details.
 * @csspart link - A link in a `link` column.
 * @csspart thumbnail - A picture in a `thumbnail` column.
 * @csspart badge - A badge in a `badge` column.
 * @csspart sparkline - The drawing in a `sparkline` column. Its `color` is the line's.
 * @csspart bar - A bar in a `bar` column.
 * @csspart button - Any of the grid's buttons.
 * @csspart tooltip - The full text of a cell that is cut off.
 * @csspart filter - One of the grid's own filters.
 * @csspart filter-bar - The bar with the filter builder's button and the chips.
 * @csspart filter-chip - A condition in words.
 * @csspart match-count - The line that says how many rows match.
 * @csspart doubt - The bar that asks how a CSV file at `src` is to be read.
 * @csspart pager - The bar of page buttons.
 * @csspart editor - The field in a cell that is being edited.
 * @csspart edit-message - Why an editor's value was refused.
 * @csspart edit-bar - The bar with Save and Cancel.
 * @csspart new-row - The row in which a record is added.
 * @csspart new-cell - One of its cells.
 * @csspart add-row - The button that opens it.
 * @csspart new-row-bar - The bar with Add and Cancel.
 * @csspart conflict - The choice between a cell's draft and someone else's value.
 * @csspart edit-report - The account of a paste that was not accepted whole.
 * @csspart refused-cell - A cell that such a paste left unchanged.
 * @csspart range-cell - A cell in the selected range.
 * @csspart range-bar - The status line of the range.
 * @csspart progress - The line that shows while rows load.
 * @csspart loading - The notice before the first rows.
 * @csspart empty - The notice that there are no rows.
 * @csspart error - The notice of a failure.
 *
 * @cssprop --x-thumbnail-size - The width and height of a picture in a `thumbnail` column.
 * @cssprop [--x-grid-row-height=36px] - The least height of a row.
 * @cssprop [--x-grid-sticky-top=0px] - With `page-scroll`, the height of the page's own bar, under which the grid sticks.
 * @cssprop --x-grid-border - The `border` around the grid.
 * @cssprop --x-grid-rise-color - The flash of a number that went up.
 * @cssprop --x-grid-fall-color - The flash of a number that went down.
 * @cssprop --x-grid-flash-color - The flash of any other change.
 * @cssprop [--x-grid-indent=20px] - How far each level of a tree is indented.
 * @cssprop [--x-grid-cell-padding=12px] - The space on either side of a cell's content.
 */
export class XGrid<T = unknown> extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, gridStyles];
  /** @internal */
  static formAssociated = true;

  /** The URL of a JSON array or a CSV file, for when there are no `items` and no `source`. */
  @property() src?: string | null;
  /** Describes the rows. It is the source's model unless given. */
  @property({ attribute: false }) model?: Model<T>;
  /** Where an item has its key. It is the model's key, or `id`, unless given. */
  @property({ attribute: 'key-path' }) keyPath?: string;
  /** Adds a generated column for each field that has no column of yours. */
  @property({ type: Boolean, attribute: 'auto-columns' }) autoColumns = false;
  /** Your own plugins. Each is started when it enters the list, and destroyed when it leaves. */
  @property({ attribute: false }) plugins: readonly GridPlugin<T>[] = [];
  /** The grid's accessible name. */
  @property() label?: string;
  /** The key of a message, to use in place of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** A visible title above the grid. It is also the accessible name, unless there is a `label`. */
  @property() caption?: string;
  /** The key of a message, to use in place of `caption`. */
  @property({ attribute: 'caption-key' }) captionKey?: string;

  /** The paths to sort by, the most significant first. */
  @property({ attribute: false }) sort: readonly Sort[] = [];
  /** Makes a plain click add a column to the sort, as a click with Shift does. */
  @property({ type: Boolean, attribute: 'multi-sort' }) multiSort = false;
  /** Which rows to show. Over an array it may be a function. */
  @property({ attribute: false }) filter?: Filter | ((item: T) => boolean) | null;
  /** A filter that always applies, and that no user can remove. */
  @property({ attribute: false }) baseFilter?: Filter | null;
  /** Shows only the rows that have this text in a visible text column. */
  @property() search = '';
  /** Adds a filter under each column's header, and a line that says how many rows match. */
  @property({ type: Boolean, attribute: 'filter-row' }) filterRow = false;
  /** Lets users choose each filter's operator in the filter row, relative dates included. */
  @property({ type: Boolean, attribute: 'filter-operators' }) filterOperators = false;
  /** Adds a button that opens a filter builder, and shows the conditions as `filter-chips` does. */
  @property({ type: Boolean, attribute: 'filter-builder' }) filterBuilder = false;
  /** Shows the conditions of `filter` above the rows, as chips that users can remove. */
  @property({ type: Boolean, attribute: 'filter-chips' }) filterChips = false;

  /**
   * The path or paths to group rows by, the outermost first. The attribute separates them with commas. Dates take a
   * period, as in `placed:year`, and numbers the size of their ranges, as in `total:100`.
   */
  @property({ attribute: 'group-by', converter: (text) => text?.match(/[^,\s]([^,]*[^,\s])?/g) })
  groupBy?: string | readonly string[] | null;
  /** Lets users group rows, with a bar above the header and a menu in each column. */
  @property({ type: Boolean }) groupable = false;
  /** How many levels of groups start expanded. Changing it expands and collapses them all anew. */
  @property({ type: Number, attribute: 'expanded-group-levels' }) expandedGroupLevels = 0;
  /** Flashes the cells that `applyChanges()` changes. */
  @property({ type: Boolean, attribute: 'flash-changes' }) flashChanges = false;

  /** Makes a tree of nested items: where an item has the array of its children. */
  @property({ attribute: 'children-path' }) childrenPath?: string;
  /** Makes a tree of a flat array: where an item has its parent's key. It is the model's `parent` unless given. */
  @property({ attribute: 'parent-path' }) parentPath?: string;
  /** Makes a tree of a source: where an item says whether it has children. */
  @property({ attribute: 'has-children-path' }) hasChildrenPath?: string;
  /** Shows a plain list, although the paths or the model describe a tree. */
  @property({ type: Boolean }) flat = false;
  /** The key of the column that shows a tree's indents and arrows. It is the first unless given. */
  @property({ attribute: 'tree-column' }) treeColumn?: string;
  /** In a tree in `multi` mode, makes a user's selection of a row take in its descendants. */
  @property({ type: Boolean, attribute: 'cascade-selection' }) cascadeSelection = false;

  /** Draws the details of an item, in a panel under its row. */
  @property({ attribute: false }) detailsRenderer?: Renderer<[item: T]> | null;
  /** What opens details: a click on the `row`, which closes the others; only its `button`; or `none` but code. */
  @property({ attribute: 'details-toggle' }) detailsToggle: 'row' | 'button' | 'none' = 'row';
  /** The keys of the rows whose details are open. */
  @property({ attribute: false }) detailsKeys: readonly Key[] = [];

  /** How many rows a user can select. Changing it clears the selection. */
  @property({ attribute: 'selection-mode' }) selectionMode: GridSelectionMode = 'single';
  /** Which rows users can select. Over a source give a filter: with a function, select-all takes only loaded rows. */
  @property({ attribute: false }) selectable?: Filter | ((item: T) => boolean) | null;
  /** In `single` mode, keeps a click on the selected row from deselecting it. */
  @property({ type: Boolean, attribute: 'disallow-deselect' }) disallowDeselect = false;
  /** Makes the grid a field of its form, whose value is the selection. */
  @property({ reflect: true }) name?: string;
  /** As a field, needs a selection. */
  @property({ type: Boolean, reflect: true }) required = false;
  /** As a field, is left out of its form; and users cannot change the selection. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  /** As a field, is sent with its form, but users cannot change the selection. */
  @property({ type: Boolean, attribute: 'readonly', reflect: true }) readOnly = false;
  /** As a field, the value that it starts with, and that a reset of its form goes back to. */
  @property({ attribute: false }) defaultValue?: Key | readonly Key[] | null;

  /** Lets users drag rows. */
  @property({ type: Boolean, attribute: 'rows-draggable' }) rowsDraggable = false;
  /** Which rows can be dragged, and what they carry. */
  @property({ attribute: false }) dragOptions?: GridDragOptions<T>;
  /** Makes the grid take drops, and says where. */
  @property({ attribute: 'drop-mode' }) dropMode?: GridDropMode | null;
  /** Which drops the grid takes, and with what effect. */
  @property({ attribute: false }) dropOptions?: GridDropOptions<T>;
  /** Has the grid carry out drops of rows itself, by giving itself new `items`. */
  @property({ type: Boolean, attribute: 'move-rows' }) moveRows = false;

  /** Lets users edit every column that can be written. */
  @property({ type: Boolean }) editable = false;
  /**
   * Lets users add rows, in a row below the others. With `range-selection`, a paste past the end adds rows too.
   *
   * @remarks A new row starts with the model's defaults and the `eq` values of `baseFilter`. In a tree it is a root.
   */
  @property({ type: Boolean, attribute: 'rows-addable' }) rowsAddable = false;
  /** Whether an edit opens one cell, or all the editable cells of its row. */
  @property({ attribute: 'edit-mode' }) editMode: 'cell' | 'row' = 'cell';
  /** Holds an edit back until Save is pressed. Without it, each field is written as it is left. */
  @property({ type: Boolean, attribute: 'edit-buffered' }) editBuffered = false;
  /** How many milliseconds to wait for the answer to an edit; 30,000 unless set. 0 is no limit. */
  @property({ type: Number, attribute: 'save-timeout' }) saveTimeout?: number;
  /** Lets users select a range of cells, to sum, copy, paste, fill and clear. */
  @property({ type: Boolean, attribute: 'range-selection' }) rangeSelection = false;
  /** Gives the range a handle that continues its numbers and dates into editable cells. It implies `range-selection`. */
  @property({ type: Boolean, attribute: 'fill-handle' }) fillHandle = false;

  /** Lets users resize columns. */
  @property({ type: Boolean }) resizable = false;
  /** Lets users move columns. */
  @property({ type: Boolean }) reorderable = false;
  /** Adds a menu to the header, in which users hide and show columns. */
  @property({ type: Boolean, attribute: 'column-chooser' }) columnChooser = false;
  /** Gives each column a menu in which users sort, filter, group, total, freeze, fit and hide it. */
  @property({ type: Boolean, attribute: 'column-menu' }) columnMenu = false;
  /** Numbers the rows from 1, as they are sorted and filtered now. */
  @property({ type: Boolean, attribute: 'row-numbers' }) rowNumbers = false;
  /** Any of `compact`, `no-border`, `no-row-borders`, `column-borders`, `row-stripes` and `wrap-cell-content`. */
  @property({ reflect: true }) variant?: string;
  /** Gives more part names for an item's row, separated by spaces. */
  @property({ attribute: false }) rowParts?: (item: T) => string | null | undefined;
  /** Up to 20 items that stay in view above the rows. They are not sorted, filtered, selected, edited or exported. */
  @property({ attribute: false }) pinnedTop?: readonly Partial<T>[] | null;
  /** The same, below the rows. */
  @property({ attribute: false }) pinnedBottom?: readonly Partial<T>[] | null;
  /** Makes the grid as tall as its rows, up to 1,000 of them. */
  @property({ type: Boolean, attribute: 'auto-height', reflect: true }) autoHeight = false;
  /** Has the page, or the nearest ancestor that scrolls, scroll the rows. The header sticks, and rows stay virtual. */
  @property({ type: Boolean, attribute: 'page-scroll', reflect: true }) pageScroll = false;
  /** Shows each row as a card while the grid is narrower than this many pixels. */
  @property({ type: Number, attribute: 'cards-below' }) cardsBelow?: number;
  /** The most rows that are printed: 5,000 unless set, and at most 50,000. */
  @property({ type: Number, attribute: 'print-limit' }) printLimit?: number;
  /** Shows this many rows at a time, with page buttons. */
  @property({ type: Number, attribute: 'page-size' }) pageSize?: number;
  /** With `pageSize`, the page that shows, from 0. */
  @property({ type: Number }) page = 0;
  /** The name under which `state` is kept in `localStorage`. */
  @property({ attribute: 'state-key' }) stateKey?: string;
  /**
   * Lets users save `state` as named views, and names their list.
   *
   * @remarks A default view opens at the start, unless `state-key` has restored a state.
   */
  @property() views?: string | null;
  /** Keeps the views in place of `localStorage`. Its records have the texts `list`, `name` and `content`, and `isDefault`. */
  @property({ attribute: false }) viewStore?: Source<unknown> | null;
  /** Adds a field that finds cells and steps through them, and hides no rows. Ctrl+F leads to it. */
  @property({ type: Boolean, attribute: 'find-bar' }) findBar = false;

  #expansion: GridExpansion = { keys: [] };
  #columns: unknown;
  #items: unknown;
  #source: unknown;
  readonly #core: GridCore = new GridCore(this);

  /** The rows, as an array. It is never changed; after changing it yourself, call `refresh()`. It also takes a source. */
  @property({ attribute: false })
  get items(): readonly T[] | null | undefined {
    return this.#items as readonly T[] | null | undefined;
  }

  set items(items: readonly T[] | Source<T> | null | undefined) {
    this.#items = items;
  }

  /** The rows, read a page at a time. It outranks `items`, and also takes an array. */
  @property({ attribute: false })
  get source(): Source<T> | null | undefined {
    return this.#source as Source<T> | null | undefined;
  }

  set source(source: Source<T> | readonly T[] | null | undefined) {
    this.#source = source;
  }

  /** Columns, after any `<x-column>` children. With neither, they come from the model or the data. The attribute lists paths. */
  @property({ converter: toWords })
  get columns(): GridColumns<T> | undefined {
    return this.#columns as GridColumns<T> | undefined;
  }

  set columns(columns: GridColumns<T, string, MeasureOperator> | undefined) {
    this.#columns = columns;
  }

  /** The selected rows: `{ keys }`, or `{ filter, except }` after a select-all. */
  @property({ attribute: false })
  get selection(): RowSelection {
    return this.#core.selector.current.toJSON();
  }

  set selection(selection: RowSelection | null | undefined) {
    this.#core.selector.assign(selection);
  }

  /** The selected items that are loaded. `allSelectedItems()` gives the others too. */
  @property({ attribute: false })
  get selectedItems(): T[] {
    return this.#core.selector.items as T[];
  }

  set selectedItems(items: readonly T[]) {
    this.#core.selector.assignItems(items ?? []);
  }

  /** The selection as a field's value: a key or `null`, or in `multi` mode a list of keys. */
  @property({ attribute: false })
  get value(): Key | Key[] | null {
    const { current } = this.#core.selector;
    const keys = [...(current.scope ? current.within(this.#core.results.latest.loaded()) : current).keys];
    return this.selectionMode === 'multi' ? keys : (keys[0] ?? null);
  }

  set value(value: Key | readonly Key[] | null | undefined) {
    this.selection = { keys: [value ?? []].flat() };
  }

  /** The open rows of a tree: `{ keys }`, or `{ except }` after `expandAll()`. */
  @property({ attribute: false })
  get expansion(): GridExpansion {
    return this.#expansion;
  }

  set expansion(expansion: GridExpansion | null | undefined) {
    this.#expansion = checkExpansion(expansion);
  }

  /** The columns' order, widths, visibility, freezing and totals, the sort, the filter and the groups, as versioned JSON. */
  @property({ attribute: false })
  get state(): GridState {
    return this.#core.state.current;
  }

  set state(state: GridState | null | undefined) {
    this.#core.state.apply(state);
  }

  /** How many rows match. While they are being counted, or if a source has no total, those found so far. */
  get rowCount(): number {
    return this.#core.results.rowCount;
  }

  /** Whether `rowCount` is the whole number. It is not before the first rows, while counting, or without a total. */
  get rowCountExact(): boolean {
    const { rows, rowCount, busy, error } = this.#core.results;
    return rows.counted && (rowCount > 0 || !(busy || error));
  }

  /** How many rows are selected, loaded or not. It is `undefined` for a select-all that the source has not counted. */
  get selectedCount(): number | undefined {
    return this.#core.selector.count;
  }

  /** The sort, and `baseFilter`, `filter` and `search` as one filter, as a source was last asked for them. */
  get query(): Pick<Query, 'sort' | 'filter' | 'locale'> & { sort: Sort[] } {
    const { sort, filter } = this.#core.results.query;
    return { sort: sort.map((term) => ({ ...term })), ...(filter && { filter }), locale: this.#core.locale };
  }

  /** The item with a key, if it is loaded. All of an array's items are, whatever the filter. */
  getItem(key: Key): T | undefined {
    const wanted = toKey(key);
    for (const row of this.#core.results.latest.loaded())
      if (row.key === wanted && !row.synthetic) return row.item as T;
    return undefined;
  }

  /** Yields the items that are in memory, in no set order: all of an array's, or the pages kept of a source. */
  loadedItems(): Iterable<T> {
    return this.#core.loadedItems() as Iterable<T>;
  }

  /** Resolves once the rows on screen reflect every change made so far. */
  whenSettled(): Promise<void> {
    return this.#core.status.whenSettled();
  }

  /** Scrolls a row to the top, or as near as it can get. */
  scrollToIndex(index: number): void {
    this.#core.view.reveal(Math.max(0, Math.floor(index) || 0), 'start');
    this.requestUpdate();
  }

  /** Scrolls the row with a key into view, opening the rows or groups above it. Resolves to whether it found the row. */
  async scrollToKey(key: Key): Promise<boolean> {
    return (await import('./results/scroll-to-key.js')).scrollToKey(this.#core, key);
  }

  /** Reads the rows again, keeping the scroll position, the focus and the selection. */
  refresh(): void {
    this.#core.view.invalidate();
    this.#core.records.refresh();
  }

  /** Shows an item again where it is: one that was changed in place, or a newer object with the same key. */
  refreshItem(item: T): void {
    const { records, view } = this.#core;
    const key = records.keyOfItem(item);
    if (key === undefined) return;
    records.replace(key, item);
    view.invalidate(key);
  }

  /** Adds, replaces and removes rows by key. A batch with a mistake in it is refused whole. */
  async applyChanges(changes: GridChanges<T>): Promise<void> {
    return (await this.#core.plugins.require('live')).apply(changes);
  }

  /** Expands or collapses the group with these values, the outermost first. */
  async toggleGroup(values: readonly unknown[], expanded?: boolean): Promise<void> {
    return (await this.#core.plugins.require('grouping')).toggleAt(values, expanded);
  }

  /** Selects every row that matches the filters, loaded or not. It needs `multi` mode. */
  selectAll(): void {
    this.performUpdate();
    if (this.selectionMode === 'multi') this.#core.selector.assignAll();
  }

  /** Yields every selected item, fetching those that are not loaded. */
  async *allSelectedItems(options: { signal?: AbortSignal } = {}): AsyncIterable<T> {
    const { selectedBatches } = await import('./results/all-rows.js');
    for await (const batch of selectedBatches(this.#core, options.signal)) yield* batch as T[];
  }

  /** Writes all matching rows, or the selected ones, in the visible columns. */
  async export(format: 'csv' | 'xlsx', options: GridExportOptions = {}): Promise<Blob> {
    return (await import('./export/export.js')).exportGrid(this.#core, format, options);
  }

  /** Fetches the matching rows, up to `printLimit`, and opens the print dialog for them alone. */
  async print(options: { signal?: AbortSignal } = {}): Promise<void> {
    return (await this.#core.plugins.require('printing')).print(options.signal);
  }

  /** Opens rows of a tree, loaded or not. */
  expand(...keys: Key[]): void {
    this.expansion = withExpanded(this.expansion, keys, true);
  }

  /** Closes rows of a tree. */
  collapse(...keys: Key[]): void {
    this.expansion = withExpanded(this.expansion, keys, false);
  }

  /** Opens every row of a tree. A source is asked for each level as it comes into view. */
  expandAll(): void {
    this.expansion = { except: [] };
  }

  /** Closes every row of a tree. */
  collapseAll(): void {
    this.expansion = null;
  }

  /** Whether a row of a tree is open, or would be if it showed. */
  isExpanded(key: Key): boolean {
    return isExpanded(this.expansion, key);
  }

  /** Opens a row's details, and leaves others open. */
  openDetails(key: Key): void {
    if (!this.isDetailsOpen(key)) this.detailsKeys = [...this.detailsKeys, key];
  }

  /** Closes the details of a row, or of all. */
  closeDetails(key?: Key): void {
    this.detailsKeys = this.detailsKeys.filter((open) => open !== (key ?? open));
  }

  /** Whether a row's details are open. */
  isDetailsOpen(key: Key): boolean {
    return this.detailsKeys.includes(key);
  }

  /** Opens the editor of a loaded row, in the given column or its first editable one. Says whether it could. */
  async startEdit(key: Key, columnKey?: string): Promise<boolean> {
    await this.whenSettled();
    return !!this.#core.use('editing')?.startAt(key, columnKey);
  }

  /** Saves what the open editors hold, and closes them. Says whether all of it was accepted. */
  async commitEdit(): Promise<boolean> {
    return (await this.#core.use('editing')?.commitAll(false)) ?? true;
  }

  /** Closes the open editors, and drops what they hold. */
  cancelEdit(): void {
    this.#core.use('editing')?.cancelAll();
  }

  /** Takes back the last edit, paste, fill or clear. Says whether there was one, and all of it was taken back. */
  async undo(): Promise<boolean> {
    return !!(await this.#core.use('editing')?.travel('undo', false));
  }

  /** Does again what `undo()` took back, and answers in the same way. */
  async redo(): Promise<boolean> {
    return !!(await this.#core.use('editing')?.travel('redo', false));
  }

  /** Removes `filter` and `search`, and leaves `baseFilter`. */
  clearFilters(): void {
    this.filter = undefined;
    this.search = '';
  }

  /** The options of the column with a key, generated or not. */
  getColumn(key: string): GridColumn<T> | undefined {
    this.#core.records.sync();
    const column = this.#core.columnSet.find(key);
    return column && { header: column.label, type: column.type, ...column.options };
  }

  /** Adds a column at the end, or before the one with the key `before`. */
  addColumn(column: GridColumn<T>, before?: string): void {
    this.#core.records.sync();
    this.#core.columnSet.add(column as GridColumn, before);
  }

  /** Changes some options of the column with a key. */
  updateColumn(key: string, changes: Partial<GridColumn<T>>): void {
    this.#core.records.sync();
    this.#core.columnSet.change(key, changes as GridColumn);
  }

  /** Removes the column with a key. */
  removeColumn(key: string): void {
    this.#core.records.sync();
    this.#core.columnSet.change(key, null);
  }

  /** The cell where an event happened, while that event is being dispatched. `<x-context-menu>` asks this. */
  contextAt(event: Event): GridContext<T> | undefined {
    const place = this.#core.view.placeOf(event);
    if (!place || (place.section === 'body' && !place.row)) return undefined;
    const { section, row, band, index, column } = place;
    return {
      section: row?.synthetic ? 'group' : section,
      column: column.options,
      ...(row && !row.synthetic && { item: row.item, index }),
      ...(band?.item != null && { item: band.item }),
    } as GridContext<T>;
  }

  /** As a field: the form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.#core.internals.form;
  }

  /** As a field: the `<label>` elements that point at it. */
  get labels(): NodeList {
    return this.#core.internals.labels;
  }

  /** As a field: what is wrong with the selection, if anything. */
  get validity(): ValidityState {
    return this.#syncedInternals().validity;
  }

  /** As a field: why the selection is not valid, or `''`. */
  get validationMessage(): string {
    return this.#syncedInternals().validationMessage;
  }

  /** As a field: whether its form checks it. */
  get willValidate(): boolean {
    return this.#syncedInternals().willValidate;
  }

  /** As a field: whether the selection is valid. If not, fires `invalid`. */
  checkValidity(): boolean {
    this.performUpdate();
    return this.#core.internals.checkValidity();
  }

  /** As a field: the same, and if the selection is not valid, the browser says why. */
  reportValidity(): boolean {
    this.performUpdate();
    return this.#core.internals.reportValidity();
  }

  /** As a field: makes it invalid with this message, until it is called with `''`. */
  setCustomValidity(message: string): void {
    this.#core.use('field')?.setCustomValidity(message);
  }

  /** Focuses the active cell. */
  override focus(options?: FocusOptions): void {
    this.#core.navigation.focus(options);
  }

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...NAMING_ATTRIBUTES];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (NAMING_ATTRIBUTES.includes(name)) this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A grid that is only being moved keeps its requests.
    queueMicrotask(() => {
      if (!this.isConnected) this.#core.pause();
    });
  }

  /** @internal */
  formResetCallback(): void {
    this.#core.use('field')?.reset();
  }

  /** @internal */
  formStateRestoreCallback(saved: FormData): void {
    this.#core.use('field')?.restore(saved);
  }

  /** @internal */
  formDisabledCallback(): void {
    this.requestUpdate();
  }

  /** @internal */
  async [openFeed](): Promise<Feed> {
    const { GridFeed } = await import('./results/feed.js');
    return new GridFeed(this.#core);
  }

  /** @internal */
  [columnsChanged](): void {
    this.#core.columnSet.invalidate();
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#core.update(changed);
  }

  protected override render(): TemplateResult {
    return this.#core.frame.render();
  }

  #syncedInternals(): ElementInternals {
    this.#core.use('field')?.sync();
    return this.#core.internals;
  }
}

import type { Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import { emit } from '../../core/events.js';
import type { Unsaved } from '../../core/unsaved.js';
import { conditionsOf } from '../../data/query/filter.js';
import type { RowSelection } from '../../data/rows/selection.js';
import type { GridItemDetail, GridSelectionDetail, GridViewDetail, XGrid } from '../grid/index.js';
import type { CrudHost } from './host.js';
import { withLightRenderers } from './light-renderers.js';
import type { MasterLink } from './master-link.js';
import type { CrudOperation, Values } from './options.js';
import { SAMPLE_SIZE } from './records.js';

const COMPARED_BY_IDENTITY = ['source', 'model', 'viewStore'];

interface ListHost extends CrudHost {
  readonly editor: {
    readonly dirty: boolean;
    /** The record that is open, or on its way. */
    readonly key?: Key;
    readonly session?: { key?: Key };
    readonly usualOperation?: CrudOperation;
    open(operation: CrudOperation, key: Key, focus: boolean): Promise<boolean>;
    mayDiscard(editors: readonly Unsaved[]): Promise<boolean>;
    focus(): void;
    close(): void;
  };
  readonly link: MasterLink;
}

/** Runs a CRUD's grid, and keeps its selection and the form in step. */
export class List {
  /** The selection, without a change that the user is still being asked about. */
  selection: RowSelection = { keys: [] };

  readonly #host: ListHost;
  #grid?: XGrid<Values>;
  #listening?: AbortController;
  /** What the grid was last told. It hears only of changes, so that a grid of the user's keeps its own settings. */
  #told: Values = {};
  #isSelecting = false;
  #isAsking = false;
  #isWaiting = false;
  #drawn?: unknown[];

  constructor(host: ListHost) {
    this.#host = host;
  }

  get grid(): XGrid<Values> {
    return this.#grid ?? this.#host.element.grid;
  }

  get onlyKey(): Key | undefined {
    return 'keys' in this.selection && this.selection.keys.length === 1 ? this.selection.keys[0] : undefined;
  }

  get selectedCount(): number | undefined {
    return 'keys' in this.selection ? this.selection.keys.length : this.grid.selectedCount;
  }

  /** Whether the rows are the records themselves, and not a tree or groups of them. */
  get isFlat(): boolean {
    const { groupBy, flat, childrenPath, parentPath, hasChildrenPath, model } = this.grid;
    const treePath = childrenPath ?? parentPath ?? hasChildrenPath ?? model?.parent;
    return !groupBy?.length && (flat || !treePath);
  }

  /** Some of the source's records, once the grid has them. */
  sample(): Values[] {
    const { grid } = this;
    const sample: Values[] = [];
    if (grid.isUpdatePending || grid.source !== this.#host.records.source) return sample;
    for (const item of grid.loadedItems()) {
      sample.push(item);
      if (sample.length === SAMPLE_SIZE) break;
    }
    return sample;
  }

  /** The grid has no event for a count that became exact without changing, or for the first records of a source. */
  async redrawWhenSettled(): Promise<void> {
    const { grid } = this;
    const figures = (): unknown[] => [grid.rowCountExact, this.selectedCount, !!this.#host.records.model];
    this.#drawn = figures();
    const isComplete = grid.rowCountExact && this.selectedCount !== undefined && !!this.#host.records.model;
    if (this.#isWaiting || (isComplete && !grid.isUpdatePending)) return;
    this.#isWaiting = true;
    await grid.whenSettled();
    this.#isWaiting = false;
    if (!isSame(this.#drawn, figures())) this.#host.requestUpdate();
  }

  update(): void {
    const host = this.#host;
    const { records, link } = host;
    const { grid, columns, sort, filter, search, filterRow, bulkEdit } = host.element;
    const { filterOperators, filterBuilder, filterChips, views, viewStore, columnMenu } = host.element;
    const selectionMode = host.element.selectionMode ?? (bulkEdit && !grid.slot ? 'multi' : undefined);
    if (grid !== this.#grid) this.#adopt(grid);
    const settings: Values = {
      ...{ columns, sort, filter, search, filterRow, selectionMode },
      ...{ filterOperators, filterBuilder, filterChips },
      ...{ views, viewStore, columnMenu: columnMenu || (views && !grid.slot) ? true : undefined },
      label: host.listName ?? (grid.slot ? undefined : records.declared?.name),
      source: link.isWaiting ? undefined : records.source,
      model: records.declared,
      baseFilter: link.filter,
      cardsBelow: host.element.cardsBelow,
      pageScroll: host.element.pageScroll || undefined,
      printLimit: host.element.printLimit,
    };
    for (const [name, value] of Object.entries(settings)) {
      const isUnchanged = COMPARED_BY_IDENTITY.includes(name)
        ? value === this.#told[name]
        : isSame(value, this.#told[name]);
      if (isUnchanged) continue;
      const isInShadow = name === 'columns' && columns && !grid.slot;
      Object.assign(grid, { [name]: isInShadow ? withLightRenderers(host.element, columns) : value });
    }
    this.#told = settings;
  }

  /** Moves the highlight without opening anything. */
  select(...keys: (Key | undefined)[]): void {
    this.#assign({ keys: keys.filter((key) => key !== undefined) });
  }

  /** Scrolls to a loaded row, once a form that takes room from the grid is in place. */
  async keepInView(key: Key): Promise<void> {
    const { grid } = this;
    await this.#host.element.updateComplete;
    await grid.whenSettled();
    if (grid.getItem(key)) await this.#reveal(key);
  }

  /** Shows a changed record where it was, and brings a new one into view. */
  async showSaved(record: Values, before?: Values): Promise<void> {
    const { grid } = this;
    const { records } = this.#host;
    const { sort, filter } = grid.query;
    const parentPath = records.declared?.parent;
    if (before) {
      grid.refreshItem(record);
      const paths = [...sort, ...(filter ? conditionsOf(filter) : [])].map(({ path }) => path.split('.')[0]);
      const wouldLeave = paths.some((name) => !isSame(record[name], before[name]));
      if (wouldLeave && this.isFlat) return;
    }
    grid.refresh();
    if (parentPath && record[parentPath] != null) grid.expand(record[parentPath] as Key);
    if (!before) await this.#reveal(records.keyOf(record));
  }

  /** The record is saved or open either way, so a source that cannot say where its row is has not failed the user. */
  async #reveal(key: Key): Promise<void> {
    await this.grid.scrollToKey(key).catch(() => {});
  }

  #adopt(grid: XGrid<Values>): void {
    const host = this.#host;
    this.#listening?.abort();
    if (this.#grid) this.#grid.source = undefined;
    this.#grid = grid;
    this.#told = {
      sort: [],
      search: '',
      filterRow: false,
      filterOperators: false,
      filterBuilder: false,
      filterChips: false,
    };
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    const on = <Detail>(type: string, listener: (detail: Detail) => unknown): void =>
      grid.addEventListener(type, (event) => void listener((event as CustomEvent<Detail>).detail), { signal });
    on('x-sort-change', () => {
      host.element.sort = grid.sort;
    });
    on('x-filter-change', () => {
      if (typeof grid.filter !== 'function') host.element.filter = grid.filter;
      host.element.search = grid.search;
    });
    on<GridViewDetail>('x-view-change', (detail) => emit(host.element, 'x-view-change', detail));
    on('x-row-count-change', () => host.requestUpdate());
    on<GridSelectionDetail>('x-selection-change', ({ fromUser }) => this.#selectionChanged(fromUser));
    on<GridItemDetail>('x-item-activate', ({ key }) => this.#open(key, true));
    on<GridItemDetail>('x-item-click', ({ key, ctrlKey, metaKey, shiftKey }) => {
      const { layout } = host;
      const isChosen = key === this.onlyKey || grid.selectionMode === 'none';
      if (layout === 'page') {
        if (!ctrlKey && !metaKey && !shiftKey) this.#open(key, true);
      } else if (layout !== 'dialog' && isChosen) this.#open(key, false);
    });
  }

  #open(key: Key, focus: boolean): void {
    const { editor } = this.#host;
    const operation = editor.usualOperation;
    if (!operation || this.#isAsking) return;
    if (key !== editor.key || (focus && key !== editor.session?.key)) void editor.open(operation, key, focus);
    else if (focus) editor.focus();
  }

  #assign(selection: RowSelection): void {
    this.#isSelecting = true;
    this.grid.selection = selection;
    this.#isSelecting = false;
    this.#accept(false);
  }

  #accept(fromUser: boolean): void {
    const { selection } = this.grid;
    if (isSame(selection, this.selection)) return;
    this.selection = selection;
    this.#host.requestUpdate();
    this.#host.link.selectionChanged();
    emit(this.#host.element, 'x-selection-change', { selection, fromUser });
  }

  async #selectionChanged(fromUser: boolean): Promise<void> {
    const { editor, link } = this.#host;
    if (this.#isSelecting || this.#isAsking) return;
    if (fromUser && link.editors.some(({ dirty }) => dirty)) {
      this.#isAsking = true;
      const agreed = await editor.mayDiscard(link.editors);
      this.#isAsking = false;
      if (!agreed) return this.#assign(this.selection);
    }
    this.#accept(fromUser);
    if (this.#host.hidesList || editor.dirty) return;
    if (this.onlyKey !== undefined) this.#open(this.onlyKey, false);
    else if (fromUser || editor.session?.key !== undefined) editor.close();
  }
}

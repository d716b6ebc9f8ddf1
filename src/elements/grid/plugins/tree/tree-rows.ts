import { isSame, isSameList } from '../../../../base/values.js';
import { inlineArrows } from '../../../../core/keyboard.js';
import { emit } from '../../../../core/events.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { TreeApi } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration, RowDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks, RowsRequest } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Place } from '../../contract/view.js';
import type { GridExpansionDetail } from '../../events.js';
import type { GridDecoration } from '../../plugin.js';
import { ArrayTree } from './array-tree.js';
import { Cascade } from './cascade.js';
import { withExpanded, type GridExpansion } from './expansion.js';
import { EndSeeker } from './end-seeker.js';
import { forestOfLinked, forestOfNested } from './forest.js';
import { reshapeInPlace } from './keep-place.js';
import { SourceTree } from './source-tree.js';
import { describeRow, isOnToggle, toggleFor, toggleStyles } from './toggle.js';
import { isTreeRow, type IsOpen, type TreeRow } from './tree-row.js';

const TREE_GRID = { attributes: { role: 'treegrid' } };

function openTestOf(expansion: GridExpansion): IsOpen {
  const keys = new Set('except' in expansion ? expansion.except : expansion.keys);
  return (key) => keys.has(key) !== 'except' in expansion;
}

const isTree = (rows: RowModel): rows is ArrayTree | SourceTree =>
  rows instanceof ArrayTree || rows instanceof SourceTree;

/** Shows the rows as a tree, as in the ARIA treegrid pattern. */
class TreeRows implements BuiltInHooks, TreeApi {
  readonly styles = toggleStyles;
  readonly #grid: BuiltInContext;
  readonly #cascade: Cascade;
  readonly #endSeeker: EndSeeker;
  /** The expansion that was last told of, and the same as a test. */
  #expansion: GridExpansion;
  #isOpen: IsOpen;
  /** What was open before a filter opened everything. */
  #unfiltered?: GridExpansion;
  /** The test that the newest tree was last given. */
  #appliedIsOpen?: IsOpen;
  /** The paths that the newest tree of an array was made with. */
  #paths: unknown[] = [];
  #filter?: unknown[];
  /** The key of the column with the arrows. */
  #columnKey?: string;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#cascade = new Cascade(grid);
    this.#endSeeker = new EndSeeker(grid);
    this.#expansion = grid.element.expansion;
    this.#isOpen = openTestOf(this.#expansion);
  }

  get busy(): boolean {
    return this.#cascade.busy || this.#endSeeker.busy;
  }

  get #parentPath(): string | undefined {
    return this.#grid.element.parentPath ?? this.#grid.records.model?.parent;
  }

  get #isFiltered(): boolean {
    return !!(this.#grid.element.filter ?? this.#grid.element.search?.trim());
  }

  get #cascades(): boolean {
    return this.#grid.element.cascadeSelection && this.#grid.element.selectionMode === 'multi';
  }

  update(update: Update): void {
    const { element, columnSet } = this.#grid;
    const { visible } = columnSet;
    const column = visible.find(({ key }) => key === element.treeColumn) ?? visible.find(({ builtIn }) => !builtIn);
    this.#columnKey = column?.key;
    if (update.selection || update.rows) this.#cascade.invalidate();
    if (update.query || update.has('filter', 'search')) this.#followFilter();
    if (update.touched('expansion')) this.#announce({ fromUser: false });
  }

  destroy(): void {
    this.#endSeeker.stop();
    this.#grid.element.expansion = this.#unfiltered ?? this.#grid.element.expansion;
  }

  rowsDependOn(): unknown[] {
    return ['tree', this.#grid.element.childrenPath, this.#parentPath, this.#grid.element.hasChildrenPath];
  }

  createRows(request: RowsRequest): RowModel | undefined {
    const { element, results } = this.#grid;
    const { childrenPath, hasChildrenPath } = element;
    const { source, items, keyOf } = request;
    const { latest } = results;
    if (source) {
      const previous = latest instanceof SourceTree ? latest : undefined;
      return new SourceTree(source, request, this.#isOpen, hasChildrenPath, previous);
    }
    const path = childrenPath ?? this.#parentPath;
    if (!items || !path) return undefined;
    const paths = [childrenPath, path];
    const isNewer = request.hasNewerRecords || !isSameList(paths, this.#paths);
    this.#paths = paths;
    const forest = !isNewer && latest instanceof ArrayTree ? latest.forest : undefined;
    const forestOf = childrenPath ? forestOfNested : forestOfLinked;
    return new ArrayTree(forest, () => forestOf(items, path, keyOf), request, this.#isOpen);
  }

  decorateGrid(): GridDecoration {
    return TREE_GRID;
  }

  willDraw(): void {
    const { latest, underWay } = this.#grid.results;
    if (underWay && isTree(underWay)) underWay.reshape([]);
    if (!isTree(latest)) return;
    if (this.#isOpen !== this.#appliedIsOpen) latest.setOpen(this.#isOpen);
    this.#appliedIsOpen = this.#isOpen;
    if (!reshapeInPlace(this.#grid, latest)) return;
    this.#cascade.invalidate();
    // This draw may be one that writes only the rows that scrolled in.
    this.#grid.requestUpdate();
  }

  drawn(): void {
    this.#endSeeker.follow();
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    return isTreeRow(row) && column.key === this.#columnKey ? { prefix: toggleFor(row) } : undefined;
  }

  decorateRow(row: Row | undefined): RowDecoration | undefined {
    return isTreeRow(row) ? describeRow(row) : undefined;
  }

  isPartlySelected({ key }: Row): boolean {
    const { rows } = this.#grid.results;
    return this.#cascades && isTree(rows) && this.#cascade.hasSelectedBelow(rows, key);
  }

  changeSelection(rows: readonly Row[], selected: boolean, dropped: readonly Row[]): boolean {
    const { results, records } = this.#grid;
    const tree = results.rows;
    if (!this.#cascades || !isTree(tree)) return false;
    const { identity } = records;
    this.#cascade.choose({
      tree,
      rows: rows.filter(isTreeRow),
      selected,
      dropped: dropped.filter(isTreeRow),
      filtered: this.#isFiltered,
      holds: () => this.#cascades && records.identity === identity,
    });
    return true;
  }

  pointerdown(event: Event): boolean {
    return isOnToggle(event);
  }

  dblclick(event: Event): boolean {
    return isOnToggle(event);
  }

  click(event: Event, { row }: Place): boolean {
    return isOnToggle(event) && isTreeRow(row) && this.#toggle(row);
  }

  keydown(event: KeyboardEvent, { row, index, column, inControl }: Place): boolean {
    const { navigation, results, columnSet } = this.#grid;
    const goesToEnd = event.key === 'End' && (event.ctrlKey || event.metaKey) && !event.altKey && !inControl;
    if (goesToEnd && results.rows instanceof SourceTree) this.#endSeeker.start();
    const hasModifier = event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
    if (inControl || hasModifier || !isTreeRow(row) || column.key !== this.#columnKey) return false;
    const [back, forward] = inlineArrows(this.#grid.element);
    if (row.expandable && event.key === (row.expanded ? back : forward)) return this.#toggle(row);
    const isFirst = column.key === columnSet.visible.find(({ builtIn }) => !builtIn)?.key;
    if (event.key !== back || !isFirst || row.level === 0 || !isTree(results.rows)) return false;
    navigation.moveTo({ section: 'body', index: results.rows.parentIndexOf(index), columnKey: column.key });
    return true;
  }

  /** Matches are of no use under closed rows, so a filter opens all until it is taken away. */
  #followFilter(): void {
    const { element } = this.#grid;
    const filter = [element.filter ?? undefined, element.search?.trim()];
    if (isSame(filter, this.#filter)) return;
    this.#filter = filter;
    if (element.expansion !== this.#expansion) this.#unfiltered = undefined;
    const unfiltered = this.#unfiltered ?? element.expansion;
    this.#unfiltered = this.#isFiltered ? unfiltered : undefined;
    element.expansion = this.#isFiltered ? { except: [] } : unfiltered;
    this.#announce({ fromUser: false });
  }

  #toggle({ key, item }: TreeRow): true {
    const expanded = !this.#isOpen(key);
    this.#grid.element.expansion = withExpanded(this.#grid.element.expansion, [key], expanded);
    this.#announce({ key, item, expanded, fromUser: true });
    return true;
  }

  #announce(detail: Omit<GridExpansionDetail, 'expansion'>): void {
    const { expansion } = this.#grid.element;
    const before = this.#expansion;
    this.#expansion = expansion;
    if (expansion === before || isSame(expansion, before)) return;
    this.#isOpen = openTestOf(expansion);
    emit<GridExpansionDetail>(this.#grid.element, 'x-expansion-change', { expansion, ...detail });
  }
}

export const plugin: BuiltInPlugin = (grid) => new TreeRows(grid);

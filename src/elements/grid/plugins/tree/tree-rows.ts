import { isSame } from '../../../../base/values.js';
import { Watch } from '../../../../base/watch.js';
import { inlineArrows } from '../../../../core/direction.js';
import { emit } from '../../../../core/events.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import type { DataController } from '../../results/results.js';
import type { QueryHost } from '../../results/query.js';
import type { GridExpansionDetail } from '../../events.js';
import type { GridFeature, Place, RowsRequest } from '../../contract/hooks.js';
import { CHECKBOX_COLUMN } from '../../selection/checkbox.js';
import type { GridSelectionMode } from '../../selection/selector.js';
import type { Cell } from '../../view/cell.js';
import type { RowView } from '../../view/row-view.js';
import { ArrayTree } from './array-tree.js';
import { Cascade, type CascadeHost } from './cascade.js';
import { withExpanded, type GridExpansion } from './expansion.js';
import { forestOfLinked, forestOfNested } from './forest.js';
import { reshapeInPlace, type PlaceHost } from './keep-place.js';
import { SourceTree } from './source-tree.js';
import { describeRow, isOnToggle, toggleFor, toggleStyles } from './toggle.js';
import { isTreeRow, type IsOpen, type TreeRow } from './tree-row.js';

interface TreeHost extends HTMLElement, QueryHost, CascadeHost, PlaceHost {
  readonly childrenPath?: string;
  readonly parentPath?: string;
  readonly hasChildrenPath?: string;
  readonly flat: boolean;
  readonly groupBy?: string | readonly string[] | null;
  readonly treeColumn?: string;
  readonly cascadeSelection: boolean;
  readonly selectionMode: GridSelectionMode;
  expansion: GridExpansion;
  readonly data: DataController;
}

function openTestOf(expansion: GridExpansion): IsOpen {
  const keys = new Set('except' in expansion ? expansion.except : expansion.keys);
  return (key) => keys.has(key) !== 'except' in expansion;
}

const isTree = (rows: RowModel): rows is ArrayTree | SourceTree =>
  rows instanceof ArrayTree || rows instanceof SourceTree;

/** Shows the rows as a tree, as in the ARIA treegrid pattern. */
export class TreeRows implements GridFeature {
  readonly styles = toggleStyles;
  readonly #host: TreeHost;
  readonly #cascade: Cascade;
  readonly #records = new Watch();
  readonly #filter = new Watch(isSame);
  readonly #applied = new Watch();
  /** The expansion that was last told of, and the same as a test. */
  #expansion: GridExpansion;
  #isOpen: IsOpen;
  /** What was open before a filter opened everything. */
  #unfiltered?: GridExpansion;
  #reshapes = 0;
  /** The key of the column with the arrows. */
  #columnKey?: string;

  constructor(host: TreeHost) {
    this.#host = host;
    this.#cascade = new Cascade(host);
    this.#isOpen = openTestOf((this.#expansion = host.expansion));
  }

  get busy(): boolean {
    return this.#cascade.busy;
  }

  get #parentPath(): string | undefined {
    return this.#host.parentPath ?? this.#host.origin.model?.parent;
  }

  get #isFiltered(): boolean {
    return !!(this.#host.filter ?? this.#host.search?.trim());
  }

  get #cascades(): boolean {
    return this.#host.cascadeSelection && this.#host.selectionMode === 'multi';
  }

  update(): void {
    const host = this.#host;
    const { visible } = host.columnSet;
    this.#columnKey = (visible.find(({ key }) => key === host.treeColumn) ?? visible.find(({ builtIn }) => !builtIn))
      ?.key;
    // Matches are of no use under closed rows.
    if (this.#filter.changed(host.filter ?? undefined, host.search?.trim())) {
      if (host.expansion !== this.#expansion) this.#unfiltered = undefined;
      const unfiltered = this.#unfiltered ?? host.expansion;
      this.#unfiltered = this.#isFiltered ? unfiltered : undefined;
      host.expansion = this.#isFiltered ? { except: [] } : unfiltered;
    }
    this.#announce({ fromUser: false });
  }

  dispose(): void {
    this.#host.expansion = this.#unfiltered ?? this.#host.expansion;
    for (const { element } of this.#host.view.body.views) {
      describeRow(element, undefined);
      showMixed(element, false);
    }
  }

  rowsDependOn(): unknown[] {
    return ['tree', this.#host.childrenPath, this.#parentPath, this.#host.hasChildrenPath];
  }

  createRows(request: RowsRequest): RowModel | undefined {
    const { childrenPath, hasChildrenPath, origin, data } = this.#host;
    const { source, items, keyOf } = request;
    const { latest } = data;
    if (source) {
      const previous = latest instanceof SourceTree ? latest : undefined;
      return new SourceTree(source, request, this.#isOpen, hasChildrenPath, previous);
    }
    const path = childrenPath ?? this.#parentPath;
    if (!items || !path) return undefined;
    const isNewer = this.#records.changed(origin.given, origin.revision, keyOf, childrenPath, path);
    const forest = !isNewer && latest instanceof ArrayTree ? latest.forest : undefined;
    const forestOf = childrenPath ? forestOfNested : forestOfLinked;
    return new ArrayTree(forest, () => forestOf(items, path, keyOf), request, this.#isOpen);
  }

  role(): 'treegrid' {
    return 'treegrid';
  }

  willDraw(): void {
    const { latest } = this.#host.data;
    if (!isTree(latest)) return;
    if (this.#applied.changed(this.#isOpen)) latest.setOpen(this.#isOpen);
    if (!reshapeInPlace(this.#host, latest)) return;
    this.#reshapes++;
    // This draw may be one that writes only the rows that scrolled in.
    this.#host.requestUpdate();
  }

  prefixOf(cell: Cell, row: Row): Node | undefined {
    return isTreeRow(row) && cell.id === this.#columnKey ? toggleFor(cell, row) : undefined;
  }

  updateRow({ element, row }: RowView): void {
    const { data, selector } = this.#host;
    describeRow(element, isTreeRow(row) ? row : undefined);
    const { rows } = data;
    const mayBeMixed = this.#cascades && row && isTree(rows) && !selector.has(row);
    showMixed(element, !!mayBeMixed && this.#cascade.hasSelectedBelow(rows, row.key, this.#reshapes));
  }

  changeSelection(rows: readonly Row[], selected: boolean, dropped: readonly Row[]): boolean {
    const { data, origin } = this.#host;
    const tree = data.rows;
    if (!this.#cascades || !isTree(tree)) return false;
    const { identity } = origin;
    this.#cascade.choose({
      tree,
      rows: rows.filter(isTreeRow),
      selected,
      dropped: dropped.filter(isTreeRow),
      filtered: this.#isFiltered,
      holds: () => this.#cascades && origin.identity === identity,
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
    const { navigation, data, columnSet } = this.#host;
    const hasModifier = event.shiftKey || event.ctrlKey || event.metaKey || event.altKey;
    if (inControl || hasModifier || !isTreeRow(row) || column.key !== this.#columnKey) return false;
    const [back, forward] = inlineArrows(this.#host);
    if (row.expandable && event.key === (row.expanded ? back : forward)) return this.#toggle(row);
    const isFirst = column.key === columnSet.visible.find(({ builtIn }) => !builtIn)?.key;
    if (event.key !== back || !isFirst || row.level === 0 || !isTree(data.rows)) return false;
    navigation.moveTo({ section: 'body', index: data.rows.parentIndexOf(index), columnKey: column.key });
    return true;
  }

  #toggle({ key, item }: TreeRow): true {
    const expanded = !this.#isOpen(key);
    this.#host.expansion = withExpanded(this.#host.expansion, [key], expanded);
    this.#announce({ key, item, expanded, fromUser: true });
    return true;
  }

  #announce(detail: Omit<GridExpansionDetail, 'expansion'>): void {
    const { expansion } = this.#host;
    const before = this.#expansion;
    this.#expansion = expansion;
    if (expansion === before || isSame(expansion, before)) return;
    this.#isOpen = openTestOf(expansion);
    emit<GridExpansionDetail>(this.#host, 'x-expansion-change', { expansion, ...detail });
  }
}

function showMixed(row: Element, mixed: boolean): void {
  const checkbox = row.querySelector<HTMLInputElement>(`[part~="column-${CHECKBOX_COLUMN.key}"] > .checkbox`);
  if (checkbox) checkbox.indeterminate = mixed;
}

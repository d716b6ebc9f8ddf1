import { exactJson, isSame } from '../../base/values.js';
import type { Member } from '../../data/pivot/member.js';
import type { Sort } from '../../data/query/query.js';
import '../grid/index.js';
import type { GridExpansionDetail, GridPlace, GridPlugin, GridSortDetail, XGrid } from '../grid/index.js';
import { openTestOf, toggled } from './axis.js';
import { figureKey, GridColumnSet, LABEL_KEY, type Folding, type Line } from './grid-columns.js';
import type { PivotExpansion, PivotSort, PivotState } from './state.js';
import type { PivotTable } from './table.js';
import { textWidthIn } from './text-width.js';

interface TableViewHost {
  readonly element: Element;
  readonly state: PivotState;
  change(changes: Partial<PivotState>): void;
  showRecords(table: PivotTable, row: Member, column: Member): void;
}

const PARTS = 'header-cell, group-header-cell, body-cell, figure-cell, total-cell, subtotal-row';
const ALL_OPEN = { except: [] };

function linesOf(table: PivotTable, parent: Member): Line[] {
  return table.rows.childrenOf(parent).map((member) => ({
    id: member.key,
    table,
    member,
    children: member.children.length > 0 ? linesOf(table, member) : undefined,
  }));
}

/** Shows a table in an `<x-grid>`, and turns what the user does there into changes of the state. */
export class TableView {
  readonly grid = document.createElement('x-grid') as XGrid<Line>;

  readonly #host: TableViewHost;
  #table?: PivotTable;
  #columnSet?: GridColumnSet;
  #expansion: PivotExpansion = {};

  constructor(host: TableViewHost) {
    this.#host = host;
    const { grid } = this;
    grid.part.add('grid');
    grid.setAttribute('exportparts', PARTS);
    grid.variant = 'no-border';
    grid.selectionMode = 'none';
    grid.resizable = true;
    grid.rowParts = ({ children }) => children && 'subtotal-row';
    grid.plugins = [this.#activation];
    grid.addEventListener('x-sort-change', (event) => {
      const { detail } = event as CustomEvent<GridSortDetail>;
      if (detail.fromUser) host.change({ sort: this.#sortFor(detail.sort.at(-1)) });
    });
    grid.addEventListener('x-expansion-change', (event) => {
      const { detail } = event as CustomEvent<GridExpansionDetail>;
      if (detail.fromUser) host.change({ expansion: { ...host.state.expansion, rows: detail.expansion } });
    });
    grid.addEventListener('x-state-change', () => this.#noteLabelWidth());
  }

  /** `sort` is the one that the table has, and `expansion` the one that it is to show with. */
  show(table: PivotTable, sort: PivotSort | undefined, expansion: PivotExpansion = {}): void {
    const { grid } = this;
    const isNew = table !== this.#table;
    if (isNew) {
      this.#showRows(table);
      grid.sort = this.#gridSortFor(table, sort);
    }
    if (isNew || !isSame(expansion.columns, this.#expansion.columns)) this.#showColumns(table, expansion);
    if (!isSame(grid.expansion, expansion.rows ?? ALL_OPEN)) grid.expansion = expansion.rows ?? ALL_OPEN;
    this.#table = table;
    this.#expansion = expansion;
  }

  #showRows(table: PivotTable): void {
    const { grid } = this;
    const { rows } = table;
    const total = { id: 'total', table, member: rows.root };
    const hasGroups = rows.names.length > 0;
    grid.childrenPath = rows.names.length > 1 ? 'children' : undefined;
    grid.items = hasGroups ? linesOf(table, rows.root) : [total];
    grid.pinnedBottom = hasGroups ? [total] : [];
    if (!isSame(rows.names, this.#table?.rows.names)) grid.scrollToIndex(0);
  }

  #showColumns(table: PivotTable, { columns }: PivotExpansion): void {
    const host = this.#host;
    const folding: Folding = {
      isOpen: openTestOf(columns),
      toggle: (member) => host.change({ expansion: { ...host.state.expansion, columns: toggled(columns, member) } }),
    };
    this.#columnSet = new GridColumnSet(table, folding, textWidthIn(host.element));
    this.grid.columns = this.#columnSet.columns;
    this.#noteLabelWidth();
  }

  #noteLabelWidth(): void {
    const resized = this.grid.state.widths[LABEL_KEY];
    this.grid.style.setProperty('--_label-width', resized ? `${resized}px` : this.#columnSet!.labelWidth);
  }

  #gridSortFor(table: PivotTable, sort: PivotSort | undefined): Sort[] {
    const by = table.sortedBy(sort);
    if (!sort || (sort.value && !by)) return [];
    return [{ path: by ? figureKey({ member: by.column, value: by.value }) : LABEL_KEY, direction: sort.direction }];
  }

  #sortFor(term: Sort | undefined): PivotSort | undefined {
    if (!term) return undefined;
    const { path, direction } = term;
    const figure = this.#columnSet!.figures.get(path);
    if (!figure) return { direction };
    return { direction, value: figure.value.entry, column: JSON.parse(exactJson(figure.member.values)) as unknown[] };
  }

  /** A row's label stands for all its records. */
  #activate({ section, row, column }: GridPlace<Line>): boolean {
    const table = row?.item.table ?? this.#table!;
    const rowMember = section === 'footer' ? table.rows.root : row?.item.member;
    const columnMember = table.columnWith(this.#columnSet!.figures.get(column.key)?.member.key ?? '');
    if (!rowMember || !columnMember || !table.cube.cell(rowMember, columnMember)) return false;
    this.#host.showRecords(table, rowMember, columnMember);
    return true;
  }

  readonly #activation: GridPlugin<Line> = () => ({
    // After the grid's tree, whose arrows are not to open records.
    priority: -100,
    keydown: (event, place) => event.key === 'Enter' && this.#activate(place),
    dblclick: (_, place) => this.#activate(place),
    // A finger has no double click.
    click: (event, place) =>
      (event as PointerEvent).pointerType === 'touch' && place.column.key !== LABEL_KEY && this.#activate(place),
  });
}

import { CrosshatchError } from '../../../../base/errors.js';
import { inlineArrows } from '../../../../core/keyboard.js';
import { emit } from '../../../../core/events.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { GroupingApi, GroupSummary } from '../../contract/apis.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration, RowDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks, RowsRequest } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Place } from '../../contract/view.js';
import type { GridGroupToggleDetail } from '../../events.js';
import type { GridDecoration } from '../../plugin.js';
import { CHECKBOX_COLUMN } from '../../selection/checkbox.js';
import { ArrayGroups } from '../../shared/groups/array-groups.js';
import { Expansion } from '../../shared/groups/expansion.js';
import { Group, type GroupSupply } from '../../shared/groups/group.js';
import { GroupedRows } from '../../shared/groups/grouped-rows.js';
import { checkMeasures, groupPathsOf, levelsOf, measuresOf, signatureOf } from '../../shared/groups/plan.js';
import { SourceGroups } from '../../shared/groups/source-groups.js';
import { GroupCells, groupStyles, headingColumnOf } from './group-cells.js';
import { GroupSelection } from './group-selection.js';
import { stuckGroups } from './stuck-groups.js';

/** A narrower first column has no room to indent records under their group. */
const LEAST_WIDTH_TO_INDENT = 150;

const INDENTED = { attributes: { 'data-indented': '' } };
const TREE_GRID = { attributes: { role: 'treegrid' } };

/** Shows rows in the groups that `groupBy` asks for. */
class Grouping implements BuiltInHooks, GroupingApi {
  readonly styles = groupStyles;

  readonly #grid: BuiltInContext<'tree'>;
  readonly #expansion = new Expansion();
  readonly #selection: GroupSelection;
  readonly #cells: GroupCells;
  #lastPaths: string[] = [];
  #stuck = new Map<number, number>();

  constructor(grid: BuiltInContext<'tree'>) {
    this.#grid = grid;
    this.#selection = new GroupSelection(grid);
    this.#cells = new GroupCells(grid, this.#selection);
  }

  get busy(): boolean {
    return this.#selection.busy;
  }

  get stuckHeight(): number {
    const { heights } = this.#grid.view.scroll;
    return Math.max(0, ...[...this.#stuck].map(([index, offset]) => offset + heights.heightOf(index)));
  }

  /** The rows on screen, if they are in groups. */
  get #rows(): GroupedRows | undefined {
    const { rows } = this.#grid.results;
    return rows instanceof GroupedRows ? rows : undefined;
  }

  update(update: Update): void {
    if (update.has('expandedGroupLevels')) this.expandLevels(this.#grid.element.expandedGroupLevels);
    if (update.selection || update.query) this.#selection.invalidate();
    if (!update.viewport) this.#rows?.recount();
  }

  destroy(): void {
    this.#grid.view.scroll.cover(0);
  }

  rowsDependOn(): unknown[] {
    const grid = this.#grid;
    const paths = groupPathsOf(grid);
    return paths.length > 0 ? signatureOf(grid, [...paths, ...measuresOf(grid).map(({ key }) => key)]) : [];
  }

  createRows(request: RowsRequest): RowModel | undefined {
    const grid = this.#grid;
    const { onChange, items, source, cause } = request;
    const paths = groupPathsOf(grid);
    if (paths.length === 0 || !(items ?? source)) return undefined;
    // A level that is added or dropped at the end leaves the others as they are.
    if (paths.some((path, at) => (this.#lastPaths[at] ?? path) !== path))
      this.#expansion.reset(grid.element.expandedGroupLevels);
    this.#lastPaths = paths;

    const expansion = this.#expansion;
    try {
      const measures = measuresOf(grid);
      checkMeasures(measures);
      const levels = levelsOf(grid, measures);
      const supply = source
        ? new SourceGroups(request, levels, measures)
        : new ArrayGroups(items!, { ...request, levels, measures, locale: grid.locale });
      const before = cause === 'refresh' && source ? this.#rows?.groups : undefined;
      const divided = new Set(before?.filter(({ expanded, children }) => expanded && children).map(({ key }) => key));
      return new GroupedRows(supply, { levels, measures, expansion, onChange, divided });
    } catch (error) {
      return new GroupedRows(failingSupply(error), { levels: [], measures: [], expansion, onChange });
    }
  }

  decorateGrid(): GridDecoration | undefined {
    return this.#rows || groupPathsOf(this.#grid).length > 0 ? TREE_GRID : undefined;
  }

  summaryOf(row: Row): GroupSummary | undefined {
    return row instanceof Group && this.#rows ? this.#cells.summaryOf(this.#rows, row) : undefined;
  }

  expandLevels(levels: number): void {
    this.#expansion.reset(levels);
    this.#rearrange();
  }

  async toggleAt(values: readonly unknown[], expanded?: boolean): Promise<void> {
    await this.#grid.element.whenSettled();
    const { latest } = this.#grid.results;
    const group = Array.isArray(values) ? await this.#rows?.find(values) : undefined;
    // Newer rows call off the search in the older.
    if (!group && latest !== this.#grid.results.latest) return this.toggleAt(values, expanded);
    if (!group?.parent) throw new CrosshatchError('not-found', `No group has the values ${JSON.stringify(values)}.`);
    expanded ??= !this.#expansion.has(group);
    for (const each of expanded ? group.lineage : [group]) this.#toggle(each, expanded, false);
  }

  willReveal(index: number): void {
    const { scroll } = this.#grid.view;
    const holders = this.#rows
      ?.groupAt(index)
      ?.lineage.filter(({ start }) => start < index && start >= scroll.span.from);
    scroll.cover(holders?.reduce((sum, { start }) => sum + scroll.heights.heightOf(start), 0) ?? 0);
  }

  kept(): { rows: number[] } {
    const rows = this.#rows;
    this.#stuck = rows ? stuckGroups(rows, this.#grid.view.scroll) : new Map<number, number>();
    return { rows: [...this.#stuck.keys()] };
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    const rows = this.#rows;
    if (!rows) return undefined;
    if (row instanceof Group) return this.#cells.decorate(column, rows, row);
    const { view } = this.#grid;
    if (column !== headingColumnOf(view) || column.align !== 'start') return undefined;
    return view.layout.widthOf(view.layout.indexOf(column.key)) >= LEAST_WIDTH_TO_INDENT ? INDENTED : undefined;
  }

  /** Marks a row as the heading of a group or as one of its records. */
  decorateRow(_row: Row | undefined, index: number): RowDecoration | undefined {
    const group = this.#rows?.groupAt(index);
    if (!group) return undefined;
    const isHeading = group.start === index;
    const depth = isHeading ? group.level : group.level + 1;
    const stuckAt = this.#stuck.get(index);
    const isStuck = stuckAt !== undefined;
    return {
      parts: isHeading ? ['group-row'] : [],
      attributes: {
        'aria-level': String(depth + 1),
        'aria-expanded': isHeading ? String(group.expanded) : undefined,
        'data-stuck': isStuck ? '' : undefined,
      },
      style: {
        '--_group-depth': String(depth),
        '--_stuck-at': isStuck ? `${this.#grid.view.headerHeight + stuckAt}px` : undefined,
      },
    };
  }

  click(_event: MouseEvent, { row, column }: Place): boolean {
    if (!(row instanceof Group)) return false;
    if (column.key === CHECKBOX_COLUMN.key) this.#select(row);
    else this.#toggle(row, !row.expanded, true);
    return true;
  }

  keydown({ key, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent, { row, column }: Place): boolean {
    const grid = this.#grid;
    if (!(row instanceof Group) || altKey || ctrlKey || metaKey || shiftKey) return false;
    const [back, forward] = inlineArrows(grid.element);
    const onHeading = column === headingColumnOf(grid.view);
    if (key === ' ' && grid.element.selectionMode === 'multi') this.#select(row);
    else if (key === 'Enter' || key === ' ' || (onHeading && key === (row.expanded ? back : forward)))
      this.#toggle(row, !row.expanded, true);
    else if (onHeading && key === back && row.level > 0)
      grid.navigation.moveTo({ section: 'body', index: row.parent!.start, columnKey: column.key });
    else return false;
    return true;
  }

  #select(group: Group): void {
    if (!this.#grid.selector.isLocked) void this.#selection.toggle(this.#rows!, group);
  }

  #toggle(group: Group, expanded: boolean, fromUser: boolean): void {
    if (this.#expansion.has(group) === expanded) return;
    this.#expansion.set(group, expanded);
    this.#rearrange();
    // A row that was stuck has its own place further up.
    if (fromUser) this.#grid.view.reveal(group.start);
    const values = group.lineage.map(({ value }) => value);
    emit<GridGroupToggleDetail>(this.#grid.element, 'x-group-toggle', { values, expanded, fromUser });
  }

  #rearrange(): void {
    const { results } = this.#grid;
    for (const rows of new Set([results.rows, results.underWay, results.latest])) {
      if (rows instanceof GroupedRows) rows.arrange();
    }
    this.#grid.requestUpdate();
  }
}

/** Stands in for groups that cannot be made, so that the grid shows why. */
function failingSupply(error: unknown): GroupSupply {
  const fail = (): never => {
    throw error;
  };
  return { root: new Group(), divide: fail, rowsOf: fail, membersOf: fail };
}

export const plugin: BuiltInPlugin = (grid) => new Grouping(grid);

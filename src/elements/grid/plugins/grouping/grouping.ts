import type { ReactiveControllerHost } from 'lit';
import { CrosshatchError } from '../../../../base/errors.js';
import { Watch } from '../../../../base/watch.js';
import { inlineArrows } from '../../../../core/direction.js';
import { emit } from '../../../../core/events.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';
import type { GridGroupToggleDetail } from '../../events.js';
import type { GridFeature, Place, RowsRequest } from '../../contract/hooks.js';
import type { Navigation } from '../../view/navigation.js';
import { CHECKBOX_COLUMN } from '../../selection/checkbox.js';
import type { Cell } from '../../view/cell.js';
import type { RowView } from '../../view/row-view.js';
import { ArrayGroups } from '../../shared/groups/array-groups.js';
import { Expansion } from '../../shared/groups/expansion.js';
import { GroupCells, groupStyles, headingColumnOf, type GroupCellsHost } from './group-cells.js';
import { GroupSelection, type GroupSelectionHost } from './group-selection.js';
import { Group, type GroupSupply } from '../../shared/groups/group.js';
import { GroupedRows } from '../../shared/groups/grouped-rows.js';
import {
  checkMeasures,
  groupPathsOf,
  levelsOf,
  measuresOf,
  signatureOf,
  type PlanHost,
} from '../../shared/groups/plan.js';
import { SourceGroups } from '../../shared/groups/source-groups.js';
import { stuckGroups } from './stuck-groups.js';

interface GroupingHost extends ReactiveControllerHost, PlanHost, GroupCellsHost, GroupSelectionHost {
  readonly expandedGroupLevels: number;
  readonly navigation: Navigation;
  whenSettled(): Promise<void>;
}

/** A narrower first column has no room to indent records under their group. */
const LEAST_WIDTH_TO_INDENT = 150;

/** Shows rows in the groups that `groupBy` asks for. */
export class Grouping implements GridFeature {
  readonly styles = groupStyles;

  readonly #host: GroupingHost;
  readonly #expansion = new Expansion();
  readonly #selection: GroupSelection;
  readonly #cells: GroupCells;
  readonly #levelsAsked = new Watch();
  #lastPaths: string[] = [];
  #edits = 0;
  #stuck = new Map<number, number>();

  constructor(host: GroupingHost) {
    this.#host = host;
    this.#selection = new GroupSelection(host);
    this.#cells = new GroupCells(host, this.#selection);
  }

  get busy(): boolean {
    return this.#selection.busy;
  }

  /** The rows on screen, if they are in groups. */
  get #rows(): GroupedRows | undefined {
    const { rows } = this.#host.data;
    return rows instanceof GroupedRows ? rows : undefined;
  }

  update(): void {
    const host = this.#host;
    if (this.#levelsAsked.changed(host.expandedGroupLevels)) this.expandLevels(host.expandedGroupLevels);
    this.#rows?.recount();
    // An edit may change a group's figures, or the group that a record belongs in.
    if (this.#rows && this.#edits !== host.origin.edits && !host.data.stale) host.data.renew();
  }

  dispose(): void {
    const { view } = this.#host;
    view.scroll.covered = 0;
    for (const each of view.body.views) this.#describe(each, undefined);
  }

  rowsDependOn(): unknown[] {
    const host = this.#host;
    const paths = groupPathsOf(host);
    return paths.length > 0 ? signatureOf(host, [...paths, ...measuresOf(host).map(({ key }) => key)]) : [];
  }

  createRows(request: RowsRequest): RowModel | undefined {
    const host = this.#host;
    const { onChange, items, source, cause } = request;
    const paths = groupPathsOf(host);
    if (paths.length === 0 || !(items ?? source)) return undefined;
    // A level that is added or dropped at the end leaves the others as they are.
    if (paths.some((path, at) => (this.#lastPaths[at] ?? path) !== path))
      this.#expansion.reset(host.expandedGroupLevels);
    this.#lastPaths = paths;
    this.#edits = host.origin.edits;
    const expansion = this.#expansion;
    try {
      const measures = measuresOf(host);
      checkMeasures(measures);
      const levels = levelsOf(host, measures);
      const supply = source
        ? new SourceGroups(request, levels, measures)
        : new ArrayGroups(items!, { ...request, levels, measures, locale: host.locale });
      const before = cause === 'refresh' && source ? this.#rows?.groups : undefined;
      const divided = new Set(before?.filter(({ expanded, children }) => expanded && children).map(({ key }) => key));
      return new GroupedRows(supply, { levels, measures, expansion, onChange, divided });
    } catch (error) {
      return new GroupedRows(failingSupply(error), { levels: [], measures: [], expansion, onChange });
    }
  }

  role(): 'treegrid' | undefined {
    // Rows of either kind may be drawn before the next render.
    return this.#rows || groupPathsOf(this.#host).length > 0 ? 'treegrid' : undefined;
  }

  /** Expands the outermost `levels` of groups, and collapses the rest. */
  expandLevels(levels: number): void {
    this.#expansion.reset(levels);
    this.#rearrange();
  }

  async toggleAt(values: readonly unknown[], expanded?: boolean): Promise<void> {
    await this.#host.whenSettled();
    const { latest } = this.#host.data;
    const group = Array.isArray(values) ? await this.#rows?.find(values) : undefined;
    // Newer rows call off the search in the older.
    if (!group && latest !== this.#host.data.latest) return this.toggleAt(values, expanded);
    if (!group?.parent) throw new CrosshatchError('not-found', `No group has the values ${JSON.stringify(values)}.`);
    expanded ??= !this.#expansion.has(group);
    for (const each of expanded ? group.lineage : [group]) this.#toggle(each, expanded, false);
  }

  willReveal(index: number): void {
    const { scroll } = this.#host.view;
    const holders = this.#rows
      ?.groupAt(index)
      ?.lineage.filter(({ start }) => start < index && start >= scroll.span.from);
    scroll.covered = holders?.reduce((sum, { start }) => sum + scroll.heights.heightOf(start), 0) ?? 0;
  }

  keptRows(): number[] {
    const rows = this.#rows;
    this.#stuck = rows ? stuckGroups(rows, this.#host.view.scroll) : new Map<number, number>();
    return [...this.#stuck.keys()];
  }

  fillCell(cell: Cell, row: Row): boolean {
    if (row instanceof Group) this.#cells.fill(cell, this.#rows!, row);
    return row instanceof Group;
  }

  updateRow(view: RowView): void {
    this.#describe(view, this.#rows?.groupAt(view.index));
  }

  drawn(): void {
    const { body, elements } = this.#host.view;
    const headHeight = this.#stuck.size > 0 ? elements!.head.offsetHeight : 0;
    for (const { element, index } of body.views) {
      const offset = this.#stuck.get(index);
      element.classList.toggle('stuck', offset !== undefined);
      if (offset !== undefined) element.style.setProperty('--_stuck-at', `${headHeight + offset}px`);
    }
  }

  click(_event: MouseEvent, { row, column }: Place): boolean {
    if (!(row instanceof Group)) return false;
    if (column.key === CHECKBOX_COLUMN.key) this.#select(row);
    else this.#toggle(row, !row.expanded, true);
    return true;
  }

  keydown({ key, altKey, ctrlKey, metaKey, shiftKey }: KeyboardEvent, { row, column }: Place): boolean {
    const host = this.#host;
    if (!(row instanceof Group) || altKey || ctrlKey || metaKey || shiftKey) return false;
    const [back, forward] = inlineArrows(host);
    const onHeading = column === headingColumnOf(host.view);
    if (key === ' ' && host.selectionMode === 'multi') this.#select(row);
    else if (key === 'Enter' || key === ' ' || (onHeading && key === (row.expanded ? back : forward)))
      this.#toggle(row, !row.expanded, true);
    else if (onHeading && key === back && row.level > 0)
      host.navigation.moveTo({ section: 'body', index: row.parent!.start, columnKey: column.key });
    else return false;
    return true;
  }

  #select(group: Group): void {
    if (!this.#host.matches(':disabled')) void this.#selection.toggle(this.#rows!, group);
  }

  #toggle(group: Group, expanded: boolean, fromUser: boolean): void {
    if (this.#expansion.has(group) === expanded) return;
    this.#expansion.set(group, expanded);
    this.#rearrange();
    // A row that was stuck has its own place further up.
    if (fromUser) this.#host.view.reveal(group.start);
    const values = group.lineage.map(({ value }) => value);
    emit<GridGroupToggleDetail>(this.#host, 'x-group-toggle', { values, expanded, fromUser });
  }

  #rearrange(): void {
    const { data } = this.#host;
    for (const rows of new Set([data.rows, data.latest])) if (rows instanceof GroupedRows) rows.arrange();
    this.#host.requestUpdate();
  }

  /** Marks a row as the heading of `group` or as one of its records. Without a group, takes the marks away. */
  #describe({ element, cells, index }: RowView, group: Group | undefined): void {
    // What a tree has put on its rows is not ours to remove.
    if (!group && !element.style.getPropertyValue('--_group-depth')) return;
    const { view } = this.#host;
    const isHeading = group?.start === index;
    const depth = group && group.level + (isHeading ? 0 : 1);
    element.part.toggle('group-row', isHeading);
    element.ariaLevel = group ? String(depth! + 1) : null;
    element.ariaExpanded = isHeading ? String(group.expanded) : null;
    element.style.setProperty('--_group-depth', group ? String(depth) : null);
    if (!group) element.classList.remove('stuck');
    const indented = group && !isHeading && headingColumnOf(view);
    for (const { element, column, slot } of cells) {
      const isIndented =
        column === indented && column.align === 'start' && view.layout.widthOf(slot.index) >= LEAST_WIDTH_TO_INDENT;
      element.toggleAttribute('data-indented', isIndented);
    }
  }
}

/** Stands in for groups that cannot be made, so that the grid shows why. */
function failingSupply(error: unknown): GroupSupply {
  const fail = (): never => {
    throw error;
  };
  return { root: new Group(), divide: fail, rowsOf: fail, membersOf: fail };
}

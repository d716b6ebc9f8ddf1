// A grouped grid's workbook: each group is a row of subtotals, with its records a level deeper, and the total is last.
import { isEmpty } from '../../../base/values.js';
import { isBetweenValues, isCounting } from '../../../data/pivot/query.js';
import { withoutIsolates } from '../../../i18n/direction.js';
import type { ExportJob } from '../../../transfer/export.js';
import type { NumberLook, OwnCell, RowOutline } from '../../../transfer/table/layout.js';
import { toCell } from '../../../transfer/table/output.js';
import type { Column } from '../columns/column.js';
import type { Group } from '../shared/groups/group.js';
import { groupLabel } from '../shared/groups/label.js';
import { messages } from '../shared/groups/messages.js';
import { aggregateText, formatCount } from '../shared/groups/plan.js';
import { numberLookOf, type GridSheetLayout } from './layout.js';
import type { ExportHost, Line } from './lines.js';
import { regroup, type GroupedExport, type Regrouped } from './regroup.js';

type FlatJob = Omit<ExportJob<Line>, 'rows'> & { layout: GridSheetLayout };

/** A group or a record, in its place. */
interface Entry {
  group?: Group;
  item?: unknown;
  outline: RowOutline;
}

/** Few enough for their titles to fit in the cache together. */
const ENTRIES_PER_PART = 200;
const FIGURE_PADDING = 3;
const EMPTY: OwnCell = { kind: 'empty', text: '' };
const COUNT_LOOK: NumberLook = { type: 'integer' };

function figureLookOf(grid: ExportHost, column: Column): NumberLook | undefined {
  const { aggregate } = column.options;
  if (isCounting(aggregate)) return COUNT_LOOK;
  const look = numberLookOf(grid, column);
  if (!look || !isBetweenValues(aggregate)) return look;
  // As a decimal, a long fraction would be written as text to keep every digit.
  const hasOwnPlaces = look.format ?? look.currency ?? column.type === 'decimal';
  return { ...look, type: 'number', ...(!hasOwnPlaces && { scale: undefined, format: { maximumFractionDigits: 2 } }) };
}

/** Makes the function that gives a column's cell in a group's row. */
function figureWriter(grid: ExportHost, { measures }: Regrouped, column: Column): (group: Group) => OwnCell {
  const at = measures.findIndex(({ key }) => key === column.key);
  if (at < 0) return () => EMPTY;
  const look = figureLookOf(grid, column);
  const isWorded = !look && (column.customType?.format ?? column.type === 'enum');
  return (group) => {
    const figure = group.aggregateAt(at);
    if (isEmpty(figure)) return EMPTY;
    if (isWorded) return toCell(aggregateText(column, figure, grid.locale), 'text');
    return { ...toCell(figure, look?.type ?? column.type), look };
  };
}

class Outline {
  /** The place of the column that names the groups. It is -1 if each has figures, and so one is added before them. */
  readonly labelAt: number;

  readonly #export: GroupedExport;
  readonly #regrouped: Regrouped;
  readonly #figures: ((group: Group) => OwnCell)[];
  readonly #width: number;

  constructor(grouped: GroupedExport, regrouped: Regrouped, width: number) {
    const { columns } = grouped.reader;
    this.labelAt = columns.findIndex(({ options }) => !options.aggregate);
    this.#export = grouped;
    this.#regrouped = regrouped;
    this.#figures = columns.map((column) => figureWriter(grouped.grid, regrouped, column));
    this.#width = width;
  }

  async *lines(): AsyncGenerator<Line[]> {
    const { root } = this.#regrouped.supply;
    let part: Entry[] = [];
    for (const entry of this.#entriesIn(root, false)) {
      if (part.push(entry) < ENTRIES_PER_PART) continue;
      yield this.#linesOf(part);
      part = [];
    }
    yield this.#linesOf([...part, { group: root, outline: { level: 0, summary: 'heading' } }]);
  }

  *#entriesIn(parent: Group, isHidden: boolean): Generator<Entry> {
    const { supply, levels } = this.#regrouped;
    const level = parent.level + 1;
    if (level === levels.length) {
      const outline = { level, isHidden };
      for (const item of supply.itemsOf(parent)) yield { item, outline };
      return;
    }
    for (const group of parent.children!) {
      const isCollapsed = !this.#export.groups.isExpanded(group);
      yield { group, outline: { level, isHidden, isCollapsed, summary: 'heading' } };
      yield* this.#entriesIn(group, isHidden || isCollapsed);
    }
  }

  async #linesOf(entries: Entry[]): Promise<Line[]> {
    const { grid, reader } = this.#export;
    const records: Line[] = [];
    for await (const lines of reader.read(entries.filter(({ group }) => !group).map(({ item }) => item))) {
      records.push(...lines);
    }
    // Asking for a label is what fetches a title that it needs.
    for (const { group } of entries) if (group) this.#labelOf(group);
    await grid.use('references')?.whenLoaded();
    return entries.map(({ group, outline }) =>
      group ? { values: [], outline: { ...outline, cells: this.#cellsOf(group) } } : { ...records.shift()!, outline },
    );
  }

  #labelOf(group: Group): string {
    const { grid } = this.#export;
    const label = group.parent ? groupLabel(grid, this.#regrouped.levels, group) : grid.t(messages.grandTotal);
    return `${withoutIsolates(label)} (${formatCount(group.count, grid.locale)})`;
  }

  #cellsOf(group: Group): OwnCell[] {
    const label: OwnCell = { kind: 'text', text: this.#labelOf(group), indent: Math.max(0, group.level) };
    const cells = Array.from({ length: this.#width }, (_, at) => this.#figures[at]?.(group) ?? EMPTY);
    return this.labelAt < 0 ? [label, ...cells] : cells.with(this.labelAt, label);
  }
}

/** The totals are likely the longest figures, and are written too late to be measured. */
function widenForTotals(
  { grid, reader }: GroupedExport,
  { supply, measures }: Regrouped,
  { columns }: GridSheetLayout,
): void {
  reader.columns.forEach((column, at) => {
    const index = measures.findIndex(({ key }) => key === column.key);
    const total = index < 0 ? '' : aggregateText(column, supply.root.aggregateAt(index), grid.locale);
    if (total) columns[at].width = Math.max(columns[at].width ?? 0, total.length + FIGURE_PADDING);
  });
}

export async function outlinedJob(grouped: GroupedExport, job: FlatJob): Promise<ExportJob<Line>> {
  const regrouped = await regroup(grouped, job.signal);
  const outline = new Outline(grouped, regrouped, job.columns.length);
  const columns = [...job.columns];
  const layout = { ...job.layout, depth: regrouped.levels.length, outlineOf: (line: Line) => line.outline };
  widenForTotals(grouped, regrouped, layout);
  if (outline.labelAt < 0) {
    columns.unshift({ header: '', value: () => null });
    layout.columns.unshift({});
    layout.frozenColumns &&= layout.frozenColumns + 1;
  }
  return { ...job, columns, layout, rows: outline.lines(), total: regrouped.supply.root.count };
}

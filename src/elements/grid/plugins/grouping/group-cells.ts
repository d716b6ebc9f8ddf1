import { css, html, nothing, render } from 'lit';
import { chevronNextIcon } from '../../../../core/icons.js';
import type { Column } from '../../columns/column.js';
import type { GroupSummary } from '../../contract/apis.js';
import type { BuiltInContext } from '../../contract/context.js';
import { widget, type CellDecoration, type Widget } from '../../contract/decorations.js';
import type { View } from '../../contract/view.js';
import { CHECKBOX_COLUMN, checkboxWidget } from '../../selection/checkbox.js';
import type { Group } from '../../shared/groups/group.js';
import type { GroupedRows } from '../../shared/groups/grouped-rows.js';
import { groupLabel } from '../../shared/groups/label.js';
import { messages } from '../../shared/groups/messages.js';
import { aggregateText, formatCount } from '../../shared/groups/plan.js';
import type { GroupSelection } from './group-selection.js';

export const groupStyles = css`
  .body > .row[part~='group-row'] {
    background-color: var(--_subtle);
    font-weight: 500;
    cursor: pointer;
    user-select: none;
  }

  .body > .row[part~='group-row'][aria-level='1'] {
    font-weight: 600;
  }

  .body > .row[data-stuck] {
    position: sticky;
    top: var(--_stuck-at) !important;
    z-index: calc(20 - var(--_group-depth));
  }

  /* Keeps the stuck rows, which are above the others, below the header. */
  .body {
    isolation: isolate;
  }

  .cell[data-indented] {
    padding-inline-start: calc(var(--_padding) + var(--_group-depth) * 20px);
  }

  /* The heading runs on over the empty cells after it. */
  .cell.cell.cell:has(> .group-heading) {
    position: relative;
    z-index: 0;
    overflow: visible;
  }

  .cell.cell.cell.frozen:has(> .group-heading) {
    position: sticky;
    z-index: 2;
  }

  .group-heading {
    display: flex;
    align-items: center;
    gap: 6px;
    width: calc(var(--_room) - 2 * var(--_padding));
    padding-inline-start: calc(var(--_group-depth) * 20px);
    text-align: start;
  }

  .group-heading > .icon {
    margin-inline: -3px 1px;
    color: var(--_muted);
  }

  [aria-expanded='true'] .group-heading > .icon {
    rotate: 90deg;
  }

  [aria-expanded='true'] .group-heading > .icon:dir(rtl) {
    rotate: -90deg;
  }

  .group-count {
    flex: none;
    padding: 0 6px;
    border-radius: 1em;
    background: color-mix(in srgb, var(--_text) 7%, transparent);
    color: var(--_muted);
    font-size: 0.86em;
    font-weight: 500;
  }
`;

const createHeading = (): HTMLElement => Object.assign(document.createElement('div'), { className: 'group-heading' });

/** In less room, the arrow and the count leave a label only a few letters. */
const CRAMPED_WIDTH = 160;
const AMPLE_WIDTH = 240;

/** The width from the start of a column to the next one that has something in a group's row. */
function roomFrom({ layout: { columns, offsets } }: View, index: number): number {
  const next = columns.findIndex(({ options, builtIn }, at) => at > index && (options.aggregate ?? builtIn));
  return offsets[next < 0 ? columns.length : next] - offsets[index];
}

/** The column whose cell names a group: the first of the data, unless totals cramp it and empty cells follow them. */
export function headingColumnOf(view: View): Column | undefined {
  const { columns, offsets } = view.layout;
  const first = columns.findIndex(({ builtIn }) => !builtIn);
  if (first < 0 || roomFrom(view, first) >= CRAMPED_WIDTH) return columns[first];
  const hasRoom = ({ builtIn, options }: Column, at: number): boolean =>
    !builtIn && !options.aggregate && offsets[at] + AMPLE_WIDTH <= view.width && roomFrom(view, at) >= AMPLE_WIDTH;
  return columns.find(hasRoom) ?? columns[first];
}

/** Fills the cells of the rows that head groups. */
export class GroupCells {
  readonly #grid: BuiltInContext;
  readonly #selection: GroupSelection;

  constructor(grid: BuiltInContext, selection: GroupSelection) {
    this.#grid = grid;
    this.#selection = selection;
  }

  decorate(column: Column, rows: GroupedRows, group: Group): CellDecoration {
    if (column.key === CHECKBOX_COLUMN.key) return { widget: this.#checkbox(rows, group) };
    const { view, locale } = this.#grid;
    const figure = this.#figureOf(column, rows, group);
    if (column !== headingColumnOf(view)) return { text: figure };
    const content = html`${chevronNextIcon()}<span class="label" part="group-label"
        >${groupLabel(this.#grid, rows.levels, group)}</span
      >
      <span class="group-count" part="group-count">${formatCount(group.count, locale)}</span>
      ${figure ? html`<span>${figure}</span>` : nothing}`;
    return {
      style: { '--_room': `${roomFrom(view, view.layout.indexOf(column.key))}px` },
      widget: widget(createHeading, (heading) => render(content, heading)),
    };
  }

  summaryOf(rows: GroupedRows, group: Group): GroupSummary {
    const { level, count, expanded } = group;
    const figureOf = (column: Column): string => this.#figureOf(column, rows, group);
    return { label: groupLabel(this.#grid, rows.levels, group), level, count, expanded, figureOf };
  }

  #figureOf(column: Column, { measures }: GroupedRows, group: Group): string {
    const at = measures.findIndex(({ key }) => key === column.key);
    return at < 0 ? '' : aggregateText(column, group.aggregateAt(at), this.#grid.locale);
  }

  #checkbox(rows: GroupedRows, group: Group): Widget {
    const grid = this.#grid;
    const label = grid.t(messages.select, { group: groupLabel(this.#grid, rows.levels, group) });
    return checkboxWidget(this.#selection.coverageOf(rows, group), label, grid.selector.isLocked);
  }
}

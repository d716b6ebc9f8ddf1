import { css, html, nothing, render } from 'lit';
import { withPath } from '../../../../base/paths.js';
import { chevronNextIcon } from '../../../../core/icons.js';
import type { Column } from '../../columns/column.js';
import type { QueryHost } from '../../results/query.js';
import { CHECKBOX_COLUMN, createCheckbox } from '../../selection/checkbox.js';
import type { Cell } from '../../view/cell.js';
import type { Viewport } from '../../view/viewport.js';
import type { GroupSelection } from './group-selection.js';
import type { Group } from '../../shared/groups/group.js';
import type { GroupedRows } from '../../shared/groups/grouped-rows.js';
import { messages } from '../../shared/groups/messages.js';
import { aggregateText, formatCount } from '../../shared/groups/plan.js';

export interface GroupCellsHost extends Element, QueryHost {
  readonly view: Viewport;
  t(key: string, params?: Record<string, unknown>): string;
}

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

  .body > .row.stuck {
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

/** The column whose cell names a group: the first of the data. */
export function headingColumnOf({ layout }: Viewport): Column | undefined {
  return layout.columns.find(({ builtIn }) => !builtIn);
}

/** Fills the cells of the rows that head groups. */
export class GroupCells {
  readonly #host: GroupCellsHost;
  readonly #selection: GroupSelection;

  constructor(host: GroupCellsHost, selection: GroupSelection) {
    this.#host = host;
    this.#selection = selection;
  }

  fill(cell: Cell, rows: GroupedRows, group: Group): void {
    if (cell.id === CHECKBOX_COLUMN.key) return this.#fillCheckbox(cell, rows, group);
    const { view, locale } = this.#host;
    const { column } = cell;
    const at = rows.measures.findIndex(({ key }) => key === column.key);
    const figure = at < 0 ? '' : aggregateText(column, group.aggregateAt(at), locale);
    if (column !== headingColumnOf(view)) return cell.showText(figure);
    const heading = cell.showOwn(createHeading, createHeading);
    heading.style.setProperty('--_room', `${this.#roomFrom(cell.slot.index)}px`);
    render(
      html`${chevronNextIcon()}<span class="label" part="group-label">${this.#labelOf(rows, group)}</span>
        <span class="group-count" part="group-count">${formatCount(group.count, locale)}</span>
        ${figure ? html`<span>${figure}</span>` : nothing}`,
      heading,
    );
  }

  #fillCheckbox(cell: Cell, rows: GroupedRows, group: Group): void {
    const host = this.#host;
    const coverage = this.#selection.coverageOf(rows, group);
    // Not the kind that records have, which would keep the mixed state.
    const checkbox = cell.showOwn(GroupCells, createCheckbox);
    checkbox.checked = coverage === 'all';
    checkbox.indeterminate = coverage === 'some';
    checkbox.disabled = host.matches(':disabled');
    checkbox.ariaLabel = host.t(messages.select, { group: this.#labelOf(rows, group) });
  }

  #labelOf({ levels }: GroupedRows, { level, value, sample }: Group): string {
    const host = this.#host;
    const column = host.columnSet.at(levels[level].path);
    if (value === null) return column?.options.emptyText || host.t(messages.blank);
    if (!column) return `${value as string}`;
    const { format } = column.options;
    if (!sample && typeof format === 'function' && format.length > 1) return column.format(value);
    return host.view.body.textOf(column, sample ?? withPath({}, column.path, value));
  }

  /** The width from the start of a column to the next one that has something in a group's row. */
  #roomFrom(index: number): number {
    const { columns, offsets } = this.#host.view.layout;
    const next = columns.findIndex(({ options, builtIn }, at) => at > index && (options.aggregate ?? builtIn));
    return offsets[next < 0 ? columns.length : next] - offsets[index];
  }
}

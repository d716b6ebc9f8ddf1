import { html, type TemplateResult } from 'lit';
import { clamp } from '../../base/values.js';
import { keepFocus } from '../../core/events.js';
import { chevronDownIcon, chevronNextIcon } from '../../core/icons.js';
import type { Member } from '../../data/pivot/member.js';
import type { GridColumn, GridColumnGroup, GridColumns } from '../grid/index.js';
import { headingsOf, withCaption, type FigureHeading, type GroupHeading, type Heading } from './headings.js';
import { messages } from './messages.js';
import type { PivotTable } from './table.js';
import type { TextWidth } from './text-width.js';

/** An item of the grid. It keeps its table, since it shows until the rows of the next one are ready. */
export interface Line {
  id: string;
  table: PivotTable;
  member: Member;
  children?: Line[];
}

export interface Folding {
  isOpen(member: Member): boolean;
  toggle(member: Member): void;
}

export const LABEL_KEY = 'label';

const PADDING_PX = 30;
const MARK_PX = 18;
const INDENT_PX = 20;
const SAMPLE_SIZE = 20;

/** The table has sorted its rows. The grid only shows by which column. */
const keepOrder = (): number => 0;

export const figureKey = ({ member, value }: Pick<FigureHeading, 'member' | 'value'>): string =>
  `${value.entry}${member.key}`;

/** Makes the grid's columns for a table. */
export class GridColumnSet {
  readonly columns: GridColumns<Line>;
  /** By the key of their column. */
  readonly figures = new Map<string, FigureHeading>();
  /** A CSS length, which leaves a phone room for some figures. */
  readonly labelWidth: string;

  readonly #table: PivotTable;
  readonly #folding: Folding;
  readonly #widthOf: TextWidth;
  readonly #sample: Member[] = [];

  constructor(table: PivotTable, folding: Folding, textWidth: TextWidth) {
    this.#widthOf = (texts) => textWidth(texts) + PADDING_PX;
    this.#table = table;
    this.#folding = folding;
    for (const member of table.rows.shown(() => true)) if (this.#sample.push(member) === SAMPLE_SIZE) break;
    const { rows, catalog } = table;
    const labels = [catalog.t(messages.grandTotal), ...this.#sample.map((member) => rows.labelOf(member))];
    const wanted = Math.max(
      this.#widthOf(labels) + rows.names.length * INDENT_PX,
      this.#widthOf([rows.names.join(' / ')]),
    );
    this.labelWidth = `min(${clamp(wanted, 140, 280)}px, 42cqi)`;
    const headings = headingsOf(table, (member) => folding.isOpen(member));
    const captioned = withCaption(table, headings);
    this.columns = [this.#labelColumn(), ...captioned.map((heading) => this.#columnOf(heading))];
  }

  #labelColumn(): GridColumn<Line> {
    const { names } = this.#table.rows;
    return {
      key: LABEL_KEY,
      header: names.join(' / ') || this.#table.catalog.t(messages.rows),
      type: 'text',
      value: ({ table, member }) => (member.parent ? table.rows.labelOf(member) : table.catalog.t(messages.grandTotal)),
      comparator: keepOrder,
      sortable: names.length > 0,
      width: this.labelWidth,
      frozen: true,
    };
  }

  #columnOf(heading: Heading): GridColumn<Line> | GridColumnGroup<Line> {
    if (!('children' in heading)) return this.#figureColumn(heading);
    const header = (): TemplateResult =>
      html`<span class="heading">${this.#toggleOf(heading)}<bdi>${heading.label}</bdi></span>`;
    const [only, ...others] = heading.children.map((child) => this.#columnOf(child));
    // A folded group has one column, which must have room for the group's label too.
    const minWidth = Math.min(this.#widthOf([heading.label]) + MARK_PX, 280);
    return { header, columns: others.length > 0 || 'columns' in only ? [only, ...others] : [{ ...only, minWidth }] };
  }

  #toggleOf({ folds, label }: GroupHeading): unknown {
    if (!folds) return undefined;
    const isOpen = this.#folding.isOpen(folds);
    return html`<button
      class="button icon-only"
      aria-expanded=${isOpen}
      aria-label=${this.#table.catalog.t(isOpen ? messages.collapse : messages.expand, { group: label })}
      @mousedown=${keepFocus}
      @click=${() => this.#folding.toggle(folds)}
    >
      ${isOpen ? chevronDownIcon() : chevronNextIcon()}
    </button>`;
  }

  #figureColumn(heading: FigureHeading): GridColumn<Line> {
    const { label, member, value, isTotal } = heading;
    const { rows } = this.#table;
    const key = figureKey(heading);
    const texts = [rows.root, ...this.#sample].map((row) => value.format(value.figureAt(row, member)));
    const [longest] = texts.sort((a, b) => b.length - a.length);
    this.figures.set(key, heading);
    return {
      key,
      header: label,
      type: 'text',
      align: 'end',
      value: ({ table, member: row }) => {
        const column = table.columnWith(member.key);
        const own = table.values.find(({ entry }) => entry === value.entry);
        return column && own?.format(own.figureAt(row, column));
      },
      comparator: keepOrder,
      sortable: rows.names.length > 0,
      width: clamp(Math.max(this.#widthOf([longest]), this.#widthOf([label]) + MARK_PX), 72, 280),
      flex: 1,
      cellParts: () => (isTotal ? 'figure-cell total-cell' : 'figure-cell'),
    };
  }
}

import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import { repeat } from 'lit/directives/repeat.js';
import { gripIcon, plusIcon, trashIcon } from '../../core/icons.js';
import { isTab } from '../../core/keyboard.js';
import type { Content } from '../../core/renderer.js';
import { t } from '../../i18n/translate.js';
import { hasTrait } from '../../model/traits.js';
import { totalText, type ColumnSize, type ListColumn } from './list-columns.js';
import { dragRow } from './list-drag.js';
import { onListKey } from './list-keys.js';
import type { ListTable } from './list-table.js';
import { messages } from './messages.js';

/** What one render of a list needs from that of its form. */
interface ListContext {
  readonly locale: string;
  readonly readOnly: boolean;
  readonly reorderable: boolean;
  readonly canAdd: boolean;
  /** Rows that must be drawn even if they are out of view. */
  readonly needed: readonly number[];
  canRemove(index: number): boolean;
  cell(index: number, column: ListColumn): Content;
}

/** In `em`. */
const BUTTON_WIDTH = 2.3;
const SCROLLBAR_WIDTH = 2.2;

const alignmentOf = ({ field }: ListColumn): string => (hasTrait(field.type, 'numeric') ? 'numeric' : '');
const isMarkedRequired = ({ field, setup }: ListColumn): boolean => !!field.required && !setup.readOnly;

/** One render of a list: a table of the rows that are drawn, with gaps for the others. */
export class ListView {
  readonly #table: ListTable;
  readonly #context: ListContext;
  readonly #hasHandles: boolean;

  constructor(table: ListTable, context: ListContext) {
    this.#table = table;
    this.#context = context;
    this.#hasHandles = context.reorderable && !context.readOnly;
  }

  render(): TemplateResult {
    const table = this.#table;
    return html`<div class="list" ${ref(table.setElement)}>
      ${table.rows.length ? this.#renderTable() : html`<p class="empty">${this.#t(messages.noRows)}</p>`}
      <button
        type="button"
        class="button add"
        part="add-button"
        ?hidden=${!this.#context.canAdd}
        ?disabled=${table.isFull}
        @click=${() => table.add()}
      >
        ${plusIcon()}${this.#t(messages.addRow)}
      </button>
    </div>`;
  }

  #renderTable(): TemplateResult {
    const table = this.#table;
    const { window, columns, rows } = table;
    const drawn = window.drawn(this.#context.needed);
    const { sizes } = table;
    const hasTotals = columns.some(({ options }) => options.aggregate);
    const keyDown = (event: KeyboardEvent): void => (isTab(event) ? table.prepareForTab() : onListKey(table, event));
    // Made here and not by `repeat`, which would do it after the form has collected its fields.
    const drawnRows = drawn.map(
      (index, at) => html`${this.#renderGap(index - (drawn[at - 1] ?? -1) - 1)}${this.#renderRow(index, sizes)}`,
    );
    // The roles are spelled out because some browsers drop them from a table that is laid out as a grid.
    return html`<div class="gauge" .style=${this.#sizeStyle()}>
      <div
        class="rows ${window.isLong ? 'long' : ''}"
        ${ref(window.isLong ? table.watchScroller : undefined)}
        @scroll=${({ target }: Event) => table.follow(target as Element)}
      >
        <table part="table" role="table" aria-rowcount=${rows.length + (hasTotals ? 2 : 1)}>
          <thead>
            <tr role="row" aria-rowindex="1">
              ${this.#betweenButtons(columns.map((column) => this.#renderHeader(column)))}
            </tr>
          </thead>
          <tbody @keydown=${keyDown}>
            ${repeat(
              drawn,
              (index) => window.idAt(index),
              (_, at) => drawnRows[at],
            )}
          </tbody>
          ${hasTotals ? this.#renderTotals() : nothing}
        </table>
      </div>
    </div>`;
  }

  #sizeStyle(): string {
    const button = { least: BUTTON_WIDTH, track: `${BUTTON_WIDTH}em` };
    const sizes = [...(this.#hasHandles ? [button] : []), ...this.#table.sizes];
    if (!this.#context.readOnly) sizes.push(button);
    const scrollbar = this.#table.window.isLong ? SCROLLBAR_WIDTH : 0;
    const least = sizes.reduce((sum, size) => sum + size.least, scrollbar);
    return `--_tracks:${sizes.map(({ track }) => track).join(' ')};--_least:${least}`;
  }

  #renderHeader(column: ListColumn): TemplateResult {
    const mark = isMarkedRequired(column) ? 'required' : '';
    return html`<th scope="col" role="columnheader" class="${mark} ${alignmentOf(column)}">${column.label}</th>`;
  }

  #renderGap(rowCount: number): Content {
    const height = rowCount * this.#table.window.rowHeight;
    return height ? html`<tr class="gap" aria-hidden="true" .style=${`height:${height}px`}></tr>` : undefined;
  }

  #renderRow(index: number, sizes: ColumnSize[]): TemplateResult {
    const table = this.#table;
    const cells = table.columns.map((column, at) => {
      const content = this.#context.cell(index, column);
      return html`<td
        role="cell"
        class=${content ? alignmentOf(column) : 'vacant'}
        .style=${`flex-basis:${sizes[at].isWide ? '100%' : `${sizes[at].least}em`}`}
        data-column=${at}
        data-label=${column.label}
        ?data-required=${isMarkedRequired(column)}
      >
        ${content}
      </td>`;
    });
    return html`<tr
      class="row"
      role="row"
      aria-rowindex=${index + 2}
      data-index=${index}
      @focusin=${() => table.rowFocused(index)}
      @input=${() => table.rowEdited(index)}
    >
      ${this.#betweenButtons(cells, this.#renderHandle(index), this.#context.canRemove(index) ? this.#renderRemove(index) : undefined)}
    </tr>`;
  }

  #renderHandle(index: number): TemplateResult {
    const table = this.#table;
    const label = this.#t(messages.moveRow, { row: index + 1 });
    const drag = (event: PointerEvent): void => {
      // The row with the focus stays drawn, however far it is dragged.
      (event.currentTarget as HTMLElement).focus();
      dragRow(event, table.window, (from, to) => table.move(from, to));
    };
    return html`<button
      type="button"
      class="button icon-only handle"
      part="move-button"
      aria-label=${label}
      title=${this.#t(messages.howToMove)}
      @pointerdown=${drag}
    >
      ${gripIcon()}
    </button>`;
  }

  #renderRemove(index: number): TemplateResult {
    const label = this.#t(messages.removeRow, { row: index + 1 });
    return html`<button
      type="button"
      class="button icon-only remove"
      part="remove-button"
      aria-label=${label}
      title=${label}
      @click=${() => this.#table.remove(index)}
    >
      ${trashIcon()}
    </button>`;
  }

  #renderTotals(): TemplateResult {
    const { columns, rows } = this.#table;
    const isOnlyTotal = columns.filter(({ options }) => options.aggregate).length === 1;
    const cells = columns.map((column, at) => {
      if (column.options.aggregate) {
        const text = totalText(column, rows, this.#context.locale);
        const label = isOnlyTotal ? this.#t(messages.total) : column.label;
        return html`<td role="cell" part="total" class=${alignmentOf(column)} data-label=${label}>${text}</td>`;
      }
      if (at) return html`<td role="cell"></td>`;
      return html`<th scope="row" role="rowheader" ?data-repeated=${isOnlyTotal}>${this.#t(messages.total)}</th>`;
    });
    return html`<tfoot part="totals">
      <tr role="row" aria-rowindex=${rows.length + 2}>
        ${this.#betweenButtons(cells)}
      </tr>
    </tfoot>`;
  }

  #betweenButtons(cells: TemplateResult[], handle?: Content, remove?: Content): TemplateResult {
    const start = this.#hasHandles ? html`<td role="cell" class="row-handle">${handle}</td>` : nothing;
    const end = this.#context.readOnly ? nothing : html`<td role="cell" class="row-action">${remove}</td>`;
    return html`${start}${cells}${end}`;
  }

  #t(key: string, params?: Record<string, unknown>): string {
    return t(key, params, this.#context.locale);
  }
}

import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { clamp } from '../../base/values.js';
import { chevronNextIcon, chevronPreviousIcon } from '../../core/icons.js';
import { messages } from './messages.js';
import type { PlotTable } from './plot.js';
import type { ChartElement } from './plotter.js';

const CELLS_IN_PAGE = 3000;
const MOST_ROWS_IN_PAGE = 1000;

function renderRow([first, ...rest]: string[]): TemplateResult {
  return html`<tr>
    <th scope="row"><bdi>${first}</bdi></th>
    ${rest.map((text) => html`<td><bdi>${text}</bdi></td>`)}
  </tr>`;
}

const renderHeader = (text: string): TemplateResult => (text ? html`<th scope="col">${text}</th>` : html`<td></td>`);

/** A chart's figures as a real table. While the drawing shows, it is there for screen readers. */
export class FigureTable {
  readonly #element: ChartElement;
  #page = 0;

  constructor(element: ChartElement) {
    this.#element = element;
  }

  render(table: PlotTable, label: string): TemplateResult {
    const { t, tableShown } = this.#element;
    const { headers, rowCount } = table;
    const size = Math.min(MOST_ROWS_IN_PAGE, Math.floor(CELLS_IN_PAGE / headers.length / 10) * 10);
    const lastPage = Math.max(0, Math.ceil(rowCount / size) - 1);
    this.#page = clamp(this.#page, 0, lastPage);
    const start = this.#page * size;
    const length = Math.min(size, rowCount - start);
    const range = lastPage > 0 ? t(messages.rows, { from: start + 1, to: start + length, total: rowCount }) : '';
    const renderRows = (): unknown => Array.from({ length }, (_, at) => renderRow(table.rowAt(start + at)));
    return html`<div
        class=${tableShown ? 'figures' : 'visually-hidden'}
        role=${tableShown ? 'region' : nothing}
        aria-label=${tableShown ? label : nothing}
        tabindex=${tableShown ? 0 : nothing}
      >
        <table part="table">
          <caption class="visually-hidden">
            ${label} ${range}
          </caption>
          <thead>
            <tr>
              ${headers.map(renderHeader)}
            </tr>
          </thead>
          <tbody>
            ${guard([table, start], renderRows)}
          </tbody>
        </table>
      </div>
      ${
        tableShown && range
          ? html`<div class="pages">
              <span role="status">${range}</span>
              ${this.#renderTurn(messages.previous, chevronPreviousIcon(), -1, this.#page === 0)}
              ${this.#renderTurn(messages.next, chevronNextIcon(), 1, this.#page === lastPage)}
            </div>`
          : nothing
      }`;
  }

  /** At the end it is not `disabled`, which would lose the focus. */
  #renderTurn(labelKey: string, icon: TemplateResult, step: number, isAtEnd: boolean): TemplateResult {
    const element = this.#element;
    const turn = (): void => {
      if (isAtEnd) return;
      this.#page += step;
      element.renderRoot.querySelector('.figures')!.scrollTop = 0;
      element.requestUpdate();
    };
    return html`<button
      class="button quiet"
      part="button"
      aria-label=${element.t(labelKey)}
      aria-disabled=${isAtEnd}
      @click=${turn}
    >
      ${icon}
    </button>`;
  }
}

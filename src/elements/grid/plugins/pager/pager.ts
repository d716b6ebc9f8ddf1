import { css, html, nothing, type TemplateResult } from 'lit';
import { clamp } from '../../../../base/values.js';
import { emit } from '../../../../core/events.js';
import { chevronNextIcon, chevronPreviousIcon } from '../../../../core/icons.js';
import { numberFormat } from '../../../../i18n/formats.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Range } from '../../contract/view.js';
import type { GridPageDetail } from '../../events.js';
import { barStyles } from '../../shared/bar-styles.js';
import { messages } from '../../shared/messages.js';

const styles = css`
  ${barStyles}

  .pager > :first-child {
    flex: auto;
    line-height: 28px;
  }

  .pages {
    display: flex;
    align-items: center;
    gap: 2px;
  }

  .pages .button {
    min-width: 28px;
    min-height: 28px;
    padding: 0 6px;
  }

  .pages [aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }

  .pages .button[aria-current] {
    background-color: var(--_accent);
    color: var(--_on-accent);
  }
`;

/** The first and last page and those around the present one, with `undefined` where pages are skipped. */
function pagesToOffer(page: number, last: number): (number | undefined)[] {
  if (last < 7) return [...Array(last + 1).keys()];
  const middle = clamp(page, 3, last - 3);
  return [
    0,
    middle === 3 ? 1 : undefined,
    middle - 1,
    middle,
    middle + 1,
    middle === last - 3 ? last - 1 : undefined,
    last,
  ];
}

/** Shows a page of rows at a time. Rows keep their indexes, so keys, ranges and `scrollToIndex` cross pages. */
class Pager implements BuiltInHooks {
  readonly styles = styles;
  readonly #grid: BuiltInContext;
  #shown: number;
  #fromUser = false;
  #inKeyPress = false;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#shown = grid.element.page;
    // Where the page scrolls the rows, to reveal the first would scroll it to the grid.
    if (grid.element.page || grid.view.scroll.top) grid.view.reveal(grid.element.page * this.#size, 'start');
  }

  get #size(): number {
    return Math.floor(this.#grid.element.pageSize!);
  }

  get #lastPage(): number {
    return Math.max(0, Math.ceil(this.#grid.results.rows.count / this.#size) - 1);
  }

  get #page(): number {
    return clamp(Math.floor(this.#grid.element.page) || 0, 0, this.#lastPage);
  }

  update({ viewport }: Update): void {
    const { element, view } = this.#grid;
    // In a draw, the page follows the row that is revealed.
    if (!viewport && element.page !== this.#shown) view.reveal(element.page * this.#size, 'start');
  }

  span(): Range {
    const from = this.#page * this.#size;
    return { from, to: Math.min(from + this.#size, this.#grid.results.rows.count) };
  }

  willReveal(index: number): void {
    const page = Math.floor(index / this.#size);
    if (page === this.#grid.element.page) return;
    this.#grid.element.page = page;
    this.#fromUser = this.#inKeyPress;
  }

  drawn(): void {
    const grid = this.#grid;
    if (grid.results.isHeldUp || grid.view.busy || this.#page === this.#shown) return;
    this.#shown = this.#page;
    grid.element.page = this.#shown;
    const fromUser = this.#fromUser;
    this.#fromUser = false;
    emit<GridPageDetail>(grid.element, 'x-page-change', { page: grid.element.page, fromUser });
  }

  keydown({ key }: KeyboardEvent): boolean {
    // The key may cross into another page, which is revealed before this task ends.
    this.#inKeyPress = /^(Arrow|Page|Home|End)/.test(key);
    queueMicrotask(() => {
      this.#inKeyPress = false;
    });
    return false;
  }

  below(): TemplateResult {
    const grid = this.#grid;
    const { rowCount, rows } = grid.results;
    const { from, to } = this.span();
    const page = this.#page;
    const range = { first: from + 1, last: Math.min(to, rowCount), total: rowCount };
    const { format } = numberFormat(grid.locale);
    return html`<div class="bar pager" part="pager">
      <span role="status"
        >${rowCount > from ? grid.t(rows.counted ? messages.rangeOfTotal : messages.range, range) : nothing}</span
      >
      <div class="pages" role="group" aria-label=${grid.t(messages.pages)}>
        ${this.#button(page - 1, grid.t(messages.previousPage), chevronPreviousIcon())}
        ${pagesToOffer(page, this.#lastPage).map((offered) =>
          offered === undefined
            ? html`<span>…</span>`
            : this.#button(offered, grid.t(messages.page, { page: offered + 1 }), format(offered + 1)),
        )}
        ${this.#button(page + 1, grid.t(messages.nextPage), chevronNextIcon())}
      </div>
    </div>`;
  }

  #button(page: number, label: string, content: unknown): TemplateResult {
    // Not `disabled`, which would drop the focus on reaching the last page.
    const exists = page >= 0 && page <= this.#lastPage;
    const go = (): void => {
      if (!exists || page === this.#page) return;
      this.#fromUser = true;
      this.#grid.element.page = page;
    };
    return html`<button
      class="button quiet"
      part="button"
      aria-label=${label}
      aria-current=${page === this.#page ? 'page' : nothing}
      aria-disabled=${exists ? nothing : 'true'}
      @click=${go}
    >
      ${content}
    </button>`;
  }
}

export const plugin: BuiltInPlugin = (grid) => new Pager(grid);

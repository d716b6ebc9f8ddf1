import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { isSameList } from '../../../../base/values.js';
import { Highlighter } from '../../../../core/highlighter.js';
import { chevronDownIcon, icon, searchIcon } from '../../../../core/icons.js';
import { shortcutOf } from '../../../../core/keyboard.js';
import { fitsSearch } from '../../../../data/query/words.js';
import { isRecordRow, type Row } from '../../../../data/rows/row-model.js';
import { describeError } from '../../../../i18n/describe-error.js';
import type { Column } from '../../columns/column.js';
import type { ToolApi } from '../../contract/apis.js';
import type { BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { Place } from '../../contract/view.js';
import { toolBar } from '../../shared/tool-bar.js';
import { Finder } from './finder.js';
import { cellMatches, type FindContext } from './matches.js';
import { messages } from './messages.js';
import { MAX_SOURCE_ROWS } from './searched-rows.js';
import { findStyles } from './styles.js';

const FOUND = { parts: ['found-cell'] };
const CURRENT = { parts: ['found-cell', 'current-found-cell'] };

/** A field that finds cells and steps through them, and leaves all rows in place. */
class Find implements BuiltInHooks, ToolApi, ReactiveController {
  readonly styles = findStyles;

  readonly #grid: FindContext;
  readonly #finder: Finder;
  readonly #highlighter = new Highlighter();
  /** What decides which cells there are, and in which order, besides the query. */
  #layout: unknown[] = [];

  constructor(grid: FindContext) {
    this.#grid = grid;
    this.#finder = new Finder(grid);
    grid.element.addController(this);
  }

  get busy(): boolean {
    return this.#finder.isSearching && this.#grid.element.isConnected;
  }

  hostDisconnected(): void {
    this.#finder.forget();
    this.#highlighter.clear();
  }

  destroy(): void {
    this.hostDisconnected();
    this.#grid.element.removeController(this);
  }

  update(update: Update): void {
    const { columns, element, records } = this.#grid;
    const finder = this.#finder;
    const layout = [String(element.groupBy ?? ''), element.flat, ...columns.map(({ key }) => key)];
    const isOtherLayout = !isSameList(layout, this.#layout);
    this.#layout = layout;
    const hasOtherOpenRows = !!records.source && update.has('expansion');
    if (isOtherLayout || update.query || update.locale || update.recordsDid('origin', 'keys')) finder.forget();
    else if (hasOtherOpenRows || update.recordsDid('items', 'refresh', 'edit', 'batch')) finder.noteNewerRecords();
    if (element.isConnected) finder.update();
  }

  /** With views, the field stands in their bar. */
  above(): unknown {
    return this.#grid.element.views ? nothing : toolBar(this.#grid);
  }

  tool(): TemplateResult {
    const grid = this.#grid;
    const finder = this.#finder;
    const stepButton = (by: 1 | -1, label: string, picture: unknown): TemplateResult =>
      html`<button
        class="button icon-only"
        part="button"
        aria-label=${label}
        title=${label}
        ?disabled=${finder.matches.length === 0 && !finder.error}
        @click=${() => finder.step(by)}
      >
        ${picture}
      </button>`;
    const note = this.#note();
    return html`<div class="find" part="find" @keydown=${this.#keyInBar}>
        <label>
          ${searchIcon()}
          <input
            type="search"
            autocomplete="off"
            enterkeyhint="next"
            aria-label=${grid.t(messages.find)}
            placeholder=${grid.t(messages.find)}
            .value=${live(finder.text)}
            @input=${this.#typed}
          />
        </label>
        <span part="find-count" role="status" aria-busy=${finder.isSearching}>${this.#count()}</span>
        ${stepButton(-1, grid.t(messages.previous), icon('M4 10l4-4 4 4'))}
        ${stepButton(1, grid.t(messages.next), chevronDownIcon())}
      </div>
      ${note && html`<span class="find-note ${finder.error ? 'failure' : ''}" part="find-note" role="status">${note}</span>`}`;
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    const { test, current } = this.#finder;
    if (!test || column.builtIn || !isRecordRow(row)) return undefined;
    if (!cellMatches(this.#grid, test, column, row.item)) return undefined;
    return current?.row.key === row.key && current.columnKey === column.key ? CURRENT : FOUND;
  }

  drawn(): void {
    const { element, view } = this.#grid;
    const finder = this.#finder;
    const rows = finder.test && element.isConnected ? view.rows : [];
    const cells = rows.flatMap((row) => row.cells.map((cell) => cell.element));
    const found = cells.filter(({ part }) => part.contains('found-cell'));
    this.#highlighter.mark(found, finder.text.trim());
  }

  keydown(event: KeyboardEvent, { inControl }: Place): boolean {
    if (shortcutOf(event) === 'f' && !event.shiftKey) {
      const input = this.#grid.element.shadowRoot!.querySelector<HTMLInputElement>('.find input');
      input?.focus();
      input?.select();
      return true;
    }
    return !inControl && this.#stepByKey(event);
  }

  #stepByKey(event: KeyboardEvent): boolean {
    const isStep = !!this.#finder.test && (event.key === 'F3' || shortcutOf(event) === 'g');
    if (isStep) this.#finder.step(event.shiftKey ? -1 : 1);
    return isStep;
  }

  readonly #keyInBar = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    const isInField = (event.target as Element).localName === 'input';
    if (event.key === 'Enter' && isInField) this.#finder.step(event.shiftKey ? -1 : 1);
    else if (event.key === 'Escape') {
      this.#finder.find('');
      this.#grid.element.focus();
    } else if (!this.#stepByKey(event)) return;
    event.preventDefault();
  };

  readonly #typed = (event: Event): void => {
    // The grid's own `input` tells of its selection.
    event.stopPropagation();
    this.#finder.find((event.target as HTMLInputElement).value);
  };

  #count(): string {
    const grid = this.#grid;
    const { test, matches, current, hasMore, isSearching, error } = this.#finder;
    if (!test || error || (grid.results.error && grid.results.rows.count === 0)) return '';
    if (matches.length === 0) return grid.t(isSearching ? messages.searching : messages.none);
    const position = matches.indexOf(current!) + 1;
    const count = `${matches.length.toLocaleString(grid.locale)}${hasMore || isSearching ? '+' : ''}`;
    return grid.t(position > 0 ? messages.position : messages.count, { position, count });
  }

  /** What was not searched, and why. */
  #note(): string {
    const grid = this.#grid;
    const { text, test, rows, error } = this.#finder;
    if (error) return grid.t(messages.failed, { reason: describeError(error, grid.locale) });
    if (!fitsSearch(text)) return grid.t(messages.tooLong);
    if (test && rows?.isCutShort) return grid.t(messages.cutShort, { limit: MAX_SOURCE_ROWS });
    return test && rows?.isOnlyOpenRows ? grid.t(messages.onlyOpen) : '';
  }
}

export const plugin: BuiltInPlugin = (grid) => new Find(grid);

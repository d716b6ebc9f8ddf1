import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import type { Key } from '../../base/keys.js';
import { clamp } from '../../base/values.js';
import type { CrosshatchElement } from '../../core/element.js';
import { keepFocus } from '../../core/events.js';
import { checkIcon } from '../../core/icons.js';
import type { Choices } from './choices.js';
import type { Matches } from '../../data/sources/matches.js';
import { messages } from './messages.js';

const VISIBLE_ROWS = 9;
const SPARE_ROWS = 8;
const MOVES = new Map([
  ['ArrowDown', 1],
  ['ArrowUp', -1],
  ['PageDown', VISIBLE_ROWS],
  ['PageUp', -VISIBLE_ROWS],
]);

interface ListboxHost extends CrosshatchElement {
  readonly multiple: boolean;
  choose(item: unknown): void;
}

/** How a list reads its items. A detail, such as a count, stands after the title. */
export type ItemReader = Pick<Choices, 'keyOf' | 'titleOf' | 'isDisabled'> & {
  detailOf?(item: unknown): unknown;
  secondLineOf?(item: unknown): string;
  hasSecondLines?(): boolean;
  /** Shown below the options, in place of their status. */
  notice?(): string;
  /** Part names besides `option`. */
  partsOf?(item: unknown): string | undefined;
};

const renderSecondLine = (text?: string): unknown =>
  text ? html` <span class="second-line" part="option-detail">${text}</span>` : nothing;

/** Draws the options that are in view, and keeps track of the active one. The focus stays in the host's input. */
export class ListboxController implements ReactiveController {
  readonly #host: ListboxHost;
  readonly #choices: ItemReader;
  #matches?: Matches;
  #active = -1;
  #topRow = 0;
  #mustScroll = false;

  constructor(host: ListboxHost, choices: ItemReader) {
    this.#host = host;
    this.#choices = choices;
    host.addController(this);
  }

  get matches(): Matches | undefined {
    return this.#matches;
  }

  get activeItem(): unknown {
    return this.#matches?.items[this.#active];
  }

  show(matches?: Matches): void {
    this.#matches?.abort?.();
    this.#matches = matches;
    this.#topRow = 0;
    this.activate(-1);
  }

  /** Reads the matches again. The active option stays the item that `identify` takes for the same, if that is left. */
  reload(identify: (item: unknown) => unknown): void {
    const matches = this.#matches;
    matches?.reload?.((before) => {
      const active = identify(before[this.#active]);
      this.#active = active === undefined ? -1 : matches.items.findIndex((item) => identify(item) === active);
      this.#host.requestUpdate();
    });
  }

  activate(index: number): void {
    this.#active = index;
    this.#topRow = Math.max(0, clamp(this.#topRow, index - VISIBLE_ROWS + 1, index));
    this.#mustScroll = true;
    this.#host.requestUpdate();
  }

  /** Moves the active option, and says whether the key is one that does. */
  move(key: string): boolean {
    const step = MOVES.get(key);
    const count = this.#matches?.items.length ?? 0;
    if (step && count)
      this.activate(this.#active < 0 && step < 0 ? count - 1 : clamp(this.#active + step, 0, count - 1));
    return !!step;
  }

  hostUpdated(): void {
    const root = this.#host.shadowRoot!;
    const list = root.getElementById('list');
    const active = root.getElementById(`option-${this.#active}`);
    const control = root.getElementById('control');
    if (active) control?.setAttribute('aria-activedescendant', active.id);
    else control?.removeAttribute('aria-activedescendant');
    if (list && this.#mustScroll) list.scrollTop = this.#topRow * this.#rowHeight(list);
    this.#mustScroll = false;
    const matches = this.#matches;
    if (list && matches?.status === 'ready' && this.#endRow >= matches.items.length) matches.loadMore?.();
  }

  hostDisconnected(): void {
    this.show();
  }

  render(isOpen: boolean, chosen: Key[]): TemplateResult {
    const keys = new Set(chosen.map(String));
    return html`<div id="popup" class="popup" part="list" popover="manual" @mousedown=${keepFocus}>
      ${this.renderOptions(isOpen, (key) => keys.has(key))}
    </div>`;
  }

  /** The list and its status, for a host that has a pop-up of its own. */
  renderOptions(isOpen: boolean, isChosen: (key: string) => boolean): TemplateResult {
    const matches = isOpen ? this.#matches : undefined;
    return html`${matches?.items.length ? this.#renderList(matches, isChosen) : nothing}
      <div class="status" role="status">${matches && (this.#choices.notice?.() || this.#renderStatus(matches))}</div>`;
  }

  get #endRow(): number {
    return this.#topRow + VISIBLE_ROWS + SPARE_ROWS;
  }

  #rowHeight(list: Element): number {
    return list.scrollHeight / this.#matches!.items.length;
  }

  #renderList({ items, total }: Matches, isChosen: (key: string) => boolean): TemplateResult {
    const choices = this.#choices;
    const first = Math.max(0, this.#topRow - SPARE_ROWS);
    const renderOption = (item: unknown, index: number): TemplateResult =>
      html`<div
        id="option-${index}"
        class=${index === this.#active ? 'active' : ''}
        part=${`option ${choices.partsOf?.(item) ?? ''}`.trim()}
        role="option"
        aria-selected=${isChosen(String(choices.keyOf(item)))}
        aria-disabled=${choices.isDisabled(item)}
        aria-posinset=${index + 1}
        aria-setsize=${total ?? -1}
        @click=${() => this.#host.choose(item)}
      >
        <span>${choices.titleOf(item)}${renderSecondLine(choices.secondLineOf?.(item))}</span
        >${choices.detailOf?.(item)}${checkIcon()}
      </div>`;
    return html`<div
      id="list"
      class=${choices.hasSecondLines?.() ? 'two-lines' : ''}
      role="listbox"
      aria-label=${this.#host.t(messages.options)}
      aria-multiselectable=${this.#host.multiple}
      tabindex="-1"
      .style=${`--_visible:${VISIBLE_ROWS};--_count:${items.length};--_first:${first}`}
      @scroll=${this.#onScroll}
    >
      <div>${items.slice(first, this.#endRow).map((item, offset) => renderOption(item, first + offset))}</div>
    </div>`;
  }

  #renderStatus(matches: Matches): unknown {
    const host = this.#host;
    if (matches.status === 'loading') return host.t(messages.loading);
    if (matches.status === 'ready') return matches.items.length ? nothing : host.t(messages.noMatches);
    return html`${host.t(messages.loadFailed)}
      <button class="button" tabindex="-1" @click=${() => matches.loadMore?.()}>${host.t(messages.retry)}</button>`;
  }

  readonly #onScroll = (event: Event): void => {
    const list = event.target as Element;
    if (!this.#matches?.items.length || !list.scrollHeight) return;
    this.#topRow = Math.round(list.scrollTop / this.#rowHeight(list));
    this.#host.requestUpdate();
  };
}

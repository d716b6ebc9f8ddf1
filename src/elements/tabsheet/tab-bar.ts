import { html, noChange, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { announce } from '../../core/announce.js';
import { inlineArrows } from '../../core/keyboard.js';
import type { CrosshatchElement } from '../../core/element.js';
import { chevronDownIcon, chevronNextIcon, chevronPreviousIcon, closeIcon } from '../../core/icons.js';
import { messages } from './messages.js';
import { OverflowController } from './overflow.js';
import { TabDragController } from './tab-drag.js';
import { isImageUrl, slottedIcon } from './tab-icon.js';
import type { TabSet } from './tab-set.js';
import type { XTab } from './tab.js';

interface BarHost extends CrosshatchElement {
  readonly vertical: boolean;
  readonly fixedOrder: boolean;
  readonly hideBar: boolean;
  readonly manualActivation: boolean;
  readonly overflow: string;
}

/** What a user can ask for in the bar. */
export interface TabGestures {
  select(tab: XTab): Promise<boolean>;
  close(tab: XTab): boolean | Promise<boolean>;
  move(tab: XTab, index: number): void;
}

/** The second click of a double click lands on whichever tab has moved under the pointer, and was not meant for it. */
const isFirstClick = (event: MouseEvent): boolean => event.detail < 2;

/** Draws the row of tabs, and turns clicks and keys on it into gestures. A tab's place in the bar is its handle. */
export class TabBar {
  readonly #host: BarHost;
  readonly #tabs: TabSet;
  readonly #gestures: TabGestures;
  readonly #overflow: OverflowController;
  readonly #drag: TabDragController;
  /** The tabs as they were last drawn. */
  #shown: XTab[] = [];

  constructor(host: BarHost, tabs: TabSet, gestures: TabGestures) {
    this.#host = host;
    this.#tabs = tabs;
    this.#gestures = gestures;
    this.#overflow = new OverflowController(host);
    this.#drag = new TabDragController(host, (from, to) => this.#move(this.#shown[from], this.#shown[to]));
  }

  render(label: string): TemplateResult {
    const { overflowing, atStart, atEnd, measure } = this.#overflow;
    return html`<div class="strip">
      ${overflowing ? this.#renderScrollButton(-1, atStart) : nothing}
      <div
        part="tabs"
        role="tablist"
        tabindex="-1"
        aria-label=${label || nothing}
        aria-orientation=${this.#host.vertical ? 'vertical' : 'horizontal'}
        @scroll=${measure}
      >
        ${this.#drag.active ? noChange : this.#renderHandles()}
      </div>
      ${overflowing ? [this.#renderScrollButton(1, atEnd), this.#renderListButton()] : nothing}
    </div>`;
  }

  #renderHandles(): unknown {
    this.#shown = this.#tabs.all.filter((tab) => !tab.hidden);
    return repeat(
      this.#shown,
      (tab) => tab,
      (tab) => this.#renderHandle(tab),
    );
  }

  #renderHandle(tab: XTab): TemplateResult {
    const { selected, disabled, caption } = tab;
    const closable = tab.closable && !disabled;
    return html`<div
      part="tab ${selected ? 'selected-tab' : ''}"
      role="tab"
      tabindex=${disabled ? nothing : selected ? 0 : -1}
      title=${tab.hint || (this.#host.overflow === 'shrink' ? caption : nothing)}
      aria-selected=${selected}
      aria-disabled=${disabled || nothing}
      aria-keyshortcuts=${closable ? 'Delete' : nothing}
      .ariaControlsElements=${[tab]}
      @click=${(event: MouseEvent) => isFirstClick(event) && this.#gestures.select(tab)}
      @auxclick=${(event: MouseEvent) => event.button === 1 && closable && this.#closeByClick(tab, event)}
      @keydown=${(event: KeyboardEvent) => this.#onKey(event, tab)}
    >
      ${this.#renderIcon(tab)}<span part="label">${caption}</span>
      ${closable ? this.#renderCloseButton(tab) : nothing}
    </div>`;
  }

  #renderIcon({ icon }: XTab): TemplateResult | typeof nothing {
    if (!icon) return nothing;
    return isImageUrl(icon)
      ? html`<img part="icon" src=${icon} alt="" draggable="false" />`
      : html`<span part="icon" aria-hidden="true" ${slottedIcon(this.#host, icon)}></span>`;
  }

  // ARIA allows no control inside a tab, so this is for pointers alone. The key is Delete.
  #renderCloseButton(tab: XTab): TemplateResult {
    return html`<span
      part="close-button"
      aria-hidden="true"
      title=${this.#host.t(messages.close, { label: tab.caption })}
      @click=${(event: MouseEvent) => this.#closeByClick(tab, event)}
      >${closeIcon()}</span
    >`;
  }

  #renderScrollButton(step: 1 | -1, disabled: boolean): TemplateResult {
    return html`<button
      part="scroll-button"
      class="button icon-only"
      tabindex="-1"
      aria-label=${this.#host.t(step < 0 ? messages.scrollBack : messages.scrollForward)}
      ?disabled=${disabled}
      @click=${() => this.#overflow.scrollPage(step)}
    >
      ${step < 0 ? chevronPreviousIcon() : chevronNextIcon()}
    </button>`;
  }

  #renderListButton(): TemplateResult {
    return html`<button
      part="list-button"
      class="button icon-only"
      aria-haspopup="menu"
      aria-label=${this.#host.t(messages.list)}
      @click=${(event: Event) => this.#openList(event.currentTarget as HTMLElement)}
    >
      ${chevronDownIcon()}
    </button>`;
  }

  async #openList(button: HTMLElement): Promise<void> {
    const { openMenuUnder } = await import('../context-menu/button-menu.js');
    openMenuUnder(button, this.#host.t(messages.list), () =>
      this.#shown.map((tab) => ({
        label: tab.caption,
        radio: true,
        checked: tab.selected,
        disabled: tab.disabled,
        action: () => this.#activate(tab),
      })),
    );
  }

  #onKey(event: KeyboardEvent, tab: XTab): void {
    const { key, shiftKey, altKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const step = this.#stepOf(key);
    const usable = this.#shown.filter((other) => !other.disabled);

    if (step && command && shiftKey && !this.#host.fixedOrder) {
      this.#move(tab, this.#shown[this.#shown.indexOf(tab) + step]);
    } else if (command || altKey || shiftKey) {
      return;
    } else if (step || key === 'Home' || key === 'End') {
      const next = usable.at(step ? (usable.indexOf(tab) + step) % usable.length : key === 'Home' ? 0 : -1)!;
      if (this.#host.manualActivation) this.#focus(next);
      else this.#activate(next);
    } else if (key === 'Enter' || key === ' ') {
      this.#activate(tab);
    } else if (key === 'Delete' && tab.closable) {
      void this.#close(tab, event);
    } else {
      return;
    }
    event.preventDefault();
  }

  #stepOf(key: string): number {
    const keys = this.#host.vertical ? ['ArrowUp', 'ArrowDown'] : inlineArrows(this.#host);
    return [-1, 1][keys.indexOf(key)] ?? 0;
  }

  #activate(tab: XTab): void {
    this.#focus(tab);
    void this.#gestures.select(tab);
  }

  #focus(tab?: XTab): void {
    const handle = tab && this.#host.renderRoot.querySelectorAll<HTMLElement>('[role=tab]')[this.#shown.indexOf(tab)];
    if (!handle) return;
    handle.focus({ preventScroll: true });
    this.#overflow.reveal(handle);
  }

  #closeByClick(tab: XTab, event: MouseEvent): void {
    if (isFirstClick(event)) void this.#close(tab, event);
  }

  async #close(tab: XTab, event: Event): Promise<void> {
    event.stopPropagation();
    if (!(await this.#gestures.close(tab))) return;
    await this.#host.updateComplete;
    // Focus that went with the closed tab falls to the body. If the page has put it elsewhere, it stays there.
    if (document.activeElement === document.body) this.#focus(this.#tabs.selected);
  }

  #move(tab: XTab, target?: XTab): void {
    const index = target ? this.#tabs.all.indexOf(target) : -1;
    if (index < 0) return;
    const params = { label: tab.caption, position: this.#shown.indexOf(target!) + 1, count: this.#shown.length };
    this.#gestures.move(tab, index);
    announce(this.#host, this.#host.t(messages.moved, params));
    void this.#host.updateComplete.then(() => this.#focus(tab));
  }
}

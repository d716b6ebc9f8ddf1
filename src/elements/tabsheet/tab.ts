import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { readableName } from '../../base/names.js';
import { CrosshatchElement } from '../../core/element.js';
import type { Content, Renderer } from '../../core/renderer.js';
import { buttonStyles } from '../../core/styles.js';
import { describeError } from '../../i18n/describe-error.js';
import { LazyContentController } from './lazy-content.js';
import { messages } from './messages.js';
import { tabStyles } from './styles.js';

let tabCount = 0;

/**
 * One page of an `<x-tabsheet>`. Its properties describe the tab in the bar, and the element itself is the panel.
 *
 * @tag x-tab
 * @slot - The content. A `<template>` child is made into content when the tab is first shown.
 * @csspart status - What is shown while content loads, or when loading has failed.
 * @cssprop --x-tab-padding - The space around the content.
 */
export class XTab extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, buttonStyles, tabStyles];

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  /** @internal Stands in for a name that is missing or taken. */
  readonly spareName = `tab-${++tabCount}`;

  /** What the tab is known by. It must be unique in its tabsheet, and is made up if there is none. */
  @property() name = this.spareName;
  /** The text in the bar. The default is made from the name. */
  @property() label = '';
  /** The key of a message to use as the label. */
  @property({ attribute: 'label-key' }) labelKey = '';
  /** Text shown when the pointer rests on the tab. */
  @property() tooltip = '';
  /** The key of a message to use as the tooltip. */
  @property({ attribute: 'tooltip-key' }) tooltipKey = '';
  /** Drawn before the label: an image's URL, a character such as an emoji, a node or a Lit template. */
  @property() icon: Content;
  /** Whether the user can close the tab. */
  @property({ type: Boolean, reflect: true }) closable = false;
  /** Keeps the tab in the bar, but stops it from being selected. */
  @property({ type: Boolean, reflect: true }) disabled = false;
  /** Makes the content when the tab is first shown. A function may be asynchronous. */
  @property({ attribute: false }) renderer?: Renderer<[tab: XTab]> | ((tab: XTab) => Promise<Content>);

  readonly #states = this.attachInternals().states;
  readonly #lazy = new LazyContentController<XTab>(this);
  #closedAs?: string;

  /** @internal The tabsheet, which draws what this tab's properties describe. */
  sheet?: { requestUpdate(): void };

  /** Whether this tab is the one shown. Set the tabsheet's `selected` to change that. */
  get selected(): boolean {
    return this.#states.has('selected');
  }

  /** @internal */
  get caption(): string {
    return this.labelKey ? this.t(this.labelKey) : this.label || readableName(this.name || this.spareName);
  }

  /** @internal Hidden by closing, and not by its owner. */
  get isClosed(): boolean {
    return this.#closedAs !== undefined;
  }

  /** @internal */
  get hint(): string {
    return this.tooltipKey ? this.t(this.tooltipKey) : this.tooltip;
  }

  /** @internal Lit applies what was set before the upgrade in the first update, which would follow the tabsheet's. */
  takeEarlyProperties(): void {
    if (this.isConnected && !this.hasUpdated) this.performUpdate();
  }

  /** @internal */
  markSelected(selected: boolean): void {
    if (selected === this.selected) return;
    this.#states[selected ? 'add' : 'delete']('selected');
    this.requestUpdate();
  }

  /** @internal */
  hideAsClosed(): void {
    this.hidden = true;
    this.#closedAs = this.name;
  }

  /** @internal */
  override requestUpdate(...change: Parameters<CrosshatchElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    this.sheet?.requestUpdate();
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name !== 'hidden') return;
    this.#closedAs = undefined;
    this.requestUpdate();
  }

  /** @internal A framework that lists tabs without keys gives a closed tab's element to the next tab. */
  reopenIfReused(): void {
    if (this.#closedAs !== undefined && this.#closedAs !== this.name) this.hidden = false;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    this.role = 'tabpanel';
    this.ariaLabel = this.caption;
    this.ariaBusy = this.#lazy.loading ? 'true' : null;
    if (!this.hasAttribute('tabindex')) this.tabIndex = 0;
  }

  protected override render(): TemplateResult {
    return html`<slot @slotchange=${() => this.requestUpdate()}></slot>${this.#lazy.container}${this.#renderStatus()}`;
  }

  #renderStatus(): TemplateResult | typeof nothing {
    const { loading, error } = this.#lazy;
    if (loading) return html`<div part="status">${this.t(messages.loading)}</div>`;
    if (!error) return nothing;
    return html`<div part="status" role="alert">
      <strong>${this.t(messages.failed)}</strong>
      <span dir="auto">${describeError(error, this.locale)}</span>
      <button class="button" @click=${this.#retry}>${this.t(messages.retry)}</button>
    </div>`;
  }

  #retry(): void {
    // The button is about to go, and would take the focus with it.
    this.focus();
    this.#lazy.retry();
  }
}

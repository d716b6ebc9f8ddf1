import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, stopPropagation } from '../../core/events.js';
import { checkIcon, chevronNextIcon } from '../../core/icons.js';
import { swallow } from '../../core/pointer-drag.js';
import { popupStyles } from '../../core/widget-styles.js';
import { windowOf } from '../../core/windows.js';
import { MenuChecks, tidyItems, type MenuContext, type MenuItem, type MenuItems } from './menu-items.js';
import { MenuNavigation, rowsOf } from './menu-navigation.js';
import { menuStyles } from './menu-styles.js';
import { MenuTriggers } from './menu-triggers.js';
import { describeOpening, focusBefore, watchOutside, type MenuOpenOptions, type Opening } from './opening.js';
import { placePanel } from './placement.js';

/**
 * A menu for whatever it wraps, or for another element. It opens on a right click, a long press or the menu key.
 *
 * @remarks
 * - Of nested menus, the innermost that has items opens. A menu for something in a modal dialog must be in that dialog.
 * - An element with a method `contextAt(event)` adds its result to the context.
 * - The menu never writes to an item. With an array, it remembers what was toggled until `items` is set again.
 *
 * @tag x-context-menu
 * @fires {CustomEvent<MenuSelectDetail>} x-item-select - An item was chosen.
 * @fires {CustomEvent<EventDetail>} x-open - The menu opened.
 * @fires {CustomEvent<EventDetail>} x-close - The menu closed.
 * @slot - What the menu is for.
 * @csspart menu - The menu, and each submenu.
 * @csspart item - An item.
 * @csspart icon - An item's icon.
 * @csspart separator - A line between items.
 * @cssprop --x-menu-min-width - The least width of a menu.
 */
export class XContextMenu extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, popupStyles, menuStyles];

  /** The items, or a function that gives them for the place where the menu opens, or nothing to decline. */
  @property({ attribute: false }) items?: MenuItems;
  /** The element that the menu is for, if that is not its children. */
  @property({ attribute: false }) target?: Element | null;
  /** The id of the element that the menu is for. */
  @property() for?: string;
  /** With `click`, the main button opens the menu too. */
  @property({ attribute: 'open-on' }) openOn: 'contextmenu' | 'click' = 'contextmenu';
  /** The menu's name for screen readers. */
  @property() label?: string;
  /** The key of a message to use instead of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** Leaves every gesture to the browser. */
  @property({ type: Boolean, reflect: true }) disabled = false;

  readonly #navigation = new MenuNavigation(this);
  #checks = new MenuChecks();
  #opening?: Opening;
  #whileOpen?: AbortController;
  #returnFocusTo?: HTMLElement | null;
  #shownItems: MenuItem[] = [];
  /** For each open submenu, the position of its item in the menu before it. */
  #trail: number[] = [];

  constructor() {
    super();
    new MenuTriggers(this);
  }

  /** Whether the menu is showing. */
  get opened(): boolean {
    return !!this.#opening;
  }

  /** Opens the menu under an anchor, at a point, or where an event happened. Gives `false` if it has no items there. */
  open(options: MenuOpenOptions = {}): boolean {
    if (this.disabled || !this.isConnected) return false;
    const served = this.target ?? (this.for ? (this.getRootNode() as Document).getElementById(this.for) : this);
    const opening = describeOpening(options, served, this.target ?? this.firstElementChild ?? this);
    const items = this.#itemsFor(opening.context);
    if (items.length === 0) return false;
    const wasOpen = this.opened;
    if (!wasOpen) this.#returnFocusTo = focusBefore(opening);
    this.#opening = opening;
    this.#shownItems = items;
    this.#showTrail([]);
    this.#watchPage(opening);
    const [panel] = this.#panels;
    (opening.atPointer ? panel : rowsOf(panel)[0]).focus({ preventScroll: true });
    if (!wasOpen) emit(this, 'x-open', { fromUser: !!options.event });
    return true;
  }

  /** Closes the menu. */
  close(): void {
    this.dismiss(false);
  }

  /** @internal */
  dismiss(fromUser: boolean): void {
    if (!this.#opening) return;
    this.#whileOpen?.abort();
    this.#navigation.rest();
    if (this.shadowRoot?.activeElement) this.#returnFocusTo?.focus({ preventScroll: true });
    this.#opening = undefined;
    this.#returnFocusTo = undefined;
    this.#shownItems = [];
    this.#showTrail([]);
    emit(this, 'x-close', { fromUser });
  }

  /** @internal */
  expand(level: number, row?: HTMLElement): HTMLElement | undefined {
    const opens = row?.ariaHasPopup && row.ariaDisabled !== 'true';
    this.#showTrail([...this.#trail.slice(0, level), ...(opens ? [Number(row.dataset.index)] : [])]);
    return this.#panels[level + 1];
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.close();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('items')) return;
    this.#checks = new MenuChecks();
    if (this.#opening) this.#shownItems = this.#itemsFor(this.#opening.context);
  }

  protected override render(): TemplateResult {
    let items = this.#shownItems;
    const panels = items.length ? [this.#renderPanel(items, 0, this.#labelOf(this))] : [];
    for (const index of this.#trail) {
      const parent = items.at(index);
      items = tidyItems(parent?.children);
      if (parent && items.length) panels.push(this.#renderPanel(items, panels.length, this.#labelOf(parent)));
    }
    return html`<slot></slot>${panels}`;
  }

  protected override updated(): void {
    if (this.disabled || this.#shownItems.length === 0) this.close();
    else this.#placePanels();
  }

  get #panels(): HTMLElement[] {
    return [...this.renderRoot.querySelectorAll<HTMLElement>('.popup')];
  }

  #itemsFor(context: MenuContext): MenuItem[] {
    return tidyItems(typeof this.items === 'function' ? this.items(context) : this.items);
  }

  #labelOf({ label, labelKey }: Pick<MenuItem, 'label' | 'labelKey'>): string | undefined {
    return labelKey ? this.t(labelKey) : label;
  }

  /** Renders at once, so that the focus can move within the same key press. */
  #showTrail(trail: number[]): void {
    this.#trail = trail;
    this.requestUpdate();
    this.performUpdate();
  }

  #placePanels(): void {
    for (const panel of this.#panels) {
      panel.togglePopover(true);
      const parentRow = panel.previousElementSibling?.querySelector('[aria-expanded=true]');
      if (parentRow) placePanel(panel, parentRow.getBoundingClientRect(), 'beside');
      else if (this.#opening) placePanel(panel, this.#opening.box(), 'under');
    }
  }

  #watchPage(opening: Opening): void {
    this.#whileOpen?.abort();
    this.#whileOpen = new AbortController();
    const { signal } = this.#whileOpen;
    watchOutside(
      () => this.#panels,
      opening,
      () => this.dismiss(true),
      signal,
    );
    for (const type of ['scroll', 'resize'])
      windowOf(this).addEventListener(type, () => this.#placePanels(), { capture: true, signal });
  }

  #choose(event: Event, item: MenuItem, siblings: MenuItem[], level: number): void {
    if (item.disabled || !this.#opening) return;
    this.#navigation.rest();
    if (item.children) return rowsOf(this.expand(level, event.currentTarget as HTMLElement))[0]?.focus();
    const { items } = this;
    const detail = { item, checked: this.#checks.next(item), context: this.#opening.context, fromUser: true };
    // Closed first, so that a dialog opened by the action finds the focus where it belongs.
    if (!item.keepOpen) this.dismiss(true);
    item.action?.(detail);
    emit(this, 'x-item-select', detail);
    if (detail.checked !== undefined && Array.isArray(items)) this.#checks.set(item, detail.checked, siblings);
    if (this.opened) this.#shownItems = this.#itemsFor(this.#opening.context);
    this.requestUpdate();
  }

  #renderPanel(items: MenuItem[], level: number, label?: string): TemplateResult {
    const hasChecks = items.some((item) => this.#checks.of(item) !== undefined);
    const hasIcons = items.some((item) => item.icon);
    const renderItem = (item: MenuItem, index: number): TemplateResult => {
      if (item.separator) return html`<hr part="separator" />`;
      const checked = this.#checks.of(item);
      return html`<div
        part="item"
        class="item ${item.danger ? 'danger' : ''}"
        role=${checked === undefined ? 'menuitem' : item.radio ? 'menuitemradio' : 'menuitemcheckbox'}
        tabindex="-1"
        data-index=${index}
        aria-checked=${checked ?? nothing}
        aria-disabled=${item.disabled ? 'true' : nothing}
        aria-haspopup=${item.children ? 'menu' : nothing}
        aria-expanded=${item.children ? this.#trail[level] === index : nothing}
        @click=${(event: Event) => this.#choose(event, item, items, level)}
        @pointermove=${(event: PointerEvent) => this.#navigation.hover(event, level)}
      >
        ${hasChecks ? html`<span class="mark">${checked ? checkIcon() : nothing}</span>` : nothing}
        ${hasIcons ? html`<span class="mark" part="icon" aria-hidden="true">${item.icon}</span>` : nothing}
        <span class="label">${this.#labelOf(item)}</span>
        ${item.hint ? html`<span class="hint">${item.hint}</span>` : nothing}
        ${item.children ? chevronNextIcon() : nothing}
      </div>`;
    };
    return html`<div
      part="menu"
      class="popup"
      popover="manual"
      role="menu"
      tabindex="0"
      aria-label=${label ?? nothing}
      @keydown=${(event: KeyboardEvent) => this.#navigation.keyDown(event, level)}
      @click=${stopPropagation}
      @dblclick=${stopPropagation}
      @pointerdown=${stopPropagation}
      @contextmenu=${swallow}
    >
      ${items.map(renderItem)}
    </div>`;
  }
}

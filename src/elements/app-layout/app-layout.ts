import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, query, state } from 'lit/decorators.js';
import { ChildrenController } from '../../core/children.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { closeIcon, icon } from '../../core/icons.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { appLayoutStyles } from './app-layout-styles.js';
import { messages } from './messages.js';

export interface DrawerChangeDetail extends EventDetail {
  open: boolean;
}

const menuIcon = (): TemplateResult => icon('M2.5 4h11M2.5 8h11M2.5 12h11');

function followsLink(event: MouseEvent): boolean {
  const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
  return !opensElsewhere && event.composedPath().some((node) => (node as Element).matches?.('a[href]'));
}

/**
 * The frame of an application: a header, navigation at the side, and the content. Where it is narrow, the navigation
 * becomes a drawer. It is as tall as the window, unless you give it a height.
 *
 * @tag x-app-layout
 * @fires {CustomEvent<DrawerChangeDetail>} x-drawer-change - The drawer opened or closed.
 * @slot - The content, usually a `<main>`. It fills the room that is left, and scrolls.
 * @slot header - What follows the heading.
 * @slot actions - What stands at the end of the header.
 * @slot nav - The navigation, usually an `<x-nav>`.
 * @csspart header - The bar at the top.
 * @csspart heading - The application's name.
 * @csspart menu-button - The button that opens the drawer.
 * @csspart sidebar - What holds the navigation in a wide layout.
 * @csspart drawer - What holds it in a narrow one.
 * @csspart close-button - The button that closes the drawer.
 * @csspart content - What holds the content.
 * @cssprop --x-app-nav-width - The width of the navigation.
 */
export class XAppLayout extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, buttonStyles, appLayoutStyles];

  /** The application's name, shown in the header. */
  @property() heading?: string;
  /** The key of a message to show instead of `heading`. */
  @property({ attribute: 'heading-key' }) headingKey?: string;
  /** The width in pixels below which the navigation is a drawer. */
  @property({ type: Number }) breakpoint = 768;
  /** Whether the drawer is open, where there is one. A layout that grows wide closes it. */
  @property({ type: Boolean, attribute: 'drawer-open', reflect: true }) drawerOpen = false;

  @state() private isNarrow = false;
  @query('dialog') private drawer!: HTMLDialogElement | null;
  @query('[part=content]') private content!: HTMLElement;

  readonly #children = new ChildrenController(this, ['slot', 'hidden']);
  #observer?: ResizeObserver;
  #reportedOpen = false;
  #isGesture = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#observer ??= new ResizeObserver(() => this.#measure());
    this.#observer.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#observer?.disconnect();
    this.drawer?.close();
  }

  get #hasNavigation(): boolean {
    return this.#children.elements.some((child) => child.matches('[slot=nav]:not([hidden])'));
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (changed.has('breakpoint')) this.#measure();
    if (changed.get('isNarrow') && !this.isNarrow) this.drawerOpen = false;
  }

  protected override render(): TemplateResult {
    const heading = this.headingKey ? this.t(this.headingKey) : this.heading;
    const hasDrawer = this.#hasNavigation && this.isNarrow;
    const hasSidebar = this.#hasNavigation && !this.isNarrow;
    return html`<header part="header">
        <button class="skip button" ?hidden=${!hasSidebar} @click=${() => this.content.focus()}>
          ${this.t(messages.skip)}
        </button>
        <button
          part="menu-button"
          class="button icon-only"
          aria-label=${this.t(messages.navigation)}
          aria-haspopup="dialog"
          aria-expanded=${this.drawerOpen}
          ?hidden=${!hasDrawer}
          @click=${() => this.#setByUser(true)}
        >
          ${menuIcon()}
        </button>
        ${heading ? html`<bdi part="heading" class="heading">${heading}</bdi>` : nothing}
        <slot name="header"></slot>
        <slot name="actions"></slot>
      </header>
      ${hasSidebar ? html`<div part="sidebar"><slot name="nav"></slot></div>` : nothing}
      ${hasDrawer ? this.#renderDrawer(heading) : nothing}
      <div part="content" tabindex="-1"><slot></slot></div>`;
  }

  #renderDrawer(heading: string | undefined): TemplateResult {
    return html`<dialog
      part="drawer"
      aria-label=${this.t(messages.navigation)}
      @click=${this.#clicked}
      @close=${this.#closed}
    >
      <div class="drawer-header">
        <button
          part="close-button"
          class="button icon-only"
          aria-label=${this.t(messages.close)}
          @click=${() => this.#setByUser(false)}
        >
          ${closeIcon()}
        </button>
        <bdi class="heading">${heading}</bdi>
      </div>
      <div class="drawer-body"><slot name="nav"></slot></div>
    </dialog>`;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const { drawer } = this;
    const open = this.drawerOpen && !!drawer;
    if (open && !drawer.open && this.isConnected) drawer.showModal();
    if (!open) drawer?.close();

    const fromUser = this.#isGesture;
    this.#isGesture = false;
    if (open === this.#reportedOpen) return;
    this.#reportedOpen = open;
    emit<DrawerChangeDetail>(this, 'x-drawer-change', { open, fromUser });
  }

  /** A layout that is not displayed has no width, and stays as it was. */
  #measure(): void {
    if (this.offsetWidth > 0) this.isNarrow = this.offsetWidth < this.breakpoint;
  }

  #setByUser(open: boolean): void {
    this.#isGesture = open !== this.drawerOpen;
    this.drawerOpen = open;
  }

  /** The drawer's children cover it, so only a click on the backdrop has the drawer itself as its target. */
  #clicked(event: MouseEvent): void {
    if (event.target === this.drawer || followsLink(event)) this.#setByUser(false);
  }

  /** Escape, or a phone's Back. The event comes late, when the drawer may be open again. */
  #closed(): void {
    if (this.isConnected && !this.drawer?.open) this.#setByUser(false);
  }
}

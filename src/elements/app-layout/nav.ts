import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { AddressController } from '../../core/address-controller.js';
import { CrosshatchElement } from '../../core/element.js';
import { searchIcon } from '../../core/icons.js';
import { textStyles } from '../../core/styles.js';
import { ChildLinks } from './child-links.js';
import { indexOfCurrent } from './current-link.js';
import { messages } from './messages.js';
import { navStyles } from './nav-styles.js';

/** A link, or with `items` the heading of a group of links. */
export interface NavItem {
  label?: string;
  /** The key of a message to show instead of `label`. */
  labelKey?: string;
  href?: string;
  /** A short text at the end of the line, such as a count. */
  badge?: string | number;
  items?: readonly NavItem[];
}

const linksIn = (items: readonly NavItem[]): NavItem[] =>
  items.flatMap((item) => [...(item.href === undefined ? [] : [item]), ...linksIn(item.items ?? [])]);

const fold = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** A script in an address would run at a click. */
const isScript = (href: string): boolean => /^javascript:/i.test(href.replace(/[\0- ]/g, ''));

/**
 * An application's navigation. It holds real links, and marks the one that leads to the page that is open.
 *
 * @tag x-nav
 * @slot - Links, such as a router's own, with headings and rules between them.
 * @csspart search - The search box.
 * @csspart heading - The heading of a group of `items`.
 * @csspart link - A link made from `items`.
 * @csspart current - Also that link, while it is the current one.
 * @csspart badge - The text at the end of a link.
 */
export class XNav extends CrosshatchElement {
  static override styles = [CrosshatchElement.styles, textStyles, navStyles];

  /** Links to show before the element's children. */
  @property({ attribute: false }) items: readonly NavItem[] = [];
  /** The address whose link is marked. Without it, the page's own address is followed. */
  @property() current?: string;
  /** Adds a box that narrows `items` by their labels. */
  @property({ type: Boolean }) searchable = false;
  /** The name for screen readers. */
  @property() label?: string;
  /** The key of a message to use instead of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;

  @state() private search = '';

  readonly #page = new AddressController(this);
  readonly #children = new ChildLinks(this);
  #currentItem?: NavItem;
  #revealedHref?: string;

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    const items = linksIn(this.items ?? []);
    const { links } = this.#children;
    const hrefs = [...items.map(({ href }) => href!), ...links.map((link) => link.getAttribute('href')!)];
    const index = indexOfCurrent(hrefs, this.current ?? this.#page.address, this.baseURI);
    this.#currentItem = items[index];
    this.#children.mark(links[index - items.length]);
  }

  protected override render(): TemplateResult {
    const label = this.labelKey ? this.t(this.labelKey) : this.label;
    const search = this.searchable ? fold(this.search.trim()) : '';
    const found = this.#matching(this.items ?? [], search);
    return html`<nav aria-label=${label || this.t(messages.navigation)}>
      ${this.searchable ? this.#searchBox() : nothing} ${this.#list(found)}
      <p role="status">${search && found.length === 0 ? this.t(messages.noMatches) : nothing}</p>
      <slot></slot>
    </nav>`;
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    if (this.#revealedHref === this.#currentItem?.href) return;
    this.#revealedHref = this.#currentItem?.href;
    this.#reveal(this.renderRoot.querySelector('[aria-current]'));
  }

  /** `scrollIntoView` would scroll the page too. */
  #reveal(link: HTMLElement | null): void {
    if (!link) return;
    const top = link.offsetTop - this.scrollTop;
    const isInView = top >= 0 && top + link.offsetHeight <= this.clientHeight;
    if (!isInView) this.scrollTop = link.offsetTop - this.clientHeight / 2;
  }

  #labelOf({ label, labelKey }: NavItem): string {
    return labelKey ? this.t(labelKey) : (label ?? '');
  }

  #matching(items: readonly NavItem[], search: string): readonly NavItem[] {
    if (!search) return items;
    return items.flatMap((item) => {
      if (fold(this.#labelOf(item)).includes(search)) return [item];
      const found = this.#matching(item.items ?? [], search);
      return found.length > 0 ? [{ ...item, items: found }] : [];
    });
  }

  #searchBox(): TemplateResult {
    const text = this.t(messages.find);
    return html`<label class="search">
      ${searchIcon()}
      <input
        part="search"
        type="search"
        aria-label=${text}
        placeholder=${text}
        .value=${this.search}
        @input=${this.#searched}
      />
    </label>`;
  }

  #searched({ target }: Event): void {
    this.search = (target as HTMLInputElement).value;
  }

  #list(items: readonly NavItem[], label?: string): unknown {
    if (items.length === 0) return nothing;
    return html`<ul aria-label=${label ?? nothing}>
      ${items.map((item) => html`<li>${this.#line(item)}${this.#list(item.items ?? [], this.#labelOf(item))}</li>`)}
    </ul>`;
  }

  #line(item: NavItem): TemplateResult {
    const { href, badge } = item;
    if (href === undefined) return html`<div part="heading">${this.#labelOf(item)}</div>`;
    const isCurrent = href === this.#currentItem?.href;
    return html`<a
      part=${isCurrent ? 'link current' : 'link'}
      href=${isScript(href) ? nothing : href}
      aria-current=${isCurrent ? 'page' : nothing}
    >
      <bdi>${this.#labelOf(item)}</bdi>
      ${badge == null ? nothing : html`<span part="badge">${badge}</span>`}
    </a>`;
  }
}

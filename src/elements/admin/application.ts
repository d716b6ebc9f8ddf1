// All of <x-admin> that is loaded on first use.
import { html, type ReactiveController, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { CrosshatchElement } from '../../core/element.js';
import { emit } from '../../core/events.js';
import { Outlet } from '../../core/renderer.js';
import { addStyles } from '../../core/style-sheets.js';
import { restSources } from '../../data/index.js';
import type { RequestOptions } from '../../data/rest/request.js';
import { findMessage } from '../../i18n/translate.js';
import type { NavItem } from '../app-layout/index.js';
import '../crud/index.js';
import '../tabsheet/index.js';
import { Directory, tablesIn } from './directory.js';
import { messages } from './messages.js';
import { renderNotice } from './notice.js';
import type { AdminScreenDetail, AdminScreens, Table } from './options.js';
import { addressOf, Router } from './router.js';
import { screenStyles } from './screen-styles.js';
import { TableScreen } from './table-screen.js';

interface AdminHost extends CrosshatchElement {
  readonly screens?: AdminScreens | null;
}

/** A longer navigation gets a search box. */
const MOST_WITHOUT_SEARCH = 15;

export async function loadTables(
  sources: unknown,
  src: string,
  options: RequestOptions,
): Promise<Record<string, Table>> {
  return tablesIn(sources ?? (await restSources(src, { ...options, live: true })));
}

/** The navigation of an `<x-admin>`, and the screen that the address names. */
export class Application implements ReactiveController {
  readonly #host: AdminHost;
  readonly #router: Router;
  readonly #ownScreen = Object.assign(document.createElement('div'), { className: 'own' });
  readonly #outlet: Outlet;
  #directory = new Directory({}, {});
  #screens?: AdminScreens | null;
  #navigation?: { locale: string; address: string; items: NavItem[] };
  #table?: TableScreen;
  /** The visit that the screen has followed. */
  #visit?: number;
  #reported?: Partial<AdminScreenDetail>;

  constructor(host: AdminHost) {
    this.#host = host;
    this.#router = new Router(host);
    this.#outlet = new Outlet(host, this.#ownScreen);
    host.addController(this);
    addStyles(host, [screenStyles]);
  }

  get #name(): string | undefined {
    return this.#router.place.name ?? this.#directory.listed[0];
  }

  /** Follows the tables, the `screens` and the address. */
  update(tables: Record<string, Table>): void {
    const { screens } = this.#host;
    if (tables !== this.#directory.tables || screens !== this.#screens) this.#adopt(tables, screens);
    const { place, visits } = this.#router;
    if (visits === this.#visit) return;
    this.#visit = visits;
    const directory = this.#directory;
    const name = this.#name ?? '';
    const renderer = directory.screens[name]?.renderer;
    const table = renderer ? undefined : tables[name];
    if (table !== this.#table?.table || this.#table?.hasFailed)
      this.#table = table && new TableScreen(this.#host, this.#router, directory, table);
    if (name !== this.#reported?.name || !renderer) this.#outlet.clear();
    if (renderer) this.#outlet.render(renderer, { sources: tables, key: place.key });
    void this.#table?.show(place);
  }

  /** Lets go of the screen, while there are no tables to show. */
  clear(): void {
    this.#outlet.clear();
    this.#adopt({}, undefined);
  }

  hostUpdated(): void {
    const name = this.#name;
    const { key } = this.#router.place;
    if (name === undefined || !this.#directory.has(name)) return;
    if (name === this.#reported?.name && key === this.#reported.key) return;
    const label = this.#directory.labelOf(name, this.#host.locale);
    const detail = { name, label, key, fromUser: !!this.#reported };
    this.#reported = detail;
    emit<AdminScreenDetail>(this.#host, 'x-screen-change', detail);
  }

  renderNavigation(): TemplateResult | undefined {
    const { listed } = this.#directory;
    if (listed.length === 0) return undefined;
    return html`<x-nav
      slot="nav"
      part="nav"
      .items=${this.#items()}
      .current=${addressOf({ name: this.#name })}
      .searchable=${listed.length > MOST_WITHOUT_SEARCH}
    ></x-nav>`;
  }

  renderScreen(): unknown {
    const { t, locale } = this.#host;
    const name = this.#name;
    if (this.#table) return keyed(this.#table, this.#table.render());
    if (name !== undefined && this.#directory.has(name)) {
      return html`<h1 part="title"><bdi>${this.#directory.labelOf(name, locale)}</bdi></h1>
        ${this.#ownScreen}`;
    }
    if (this.#directory.listed.length === 0) return renderNotice('status', t(messages.empty), t(messages.emptyHint));
    const home = html`<a class="button" href=${addressOf({})}>${t(messages.home)}</a>`;
    return renderNotice('alert', t(messages.unknown), undefined, home);
  }

  /** A framework may give new `screens` with each rendering, which must not close what the user has open. */
  #adopt(tables: Record<string, Table>, screens: AdminScreens | null | undefined): void {
    if (tables !== this.#directory.tables) this.#table = undefined;
    this.#directory = new Directory(tables, screens ?? {});
    this.#screens = screens;
    this.#navigation = undefined;
    if (!this.#table || this.#directory.screens[this.#name!]?.renderer) this.#visit = undefined;
  }

  #items(): NavItem[] {
    const { locale } = this.#host;
    const address = addressOf({});
    if (this.#navigation?.locale === locale && this.#navigation.address === address) return this.#navigation.items;
    const directory = this.#directory;
    const groups = new Map<string | undefined, NavItem[]>([[undefined, []]]);
    for (const name of directory.listed) {
      const group = directory.groupOf(name);
      if (!groups.has(group)) groups.set(group, []);
      groups.get(group)!.push({ label: directory.labelOf(name, locale), href: addressOf({ name }) });
    }
    const items = [...groups].flatMap(([group, links]): NavItem[] =>
      group === undefined ? links : [{ label: findMessage(group, {}, locale) ?? group, items: links }],
    );
    this.#navigation = { locale, address, items };
    return items;
  }
}

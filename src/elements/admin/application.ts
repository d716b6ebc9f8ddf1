// All of <x-admin> that is loaded on first use.
import { html, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { restSources, type RestSourceOptions } from '../../data/index.js';
import type { NavItem } from '../app-layout/index.js';
import '../crud/index.js';
import { findMessage, MessageController } from '../i18n/index.js';
import '../tabsheet/index.js';
import { Directory, tablesIn } from './directory.js';
import { messages } from './messages.js';
import { renderNotice } from './notice.js';
import type { AdminScreenDetail, AdminScreens, Table } from './options.js';
import { OWN_SLOT, OwnScreen } from './own-screen.js';
import { addressOf, Router } from './router.js';
import { TableScreen } from './table-screen.js';

interface AdminHost extends ReactiveElement {
  readonly screens?: AdminScreens | null;
}

/** A longer navigation gets a search box. */
const MOST_WITHOUT_SEARCH = 15;

export async function loadTables(
  sources: unknown,
  src: string,
  options: Pick<RestSourceOptions<unknown>, 'headers'>,
): Promise<Record<string, Table>> {
  return tablesIn(sources ?? (await restSources(src, { ...options, live: true })));
}

/** The navigation of an `<x-admin>`, and the screen that the address names. */
export class Application implements ReactiveController {
  readonly #host: AdminHost;
  readonly #router: Router;
  readonly #language: MessageController;
  readonly #ownScreen: OwnScreen;
  #directory: Directory;
  #screens?: AdminScreens | null;
  #navigation?: { locale: string; address: string; items: NavItem[] };
  #table?: TableScreen;
  /** The visit that the screen has followed. */
  #visit?: number;
  #reported?: Partial<AdminScreenDetail>;

  constructor(host: AdminHost) {
    this.#host = host;
    this.#router = new Router(host);
    this.#language = new MessageController(host);
    this.#ownScreen = new OwnScreen(host);
    this.#directory = new Directory({}, {}, this.#language);
    host.addController(this);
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
      this.#replaceTable(table && new TableScreen(this.#host, this.#router, directory, table));
    if (name !== this.#reported?.name || !renderer) this.#ownScreen.clear();
    if (renderer) this.#ownScreen.show(renderer, { sources: tables, key: place.key });
    void this.#table?.show(place);
  }

  /** Lets go of the screen, while there are no tables to show. */
  clear(): void {
    this.#ownScreen.clear();
    this.#adopt({}, undefined);
  }

  hostUpdated(): void {
    const name = this.#name;
    const { key } = this.#router.place;
    if (name === undefined || !this.#directory.has(name) || this.#table?.isMoving) return;
    const before = this.#reported;
    const title = this.#table?.recordTitle;
    const hasMoved = name !== before?.name || key !== before.key;
    if (!hasMoved && title === before.title) return;
    const detail = { name, label: this.#directory.labelOf(name), key, title, fromUser: !!before && hasMoved };
    this.#reported = detail;
    this.#host.dispatchEvent(new CustomEvent<AdminScreenDetail>('x-screen-change', { detail }));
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
    const t = (key: string): string => this.#language.t(key);
    const name = this.#name;
    if (this.#table) return keyed(this.#table, this.#table.render());
    if (name !== undefined && this.#directory.has(name)) {
      return html`<h1 part="title"><bdi>${this.#directory.labelOf(name)}</bdi></h1>
        <div class="own"><slot name=${OWN_SLOT}></slot></div>`;
    }
    if (this.#directory.listed.length === 0) return renderNotice('status', t(messages.empty), t(messages.emptyHint));
    const home = html`<a class="button" href=${addressOf({})}>${t(messages.home)}</a>`;
    return renderNotice('alert', t(messages.unknown), undefined, home);
  }

  /** A framework may give new `screens` with each rendering, which must not close what the user has open. */
  #adopt(tables: Record<string, Table>, screens: AdminScreens | null | undefined): void {
    if (tables !== this.#directory.tables) this.#replaceTable(undefined);
    this.#directory = new Directory(tables, screens ?? {}, this.#language);
    this.#screens = screens;
    this.#navigation = undefined;
    if (!this.#table || this.#directory.screens[this.#name!]?.renderer) this.#visit = undefined;
  }

  #replaceTable(table: TableScreen | undefined): void {
    this.#table?.destroy();
    this.#table = table;
  }

  #items(): NavItem[] {
    const { locale } = this.#language;
    const address = addressOf({});
    if (this.#navigation?.locale === locale && this.#navigation.address === address) return this.#navigation.items;
    const directory = this.#directory;
    const groups = new Map<string | undefined, NavItem[]>([[undefined, []]]);
    for (const name of directory.listed) {
      const group = directory.groupOf(name);
      if (!groups.has(group)) groups.set(group, []);
      groups.get(group)!.push({ label: directory.labelOf(name), href: addressOf({ name }) });
    }
    const items = [...groups].flatMap(([group, links]): NavItem[] =>
      group === undefined ? links : [{ label: findMessage(group, {}, locale) ?? group, items: links }],
    );
    this.#navigation = { locale, address, items };
    return items;
  }
}

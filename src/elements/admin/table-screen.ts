import { html, nothing, render, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import type { CrosshatchElement } from '../../core/element.js';
import { chevronPreviousIcon } from '../../core/icons.js';
import { SourceFollower } from '../../core/source-follower.js';
import { knownPartOf } from '../../data/query/known-paths.js';
import { valueTypeOf } from '../../data/query/model-path.js';
import { filterInAddress, sortInAddress } from '../../data/rest/address-query.js';
import { toParameters } from '../../data/rest/wire.js';
import type { CrudOpenDetail, XCrud } from '../crud/index.js';
import { isSameRecord, type Place } from './address.js';
import { listCrud } from './cruds.js';
import { Details } from './details.js';
import type { Directory } from './directory.js';
import type { Table, Values } from './options.js';
import { referencesOf } from './relations.js';
import { addressOf, type Router } from './router.js';

const QUERY = ['sort', 'filter', 'search'] as const;

type QueryText = Record<(typeof QUERY)[number], string>;

/** The screen of one model: its CRUD, kept in step with the address. */
export class TableScreen {
  readonly table: Table;
  /** Whether it tells of a record that could not be opened, which the next place must not. */
  hasFailed = false;

  readonly #host: CrosshatchElement;
  readonly #router: Router;
  readonly #directory: Directory;
  readonly #crud: XCrud<Values>;
  readonly #detailsBox = Object.assign(document.createElement('div'), { slot: 'details', className: 'details' });
  /** The query that the application gave the CRUD, which needs no mention in the address. */
  readonly #usual: QueryText;
  #open: Partial<CrudOpenDetail> = {};
  #details?: Details;
  /** The place that the CRUD is on its way to. */
  #goal?: Place;
  /** What the CRUD showed when it was last compared with the address. */
  #seen?: Place;
  #wasTyping = false;

  constructor(host: CrosshatchElement, router: Router, directory: Directory, table: Table) {
    this.table = table;
    this.#host = host;
    this.#router = router;
    this.#directory = directory;
    this.#crud = listCrud(table, directory);
    this.#usual = this.#query();
    this.#crud.append(this.#detailsBox);
    this.#crud.addEventListener('x-open-change', (event) => {
      this.#open = (event as CustomEvent<CrudOpenDetail>).detail;
      host.requestUpdate();
    });
    this.#crud.addController({ hostUpdated: () => this.#report() });
    const linked = referencesOf(table).map(({ target }) => directory.tables[target!.name]);
    new SourceFollower(
      this.#crud,
      () => linked,
      ({ keys }, source) => this.#details?.outdate(source, keys),
    );
  }

  /** A record that cannot be opened keeps its address, to be tried again. */
  async show(wanted: Place): Promise<void> {
    const place = { ...wanted, name: this.table.model.name };
    const before = this.#open;
    const isList = place.key === undefined && place.add === undefined;
    this.#goal = place;
    this.#wasTyping = false;
    if (isList) this.#applyQuery({ ...this.#usual, ...place });
    if (isList || !isSameRecord(this.#place(), place)) {
      const isShown = await this.#openRecord(place).catch(() => false);
      this.hasFailed = !isShown && this.#goal === place && this.#open === before;
      if (this.hasFailed) await this.#crud.close();
    }
    await this.#crud.updateComplete;
    if (this.#goal !== place) return;
    this.#goal = undefined;
    // The user may have opened another record meanwhile.
    const isOvertaken = !!this.#open.operation && !isSameRecord(this.#place(), place);
    this.#seen = isOvertaken ? place : this.#place();
    this.#report();
    this.#host.requestUpdate();
  }

  render(): TemplateResult {
    const label = this.#directory.labelOf(this.table.model.name, this.#host.locale);
    const isOpen = !!this.#open.operation;
    this.#crud.label = label;
    this.#crud.classList.toggle('opening', !this.#seen && this.#goal?.key !== undefined);
    render(this.#renderDetails(), this.#detailsBox);
    const back = html`<a href=${addressOf(this.#listPlace())}>${chevronPreviousIcon()}<bdi>${label}</bdi></a>`;
    return html`<h1 part="title">${isOpen ? back : html`<bdi>${label}</bdi>`}</h1>
      ${this.#crud}`;
  }

  #renderDetails(): unknown {
    const { key, record } = this.#open;
    if (key === undefined || !record) {
      this.#details = undefined;
      return nothing;
    }
    if (this.#details?.key !== key) this.#details = new Details(this.#host, this.#directory, this.table, key);
    const showTab = (tab: string): void => this.#router.record({ ...this.#place(), tab }, 'replaceState');
    return keyed(this.#details, this.#details.render(record, this.#router.place.tab, showTab));
  }

  #openRecord({ key, add }: Place): Promise<boolean> {
    if (key !== undefined) return this.#crud.open(this.#keyFrom(key));
    return add === undefined ? this.#crud.close() : this.#crud.add();
  }

  #keyFrom(text: string): Key {
    const { fields, key } = this.table.model;
    const isText = !!fields[key] && valueTypeOf(fields[key]) === 'text';
    return !isText && String(Number(text)) === text ? Number(text) : text;
  }

  #query(): QueryText {
    const { sort, filter, search } = this.#crud;
    return { sort: '', filter: '', search, ...toParameters({ sort: [...sort], filter: filter ?? undefined }) };
  }

  #applyQuery({ sort, filter, search }: QueryText): void {
    const { model, sortKeys } = this.table;
    const isKnown = (path: string): boolean => !!model.fieldAt(path) || !!sortKeys?.includes(path);
    const now = this.#query();
    if (sort !== now.sort) this.#crud.sort = sortInAddress(sort).filter(({ path }) => isKnown(path));
    if (filter !== now.filter) this.#crud.filter = knownPartOf(filterInAddress(filter), isKnown);
    this.#crud.search = search;
  }

  #listPlace(): Place {
    const query = this.#query();
    const unusual = QUERY.filter((name) => query[name] !== this.#usual[name]).map((name) => [name, query[name]]);
    return { name: this.table.model.name, ...Object.fromEntries(unusual) } as Place;
  }

  #place(): Place {
    const { name } = this.table.model;
    const { operation, key } = this.#open;
    if (!operation) return this.#listPlace();
    return key === undefined ? { name, add: '' } : { name, key: String(key) };
  }

  /** Puts what the user did in the address. A whole word makes one entry in the history, not one for each letter. */
  #report(): void {
    const [before, place] = [this.#seen, this.#place()];
    if (this.#goal || !before || !this.#crud.isConnected || isSame(before, place)) return;
    const isTyping = isSameRecord(before, place) && before.sort === place.sort;
    const wasJustSaved = before.add !== undefined && place.key !== undefined;
    this.#seen = place;
    this.#router.record(place, (isTyping && this.#wasTyping) || wasJustSaved ? 'replaceState' : 'pushState');
    this.#wasTyping = isTyping;
  }
}

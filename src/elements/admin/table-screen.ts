import { html, nothing, render, type ReactiveElement, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { CrudOpenDetail, XCrud } from '../crud/index.js';
import type { XPivot } from '../pivot/index.js';
import { hashOf, isSameRecord, type Place } from './address.js';
import { listCrud } from './cruds.js';
import { Details } from './details.js';
import type { Directory } from './directory.js';
import { backIcon } from './icons.js';
import { keyFrom } from './keys.js';
import { messages } from './messages.js';
import type { Table, Values } from './options.js';
import { pivotFor } from './pivots.js';
import { filterText, readFilter, readSort, sortText, type Reading } from './query-text.js';
import { addressOf, type Router } from './router.js';
import { titleOf } from './titles.js';

const QUERY = ['sort', 'filter', 'search'] as const;

type QueryText = Record<(typeof QUERY)[number], string>;

/** The screen of one model: its CRUD, kept in step with the address. */
export class TableScreen {
  readonly table: Table;
  /** Whether it tells of a record that could not be opened, which the next place must not. */
  hasFailed = false;

  readonly #host: ReactiveElement;
  readonly #router: Router;
  readonly #directory: Directory;
  readonly #crud: XCrud<Values>;
  readonly #detailsBox = Object.assign(document.createElement('div'), { slot: 'details', className: 'details' });
  /** The query that the application gave the CRUD, which needs no mention in the address. */
  readonly #usual: QueryText;
  readonly #configured: Pick<XCrud<Values>, 'sort' | 'filter'>;
  /** The parts of the address that the list does not follow. */
  #ignored: string[] = [];
  #open: Partial<CrudOpenDetail> = {};
  #details?: Details;
  /** Whether the pivot is to show in place of the list, and the pivot once it has the list's filter. */
  #isPivoted = false;
  #pivot?: XPivot<Values>;
  /** The place that the CRUD is on its way to. */
  #goal?: Place;
  /** What the CRUD showed when it was last compared with the address. */
  #seen?: Place;
  #wasTyping = false;

  constructor(host: ReactiveElement, router: Router, directory: Directory, table: Table) {
    this.table = table;
    this.#host = host;
    this.#router = router;
    this.#directory = directory;
    this.#crud = listCrud(table, directory);
    this.#usual = this.#query();
    this.#configured = { sort: this.#crud.sort, filter: this.#crud.filter };
    this.#crud.append(this.#detailsBox);
    this.#crud.addEventListener('x-open-change', (event) => {
      this.#open = (event as CustomEvent<CrudOpenDetail>).detail;
      host.requestUpdate();
    });
    this.#crud.addController({ hostUpdated: () => this.#report() });
  }

  /** Whether it does not yet show what the address names. */
  get isMoving(): boolean {
    return !!this.#goal;
  }

  get recordTitle(): string | undefined {
    return this.#open.key === undefined ? undefined : titleOf(this.table.model, this.#open.record);
  }

  destroy(): void {
    this.#dropDetails();
  }

  /** A record that cannot be opened keeps its address, to be tried again. */
  async show(wanted: Place): Promise<void> {
    const place = { ...wanted, name: this.table.model.name };
    const before = this.#open;
    const isList = place.key === undefined && place.add === undefined;
    this.#goal = place;
    this.#wasTyping = false;
    this.#ignored = [];
    this.#isPivoted = isList && place.pivot !== undefined && !!this.table.pivot;
    this.#pivot = undefined;
    if (isList) this.#applyQuery({ ...this.#usual, ...place });
    if (isList || !isSameRecord(this.#place(), place)) {
      const isShown = await this.#openRecord(place).catch(() => false);
      this.hasFailed = !isShown && this.#goal === place && this.#open === before;
      if (this.hasFailed) await this.#crud.close();
    }
    await this.#crud.updateComplete;
    if (this.#isPivoted) await this.#crud.grid.whenSettled();
    if (this.#goal !== place) return;
    this.#goal = undefined;
    if (this.#isPivoted) this.#pivot = Object.assign(pivotFor(this.table), { filter: this.#crud.grid.query.filter });
    // The user may have opened another record meanwhile.
    const isOvertaken = !!this.#open.operation && !isSameRecord(this.#place(), place);
    this.#seen = isOvertaken ? place : this.#place();
    this.#report();
    this.#host.requestUpdate();
  }

  render(): TemplateResult {
    const label = this.#directory.labelOf(this.table.model.name);
    const isOpen = !!this.#open.operation;
    this.#crud.label = label;
    this.#crud.hidden = this.#isPivoted;
    if (this.#pivot) this.#pivot.label = label;
    this.#crud.classList.toggle('opening', !this.#seen && this.#goal?.key !== undefined);
    render(this.#renderDetails(), this.#detailsBox);
    const back = html`<a href=${addressOf(this.#listPlace())}>${backIcon()}<bdi>${label}</bdi></a>`;
    return html`<div class="title-row">
        <h1 part="title">${isOpen ? back : html`<bdi>${label}</bdi>`}</h1>
        ${isOpen || !this.table.pivot ? nothing : this.#renderPivotLink()}
      </div>
      ${this.#renderIgnored()} ${this.#crud} ${this.#renderPivot()}`;
  }

  #renderPivotLink(): TemplateResult {
    const place = { ...this.#listPlace(), pivot: this.#isPivoted ? undefined : '' };
    const text = this.#directory.language.t(this.#isPivoted ? messages.list : messages.pivot);
    return html`<a class="button" part="pivot-link" href=${addressOf(place)}>${text}</a>`;
  }

  #renderPivot(): unknown {
    if (!this.#pivot) return nothing;
    const { filter, search } = this.#crud;
    const note = html`<p class="note muted">${this.#directory.language.t(messages.pivotFiltered)}</p>`;
    return html`${filter || search.trim() ? note : nothing}${this.#pivot}`;
  }

  #renderIgnored(): unknown {
    if (this.#ignored.length === 0) return nothing;
    const text = this.#directory.language.t(messages.ignored, { parts: this.#ignored.join(', ') });
    return html`<p class="ignored" part="ignored" role="alert">${text}</p>`;
  }

  #dropDetails(): void {
    this.#details?.destroy();
    this.#details = undefined;
  }

  #renderDetails(): unknown {
    const { key, record } = this.#open;
    if (this.#details?.key !== key) this.#dropDetails();
    if (key === undefined || !record) return nothing;
    this.#details ??= new Details(this.#host, this.#directory, this.table, key);
    const showTab = (tab: string): void => this.#router.record({ ...this.#place(), tab }, 'replaceState');
    return keyed(this.#details, this.#details.render(record, this.#router.place.tab, showTab));
  }

  #openRecord({ key, add }: Place): Promise<boolean> {
    if (key !== undefined) return this.#crud.open(keyFrom(key, this.table.model));
    return add === undefined ? this.#crud.close() : this.#crud.add();
  }

  #query(): QueryText {
    const { sort, filter, search } = this.#crud;
    return { sort: sortText(sort), filter: filterText(filter), search };
  }

  #applyQuery(wanted: QueryText): void {
    const now = this.#query();
    const asConfigured = <Value>(value: Value): Reading<Value> => ({ value, ignored: [] });
    const { sort, filter } = this.#configured;
    const sorting = wanted.sort === this.#usual.sort ? asConfigured(sort) : readSort(wanted.sort, this.table);
    const filtering =
      wanted.filter === this.#usual.filter ? asConfigured(filter) : readFilter(wanted.filter, this.table);
    if (wanted.sort !== now.sort) this.#crud.sort = sorting.value;
    if (wanted.filter !== now.filter) this.#crud.filter = filtering.value;
    this.#crud.search = wanted.search;
    this.#ignored = [...new Set([...sorting.ignored, ...filtering.ignored])];
  }

  #listPlace(): Place {
    const query = this.#query();
    const unusual = QUERY.filter((name) => query[name] !== this.#usual[name]).map((name) => [name, query[name]]);
    return { name: this.table.model.name, ...Object.fromEntries(unusual) } as Place;
  }

  #place(): Place {
    const { name } = this.table.model;
    const { operation, key } = this.#open;
    if (!operation) return { ...this.#listPlace(), ...(this.#isPivoted && { pivot: '' }) };
    return key === undefined ? { name, add: '' } : { name, key: String(key) };
  }

  /** Puts what the user did in the address. A whole word makes one entry in the history, not one for each letter. */
  #report(): void {
    const [before, place] = [this.#seen, this.#place()];
    if (this.#goal || !before || !this.#crud.isConnected || hashOf(before) === hashOf(place)) return;
    const isTyping = isSameRecord(before, place) && before.sort === place.sort;
    const wasJustSaved = before.add !== undefined && place.key !== undefined;
    this.#seen = place;
    this.#ignored = [];
    this.#router.record(place, (isTyping && this.#wasTyping) || wasJustSaved ? 'replaceState' : 'pushState');
    this.#wasTyping = isTyping;
  }
}

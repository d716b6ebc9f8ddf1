import type { ReactiveController } from 'lit';
import type { Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import { AddressController } from '../../core/address-controller.js';
import { knownPartOf } from '../../data/query/known-paths.js';
import { filterInAddress, sortInAddress } from '../../data/rest/address-query.js';
import { toParameters } from '../../data/rest/wire.js';
import type { GridViewDetail } from '../grid/index.js';
import type { Editor } from './editor.js';
import type { CrudHost } from './host.js';
import type { List } from './list.js';

interface UrlHost extends CrudHost {
  readonly editor: Editor;
  readonly list: List;
}

const NAMES = ['record', 'add', 'sort', 'filter', 'search'] as const;

type Place = Partial<Record<(typeof NAMES)[number], string>>;

/** Keeps a CRUD's open record, sort and filter in the page's URL, and follows the Back button and a router's links. */
export class UrlState implements ReactiveController {
  readonly #host: UrlHost;
  /** The sort and filter that the page gave, which need no mention in the URL. */
  #usual?: Place;
  #written: Place = {};
  /** What the URL said when it was last read or written here. */
  #seen?: { pathname: string; place: Place };
  #following = 0;
  #wasTyping = false;
  /** The default view has opened, which is no step that Back should take back. */
  #hasDefaultOpened = false;

  constructor(host: UrlHost) {
    this.#host = host;
    host.element.addController(this);
    host.element.addEventListener('x-view-change', this.#viewOpened);
  }

  get #isOn(): boolean {
    const { records } = this.#host;
    const { urlState, isConnected } = this.#host.element;
    return urlState != null && urlState !== false && !!records.source && isConnected;
  }

  hostConnected(): void {
    addEventListener('popstate', this.#moved);
  }

  hostDisconnected(): void {
    removeEventListener('popstate', this.#moved);
  }

  /** Reads the URL once, before the grid first asks for rows. */
  start(): void {
    if (!this.#isOn || this.#usual) return;
    this.#usual = this.#query();
    new AddressController(this.#host.element);
    void this.#follow();
  }

  hostUpdated(): void {
    if (!this.#isOn || !this.#usual) return;
    const isSamePage = location.pathname === this.#seen?.pathname;
    if (isSamePage && !isSame(this.#read(), this.#seen?.place)) return this.#moved();
    this.#noteAddress();
    if (this.#following > 0) return;
    const place = this.#place();
    const changed = NAMES.filter((name) => place[name] !== this.#written[name]);
    if (changed.length === 0) return;
    // One entry in the history for a whole word, not one for each letter.
    const isTyping = changed.every((name) => name === 'filter' || name === 'search');
    const wasJustSaved = 'add' in this.#written && 'record' in place;
    const isSameStep = (isTyping && this.#wasTyping) || wasJustSaved || this.#hasDefaultOpened;
    this.#write(isSameStep ? 'replaceState' : 'pushState');
    this.#hasDefaultOpened = false;
    this.#wasTyping = isTyping;
  }

  #parameter(name: string): string {
    const { urlState } = this.#host.element;
    return typeof urlState === 'string' && urlState ? `${urlState}.${name}` : name;
  }

  #query(): Place {
    const { sort, filter, search } = this.#host.element;
    return { sort: '', filter: '', search, ...toParameters({ sort: [...sort], filter: filter ?? undefined }) };
  }

  #place(): Place {
    const { session } = this.#host.editor;
    const unusual = Object.entries(this.#query()).filter(([name, value]) => value !== this.#usual![name as 'sort']);
    const open = session && (session.key === undefined ? { add: '' } : { record: `${session.key}` });
    return { ...open, ...Object.fromEntries(unusual) };
  }

  #read(): Place {
    const parameters = new URLSearchParams(location.search);
    const given = NAMES.filter((name) => parameters.has(this.#parameter(name)));
    return Object.fromEntries(given.map((name) => [name, parameters.get(this.#parameter(name))]));
  }

  #noteAddress(): void {
    this.#seen = { pathname: location.pathname, place: this.#read() };
  }

  #write(how: 'pushState' | 'replaceState'): void {
    const place = this.#place();
    this.#written = place;
    if (isSame(place, this.#read())) return;
    const url = new URL(location.href);
    for (const name of NAMES) {
      if (place[name] === undefined) url.searchParams.delete(this.#parameter(name));
      else url.searchParams.set(this.#parameter(name), place[name]);
    }
    history[how](history.state, '', url);
    this.#noteAddress();
  }

  /** A link's sort and filter outrank those of the default view, and are no part of the standard view. */
  readonly #viewOpened = (event: Event): void => {
    if (!this.#isOn || !this.#usual) return;
    const { name, fromUser } = (event as CustomEvent<GridViewDetail>).detail;
    const { element, list } = this.#host;
    const { grid } = list;
    if (name === undefined) {
      grid.sort = sortInAddress(this.#usual.sort!);
      if (typeof grid.filter !== 'function') grid.filter = filterInAddress(this.#usual.filter!);
    }
    if (name === undefined || fromUser) return;
    const linked = this.#read();
    const isLinked = 'sort' in linked || 'filter' in linked;
    if (isLinked) Object.assign(grid, { sort: element.sort, filter: element.filter });
    else this.#hasDefaultOpened = !isSame([grid.sort, grid.filter ?? null], [element.sort, element.filter ?? null]);
  };

  readonly #moved = (): void => {
    if (this.#isOn && this.#usual) void this.#follow();
  };

  async #follow(): Promise<void> {
    const { editor } = this.#host;
    const wanted = this.#read();
    const now = this.#place();
    const isOtherRecord = wanted.record !== now.record || wanted.add !== now.add;
    let isRefused = false;
    this.#noteAddress();
    this.#following++;
    this.#wasTyping = false;
    try {
      isRefused = isOtherRecord && editor.dirty && !(await editor.mayDiscard());
      if (isRefused) return;
      this.#applyQuery({ ...this.#usual, ...wanted });
      if (isOtherRecord) await this.#applyRecord(wanted);
    } finally {
      this.#following--;
      // A link that could not be opened stays as it is, to be tried again.
      if (this.#following === 0 && isRefused) this.#write('pushState');
      else this.#written = this.#place();
    }
  }

  /** Anyone can write a URL, so what is malformed or names no field is left out. */
  #applyQuery(place: Place): void {
    const host = this.#host;
    const { declared, source } = host.records;
    const isKnown = (path: string): boolean =>
      !declared || !!declared.fieldAt(path) || !!source?.sortKeys?.includes(path);
    const now = this.#query();
    if (place.sort !== now.sort) host.element.sort = sortInAddress(place.sort!).filter(({ path }) => isKnown(path));
    if (place.filter !== now.filter) {
      const filter = filterInAddress(place.filter!);
      host.element.filter = place.filter === this.#usual!.filter ? filter : knownPartOf(filter, isKnown);
    }
    host.element.search = place.search!;
  }

  async #applyRecord({ record, add }: Place): Promise<void> {
    const host = this.#host;
    const { editor } = host;
    if (record === undefined && add === undefined) return editor.close();
    await host.element.updateComplete;
    if (!host.rights.known) await host.rights.load();
    if (!host.records.declared) await host.list.grid.whenSettled();
    if (record === undefined) {
      if (host.offers('add')) await editor.open('add', {});
    } else if (editor.usualOperation) await editor.open(editor.usualOperation, this.#keyFrom(record));
  }

  #keyFrom(text: string): Key {
    const { model, keyPath } = this.#host.records;
    return model?.fields[keyPath]?.type !== 'text' && `${Number(text)}` === text ? Number(text) : text;
  }
}

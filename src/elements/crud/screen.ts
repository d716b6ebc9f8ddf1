import { html, nothing, type TemplateResult } from 'lit';
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { keyFieldsOf, toKey, type Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import type { RecordWrite, Rights } from '../../data/sources/rights.js';
import { formatMessage } from '../../i18n/format-message.js';
import { findMessage, type MessageParams } from '../../i18n/translate.js';
import type { Model } from '../../model/model.js';
import { Activity, reasonOf } from './activity.js';
import { Deletion } from './deletion.js';
import { renderDialog, renderPanel } from './editor-view.js';
import { Editor } from './editor.js';
import { HistoryView } from './history-view.js';
import type { CrudElement, CrudHost } from './host.js';
import { renderLayout } from './layouts.js';
import { List } from './list.js';
import { MasterLink } from './master-link.js';
import { FALLBACKS, messages, type CrudCaption } from './messages.js';
import { OpenRecord } from './open-record.js';
import { checkOptions, ownCaption, type CrudOperation } from './options.js';
import { writing } from './parts.js';
import { PhoneController } from './phone.js';
import { RecordRights } from './record-rights.js';
import { arrays, Records } from './records.js';
import { checkActions, SelectionWork } from './selection-work.js';
import { Toolbar } from './toolbar.js';
import { UrlState } from './url-state.js';

const METHODS = { read: 'fetch', add: 'create', update: 'update', delete: 'delete' } as const;

const hasFallback = (name: CrudCaption): name is keyof typeof FALLBACKS => name in FALLBACKS;

/** The parts of one CRUD, joined. They meet here and not on the element, whose names are the application's to set. */
export class Screen implements CrudHost {
  readonly element: CrudElement;
  readonly records: Records;
  readonly activity: Activity;
  readonly link: MasterLink;
  readonly list: List;
  readonly editor: Editor;
  readonly deletion: Deletion;
  readonly #rights: RecordRights;
  readonly opened: OpenRecord;
  readonly selectionWork = new SelectionWork(this);
  readonly history = new HistoryView(this);
  readonly #toolbar: Toolbar;
  readonly #url: UrlState;
  readonly #phone: PhoneController;
  /** What is wrong with the properties. */
  #fault?: Error;
  /** The loading of the code that keeps an array, where that came later than the CRUD. */
  #arraysLoad?: Promise<void>;

  constructor(element: CrudElement) {
    this.element = element;
    this.records = new Records(() => this.list.sample());
    this.activity = new Activity(this);
    this.link = new MasterLink(this);
    this.list = new List(this);
    this.editor = new Editor(this);
    this.deletion = new Deletion(this);
    this.#rights = new RecordRights(this);
    this.#toolbar = new Toolbar(this);
    this.#url = new UrlState(this);
    this.#phone = new PhoneController(element);
    this.opened = new OpenRecord(this);
  }

  get listName(): string | undefined {
    const { label, labelKey } = this.element;
    return labelKey ? this.element.t(labelKey) : label;
  }

  get layout(): CrudElement['layout'] {
    const { layout, pageScroll } = this.element;
    // A form beside or below a list as long as the page would be out of sight.
    return pageScroll && typeof layout !== 'function' ? 'dialog' : layout;
  }

  get isModal(): boolean {
    const { layout } = this;
    return !layout || layout === 'dialog' || (this.#phone.matches && layout !== 'page');
  }

  get hidesList(): boolean {
    return this.isModal || this.layout === 'page';
  }

  /** Whether an open form hides the list. */
  get isCovered(): boolean {
    return this.hidesList && !!this.editor.session;
  }

  caption(name: CrudCaption, params: MessageParams = {}): string {
    const { captions, locale } = this.element;
    const own = ownCaption(captions, name);
    if (own != null) return findMessage(own, params, locale) ?? formatMessage(own, params, locale);
    if (name === 'deleteWarning' && this.history.isOffered) return this.caption('keptInHistory');
    if (!hasFallback(name)) return this.element.t(messages[name], params);
    return findMessage(`crud.${name}`, params, locale) ?? this.caption(FALLBACKS[name], params);
  }

  get rights(): Rights {
    return this.#rights.current;
  }

  offers(operation: CrudOperation, key?: Key): boolean {
    if (!this.#has(operation)) return false;
    if (operation === 'read') return true;
    if (operation === 'add' || key === undefined) return this.rights.may(METHODS[operation]);
    return !!this.rights.mayWrite(operation, key);
  }

  allowsSelected(write: RecordWrite): boolean {
    return this.#rights.allowsSelected(write);
  }

  titleOf(record: unknown): string {
    const path = this.records.model?.title;
    const title = path && path !== this.records.keyPath ? readPath(record, path) : undefined;
    if (!isEmpty(title)) return String(title);
    const parts = keyFieldsOf(this.records.keyPath).map((name) => readPath(record, name));
    return this.caption('untitled', { key: parts.join(', ') });
  }

  requestUpdate(): void {
    this.element.requestUpdate();
  }

  /** Follows the element's properties. `data` is its array or its source. */
  update(data: unknown, model: Model<unknown> | undefined): void {
    const before = this.#fault;
    this.#fault = undefined;
    const mustWait = Array.isArray(data) && !arrays.current;
    if (mustWait) this.#arraysLoad ??= this.#loadArrays();
    try {
      const change = this.records.update(mustWait ? undefined : data, model);
      if (change === 'newer') this.element.grid.refresh();
      if (change === 'other') this.link.selectionChanged();
      const hasOtherMaster = this.link.update();
      if (hasOtherMaster || change === 'other') this.#startOver();
      checkOptions(this.element.layout, this.element.operations);
      checkActions(this.element.actions);
    } catch (thrown) {
      this.#fault = toError(thrown);
      if (this.#fault.message !== before?.message) console.error(this.#fault);
    }
    this.#url.start();
    this.list.update();
    this.#rights.update();
  }

  /** Closes the form if what it is open for has been switched off. */
  operationsChanged(): void {
    const operation = this.editor.session?.operation;
    if (operation && !this.#has(operation)) this.editor.close();
  }

  render(): TemplateResult {
    const { grid, filter, search } = this.element;
    const fault = this.#fault && html`<div class="alert" part="error" role="alert"><p>${this.#fault.message}</p></div>`;
    const isFiltered = !!filter || !!search;
    return html`${renderLayout(this, {
      toolbar: html`${this.#toolbar.render()}${fault}${this.isCovered ? nothing : this.activity.render()}`,
      grid: html`<div class="list ${isFiltered ? '' : 'unfiltered'}" part="list">
        <slot name="grid" @slotchange=${() => this.requestUpdate()}>${grid.slot ? nothing : grid}</slot>
        ${this.link.isWaiting ? html`<p class="placeholder">${this.caption('noMaster')}</p>` : nothing}
      </div>`,
      editor: renderPanel(this),
    })}${writing.current && renderDialog(this)}${this.history.renderDeleted()}`;
  }

  /** Opens a stored record for code, and says whether it did. */
  async open(operation: CrudOperation, given: Key): Promise<boolean> {
    const key = toKey(given);
    if (key === undefined)
      throw new CrosshatchError('invalid', `A record is opened by its key, not ${describeValue(given)}.`);
    await this.require(operation);
    return this.opened.forCode(this.editor.open(operation, key));
  }

  /** Rejects, with the reason, unless an operation is possible once the properties have been applied. */
  async require(operation: CrudOperation): Promise<void> {
    await this.element.updateComplete;
    if (this.#arraysLoad) await this.#arraysLoad.then(() => this.element.updateComplete);
    if (!this.rights.known) await this.rights.load();
    if (!this.records.declared) await this.element.grid.whenSettled();
    const refuse = (why: string): never => {
      throw new CrosshatchError('unsupported', `This <x-crud> cannot ${operation} a record: ${why}.`);
    };
    if (!this.#has(operation))
      refuse(`it needs a source with ${METHODS[operation]}(), and "${operation}" among its operations`);
    if (!this.offers(operation)) throw new CrosshatchError('forbidden', `You may not ${operation} these records.`);
    if (!this.records.model) refuse('it has no model, and no records to guess one from');
    if (this.link.isWaiting) refuse('nothing is selected in its master');
  }

  /** Whether an operation is both supplied and switched on. */
  #has(operation: CrudOperation): boolean {
    return !!this.records.source?.[METHODS[operation]] && (this.element.operations?.includes(operation) ?? true);
  }

  async #loadArrays(): Promise<void> {
    try {
      await arrays.load();
      this.requestUpdate();
    } catch (error) {
      const retry = (): void => {
        this.#arraysLoad = undefined;
      };
      this.activity.report(() => reasonOf(this, error), retry);
    }
  }

  #startOver(): void {
    this.editor.close();
    this.activity.cancel();
    this.activity.clear();
    if (this.element.hasUpdated) this.list.select();
  }
}

import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { isKey, type Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import { CrosshatchElement } from '../../core/element.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { alertStyles, progressStyles } from '../../core/widget-styles.js';
import type { Filter, Sort } from '../../data/query/query.js';
import type { RowSelection } from '../../data/rows/selection.js';
import type { PartialRepository } from '../../data/sources/source.js';
import { formatMessage } from '../../i18n/format-message.js';
import { findMessage, type MessageParams } from '../../i18n/translate.js';
import type { Model } from '../../model/model.js';
import { toWords } from '../../core/attributes.js';
import type { XForm } from '../form/index.js';
import type { GridColumns, GridSelectionMode, XGrid } from '../grid/index.js';
import { Activity } from './activity.js';
import { Deletion } from './deletion.js';
import { absorbStrayClicks, renderDialog, renderPanel } from './editor-view.js';
import { Editor } from './editor.js';
import { renderLayout } from './layouts.js';
import { List } from './list.js';
import { MasterLink } from './master-link.js';
import { messages, type CrudCaption } from './messages.js';
import { checkOptions, type CrudFields, type CrudLayout, type CrudOperation } from './options.js';
import { PhoneController } from './phone.js';
import { Records } from './records.js';
import { crudStyles } from './styles.js';
import { Toolbar } from './toolbar.js';
import { importFromFile } from './transfer.js';
import { UrlState } from './url-state.js';

const METHODS = { read: 'fetch', add: 'create', update: 'update', delete: 'delete' } as const;

/**
 * A whole screen for one kind of record: a grid, a toolbar and a form.
 *
 * @tag x-crud
 * @fires {CustomEvent<CrudSelectionDetail>} x-selection-change - The selection changed.
 * @fires {CustomEvent<CrudBeforeSaveDetail<T>>} x-before-save - A valid record is about to be saved. Cancelable.
 * @fires {CustomEvent<CrudSaveDetail<T>>} x-save - A record was added or updated.
 * @fires {CustomEvent<CrudBeforeDeleteDetail<T>>} x-before-delete - Records are about to be deleted. Cancelable.
 * @fires {CustomEvent<CrudDeleteDetail<T>>} x-delete - Records were deleted.
 * @fires {CustomEvent<CrudImportDetail>} x-import - Records were imported from a file.
 * @slot toolbar - More controls, after the built-in buttons.
 * @slot grid - An `<x-grid>` of your own.
 * @slot form - An `<x-form>` of your own.
 * @csspart toolbar - The bar above the grid.
 * @csspart button - Any button.
 * @csspart add-button - Opens a new record.
 * @csspart edit-button - Opens the selected record.
 * @csspart view-button - Opens the selected record where it cannot be changed.
 * @csspart delete-button - Deletes the selected records.
 * @csspart refresh-button - Reads the rows again.
 * @csspart import-button - Opens the import dialog.
 * @csspart export-button - Opens the export menu.
 * @csspart search - The search box.
 * @csspart count - The number of rows.
 * @csspart list - What holds the grid.
 * @csspart grid - The built-in grid.
 * @csspart form - The built-in form.
 * @csspart editor - The panel around the form, beside or below the grid.
 * @csspart heading - The heading of that panel.
 * @csspart dialog - The dialog around the form.
 * @csspart conflict - The choice between the user's values and someone else's.
 * @csspart progress - The progress of an export, or of deleting many.
 * @csspart error - The notice of a failure.
 */
export class XCrud<T = Record<string, unknown>> extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    textStyles,
    buttonStyles,
    alertStyles,
    progressStyles,
    crudStyles,
  ];

  /** A repository, or an array, which is never changed. */
  @property({ attribute: false }) source?: PartialRepository<T> | readonly T[] | null;
  /** Describes the records. It is the source's model unless given. */
  @property({ attribute: false }) model?: Model<T>;
  /** The grid's columns. The attribute takes paths. */
  @property({ converter: toWords }) columns?: GridColumns<T>;
  /** The form's fields: a list, a function of the record, or one of these for each operation. The attribute takes paths. */
  @property({ converter: toWords }) fields?: CrudFields<T>;
  /** Which of `read`, `add`, `update` and `delete` are switched on. All are, unless this is set. */
  @property({ converter: toWords }) operations?: readonly CrudOperation[];
  /** Where the form goes, or a function that arranges the parts. */
  @property() layout: CrudLayout = 'dialog';
  /** The paths to sort by. It follows the user's clicks. */
  @property({ attribute: false }) sort: readonly Sort[] = [];
  /** Which rows to show. It follows the filter row. */
  @property({ attribute: false }) filter?: Filter | null;
  /** A filter that no user can remove. A new record starts with the values that it fixes. */
  @property({ attribute: false }) baseFilter?: Filter | null;
  /** The text in the search box. */
  @property() search = '';
  /** Adds a filter under each column's header. */
  @property({ type: Boolean, attribute: 'filter-row' }) filterRow = false;
  /** How many rows a user can select; one, unless this is set. */
  @property({ attribute: 'selection-mode' }) selectionMode?: GridSelectionMode;
  /** The grid's accessible name, and the name of an exported file. */
  @property() label?: string;
  /** The key of a message, to use in place of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** Texts, or keys of messages, in place of the built-in ones. */
  @property({ attribute: false }) captions?: Partial<Record<CrudCaption, string>>;
  /** Another `<x-crud>`, or its id. This one then shows the children of its selected record. */
  @property() master?: Element | string | null;
  /** The field that points to the master's record, where the model leaves a doubt. */
  @property({ attribute: 'master-path' }) masterPath?: string;
  /** Keeps the open record, the sort and the filter in the URL. A value is a prefix for the parameters. */
  @property({ attribute: 'url-state' }) urlState?: string | boolean | null;
  /** Adds a button that imports a CSV or XLSX file. */
  @property({ type: Boolean }) importable = false;
  /** Leaves out the export button. */
  @property({ type: Boolean, attribute: 'no-export' }) noExport = false;
  /** Leaves out the search box. */
  @property({ type: Boolean, attribute: 'no-search' }) noSearch = false;
  /** Deletes without asking. */
  @property({ type: Boolean, attribute: 'no-confirm' }) noConfirm = false;
  /** Shows no notification after a save or a delete. */
  @property({ type: Boolean }) quiet = false;

  // The parts below know nothing of the records' type.
  readonly #self = this as unknown as XCrud;
  /** @internal */
  readonly records: Records = new Records(() => this.list.sample());
  /** @internal */
  readonly activity: Activity = new Activity(this.#self);
  /** @internal */
  readonly link: MasterLink = new MasterLink(this.#self);
  /** @internal */
  readonly list: List = new List(this.#self);
  /** @internal */
  readonly editor: Editor = new Editor(this.#self);
  /** @internal */
  readonly deletion: Deletion = new Deletion(this.#self);
  readonly #toolbar: Toolbar = new Toolbar(this.#self);
  readonly #url: UrlState = new UrlState(this.#self);
  readonly #phone = new PhoneController(this);
  #grid?: XGrid<T>;
  #form?: XForm<T>;
  /** What is wrong with the properties. */
  #fault?: Error;

  /** The grid: the one in the `grid` slot, or else the built-in one. */
  get grid(): XGrid<T> {
    this.#grid ??= Object.assign(document.createElement('x-grid'), {
      part: 'grid',
      disallowDeselect: true,
      resizable: true,
    });
    return this.querySelector<XGrid<T>>(':scope > x-grid[slot=grid]:defined') ?? this.#grid;
  }

  /** The form: the one in the `form` slot, or else the built-in one. */
  get form(): XForm<T> {
    this.#form ??= Object.assign(document.createElement('x-form') as XForm<never>, { part: 'form' }) as XForm<T>;
    return this.querySelector<XForm<T>>(':scope > x-form[slot=form]:defined') ?? this.#form;
  }

  /** The selected rows, as in a grid. */
  get selection(): RowSelection {
    return this.list.selection;
  }

  /** The selected records that are loaded. */
  get selectedItems(): T[] {
    return this.grid.selectedItems;
  }

  /** Where `source` is an array: the records as they are now. */
  get items(): readonly T[] | undefined {
    return this.records.items as readonly T[] | undefined;
  }

  /** Whether the form has unsaved changes. */
  get dirty(): boolean {
    return this.editor.dirty;
  }

  /** @internal */
  get listName(): string | undefined {
    return this.labelKey ? this.t(this.labelKey) : this.label;
  }

  /** @internal */
  get isModal(): boolean {
    return !this.layout || this.layout === 'dialog' || this.#phone.matches;
  }

  /** Opens the form for a new record. Says whether it did, since the user may keep unsaved changes instead. */
  async add(values: Partial<T> = {}): Promise<boolean> {
    await this.#require('add');
    return this.editor.open('add', { ...values });
  }

  /** Opens a record for editing, loaded or not. Says whether it did. */
  async edit(key: Key): Promise<boolean> {
    return this.#open('update', key);
  }

  /** Opens a record for reading. Says whether it did. */
  async view(key: Key): Promise<boolean> {
    return this.#open('read', key);
  }

  /** Closes the form, unless the user keeps unsaved changes. Says whether it is closed. */
  close(): Promise<boolean> {
    return this.editor.leave();
  }

  /** Opens the import dialog, for a file if one is given. Resolves to the number of records that were imported. */
  async import(file?: Blob): Promise<number> {
    await this.#require('add');
    return importFromFile(this.#self, file, false);
  }

  /** Reads the rows again, keeping the place, the selection and the form. */
  refresh(): void {
    this.grid.refresh();
  }

  /** Focuses the grid, or the form while that covers it. */
  override focus(options?: FocusOptions): void {
    if (this.isModal && this.editor.session) this.editor.focus();
    else this.grid.focus(options);
  }

  /** @internal */
  caption(name: CrudCaption, params: MessageParams = {}): string {
    const own = this.captions?.[name];
    if (own == null) return this.t(messages[name], params);
    return findMessage(own, params, this.locale) ?? formatMessage(own, params, this.locale);
  }

  /** @internal */
  offers(operation: CrudOperation): boolean {
    return !!this.records.source?.[METHODS[operation]] && (this.operations?.includes(operation) ?? true);
  }

  /** @internal */
  titleOf(record: unknown): string {
    const path = this.records.model?.title;
    const title = path && path !== this.records.keyPath ? readPath(record, path) : undefined;
    return isEmpty(title) ? this.caption('untitled', { key: `${this.records.keyOf(record) ?? ''}` }) : String(title);
  }

  protected override firstUpdated(): void {
    absorbStrayClicks(this.shadowRoot!);
  }

  protected override updated(): void {
    void this.list.redrawWhenSettled();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const before = this.#fault;
    this.#fault = undefined;
    try {
      const change = this.records.update(this.source, this.model);
      if (change === 'newer') this.refresh();
      if (change === 'other') this.link.selectionChanged();
      if (this.link.update() || change === 'other') this.#startOver();
      checkOptions(this.layout, this.operations);
    } catch (thrown) {
      this.#fault = toError(thrown);
      if (this.#fault.message !== before?.message) console.error(this.#fault);
    }
    const operation = this.editor.session?.operation;
    if (changed.has('operations') && operation && !this.offers(operation)) this.editor.close();
    this.#url.start();
    this.list.update();
  }

  protected override render(): TemplateResult {
    const host = this.#self;
    const { grid } = this;
    const isCovered = this.isModal && this.editor.session;
    const fault = this.#fault && html`<div class="alert" part="error" role="alert"><p>${this.#fault.message}</p></div>`;
    const isFiltered = !!this.filter || !!this.search;
    return html`${renderLayout(host, {
      toolbar: html`${this.#toolbar.render()}${fault}${isCovered ? nothing : this.activity.render()}`,
      grid: html`<div class="list ${isFiltered ? '' : 'unfiltered'}" part="list">
        <slot name="grid" @slotchange=${() => this.requestUpdate()}>${grid.slot ? nothing : grid}</slot>
        ${this.link.isWaiting ? html`<p class="placeholder">${this.caption('noMaster')}</p>` : nothing}
      </div>`,
      editor: renderPanel(host),
    })}${renderDialog(host)}`;
  }

  #startOver(): void {
    this.editor.close();
    this.activity.cancel();
    this.activity.clear();
    if (this.hasUpdated) this.list.select();
  }

  async #open(operation: CrudOperation, key: Key): Promise<boolean> {
    if (!isKey(key)) throw new CrosshatchError('invalid', `A record is opened by its key, not ${describeValue(key)}.`);
    await this.#require(operation);
    return this.editor.open(operation, key);
  }

  async #require(operation: CrudOperation): Promise<void> {
    await this.updateComplete;
    if (!this.records.declared) await this.grid.whenSettled();
    const refuse = (why: string): never => {
      throw new CrosshatchError('unsupported', `This <x-crud> cannot ${operation} a record: ${why}.`);
    };
    if (!this.offers(operation))
      refuse(`it needs a source with ${METHODS[operation]}(), and "${operation}" among its operations`);
    if (!this.records.model) refuse('it has no model, and no records to guess one from');
    if (this.link.isWaiting) refuse('nothing is selected in its master');
  }
}

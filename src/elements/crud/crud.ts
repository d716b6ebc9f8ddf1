import type { PropertyValues, TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Key } from '../../base/keys.js';
import { toWords } from '../../core/attributes.js';
import { withPrefixes } from '../../core/define.js';
import { CrosshatchElement } from '../../core/element.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { alertStyles, progressStyles } from '../../core/widget-styles.js';
import type { Filter, Sort } from '../../data/query/query.js';
import type { RowSelection } from '../../data/rows/selection.js';
import { SAVE_TIMEOUT_MS } from '../../data/sources/answer-limit.js';
import type { PartialRepository, Source } from '../../data/sources/source.js';
import type { Model } from '../../model/model.js';
import type { PathHint } from '../../model/path-types.js';
import { conflictStyles } from '../form/conflict-styles.js';
import type { XForm } from '../form/index.js';
import '../grid/index.js';
import type { GridColumns, GridSelectionMode, XGrid } from '../grid/index.js';
import '../split-layout/index.js';
import { absorbStrayClicks } from './editor-view.js';
import type { CrudElement } from './host.js';
import {
  spelledWithAdd,
  type CrudAction,
  type CrudCaptions,
  type CrudFields,
  type CrudLayout,
  type CrudOperation,
} from './options.js';
import { Screen } from './screen.js';
import { crudStyles } from './styles.js';
import { importFromFile } from './transfer.js';

/**
 * A whole screen for one kind of record: a grid, a toolbar and a form.
 *
 * @remarks
 * - `create` is another name for `add` in `operations`, `fields` and `captions`. A new record starts with the values
 *   that `eq` conditions of `baseFilter` fix.
 * - With `read` fields, a row opens for reading first. `delete` fields are shown in place of the usual question.
 * - A changed record stays where it was in the grid until the rows are next read.
 * - Without a `version`, a delete is not checked against other people's changes. Rows of a select-all that were never
 *   loaded are compared only by their number.
 * - A duplicate leaves out keys, versions, files, passwords and read-only fields.
 * - A split layout has no panel until a record is open, unless `captions.nothingOpen` gives it a text.
 * - A bulk edit rounds to the field's scale, leaves empty numbers empty, and does not fire `x-before-save`.
 *
 * @tag x-crud
 * @fires {CustomEvent<CrudSelectionDetail>} x-selection-change - The selection changed.
 * @fires {CustomEvent<CrudOpenDetail<T>>} x-open-change - The form opened, closed, or holds another record or a newer one.
 * @fires {CustomEvent<FieldChangeDetail>} x-field-change - A value in the open form changed.
 * @fires {CustomEvent<CrudBeforeSaveDetail<T>>} x-before-save - A valid record is about to be saved. Cancelable.
 * @fires {CustomEvent<CrudSaveDetail<T>>} x-save - A record was added or updated.
 * @fires {CustomEvent<CrudBeforeDeleteDetail<T>>} x-before-delete - Records are about to be deleted. Cancelable.
 * @fires {CustomEvent<CrudDeleteDetail<T>>} x-delete - Records were deleted.
 * @fires {CustomEvent<CrudBeforeBulkEditDetail<T>>} x-before-bulk-edit - Previewed changes are about to be saved. Cancelable.
 * @fires {CustomEvent<CrudBulkEditDetail<T>>} x-bulk-edit - A bulk edit changed records.
 * @fires {CustomEvent<GridViewDetail>} x-view-change - A named view was opened, saved under a new name or deleted.
 * @fires {CustomEvent<CrudImportDetail>} x-import - Records were imported from a file.
 * @slot toolbar - More controls, after the built-in buttons.
 * @slot grid - An `<x-grid>` of your own.
 * @slot form - An `<x-form>` of your own.
 * @slot details - In the `page` layout, what follows the form, such as the record's children.
 * @csspart toolbar - The bar above the grid.
 * @csspart button - Any button.
 * @csspart add-button - Opens a new record.
 * @csspart edit-button - Opens the selected record.
 * @csspart view-button - Opens the selected record where it cannot be changed.
 * @csspart duplicate-button - Opens a new record that is like the selected one.
 * @csspart delete-button - Deletes the selected records.
 * @csspart bulk-edit-button - Changes a field in all the selected records.
 * @csspart action-button - Runs one of the `actions`.
 * @csspart deleted-records-button - Lists the deleted records.
 * @csspart history - The history beside the form.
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
    conflictStyles,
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
  /** Where the form goes, or a function that arranges the parts. */
  @property() layout: CrudLayout = 'dialog';
  /** The paths to sort by. It follows the user's clicks. */
  @property({ attribute: false }) sort: readonly Sort<PathHint<T>>[] = [];
  /** Which rows to show. It follows the filter row. */
  @property({ attribute: false }) filter?: Filter<PathHint<T>> | null;
  /** A filter that no user can remove. A new record starts with the values that it fixes. */
  @property({ attribute: false }) baseFilter?: Filter<PathHint<T>> | null;
  /** The text in the search box. */
  @property() search = '';
  /** Adds a filter under each column's header. */
  @property({ type: Boolean, attribute: 'filter-row' }) filterRow = false;
  /** Lets users choose each filter's operator in the filter row, relative dates included. */
  @property({ type: Boolean, attribute: 'filter-operators' }) filterOperators = false;
  /** Adds a button that opens a filter builder, and shows the conditions as `filter-chips` does. */
  @property({ type: Boolean, attribute: 'filter-builder' }) filterBuilder = false;
  /** Shows the conditions of `filter` above the rows, as chips that users can remove. */
  @property({ type: Boolean, attribute: 'filter-chips' }) filterChips = false;
  /** Lets users save named views of the list, as a grid's `views` does. The built-in grid then has column menus. */
  @property() views?: string | null;
  /** Keeps the views in place of `localStorage`. */
  @property({ attribute: false }) viewStore?: Source<unknown> | null;
  /** Gives each column's header a menu, as in a grid. */
  @property({ type: Boolean, attribute: 'column-menu' }) columnMenu = false;
  /** Has the page scroll the rows, as in a grid. The form of any built-in layout then opens in a dialog. */
  @property({ type: Boolean, attribute: 'page-scroll', reflect: true }) pageScroll = false;
  /** The most rows in a printout, as in a grid. */
  @property({ type: Number, attribute: 'print-limit' }) printLimit?: number;
  /** Shows each row as a card while the grid is narrower than this many pixels. */
  @property({ type: Number, attribute: 'cards-below' }) cardsBelow?: number;
  /** How many rows a user can select; one unless this is set, or any number with `bulkEdit`. */
  @property({ attribute: 'selection-mode' }) selectionMode?: GridSelectionMode;
  /** The grid's accessible name, and the name of an exported file. */
  @property() label?: string;
  /** The key of a message, to use in place of `label`. */
  @property({ attribute: 'label-key' }) labelKey?: string;
  /** Texts, or keys of messages, in place of the built-in ones. */
  @property({ attribute: false }) captions?: CrudCaptions;
  /** Another `<x-crud>`, or its id. This one then shows the children of its selected record. */
  @property() master?: Element | string | null;
  /** The field that points to the master's record, where the model leaves a doubt. */
  @property({ attribute: 'master-path' }) masterPath?: string;
  /** Keeps the open record, the sort and the filter in the URL. A value is a prefix for the parameters. */
  @property({ attribute: 'url-state' }) urlState?: string | boolean | null;
  /** Adds a button that imports a CSV or XLSX file. */
  @property({ type: Boolean }) importable = false;
  /** Adds "Save and add another" to the form of a new record. */
  @property({ type: Boolean, attribute: 'add-another' }) addAnother = false;
  /** Adds a button that opens a new record with the values of the selected one. */
  @property({ type: Boolean }) duplicable = false;
  /** Adds a button that changes a field in all the selected records. */
  @property({ type: Boolean, attribute: 'bulk-edit' }) bulkEdit = false;
  /** Your own actions on the selected records, each with a button. */
  @property({ attribute: false }) actions?: readonly CrudAction<T>[];
  /** Shows a record's history beside its form, and adds a list of the deleted records, if the source keeps a history. */
  @property({ type: Boolean }) history = false;
  /** Leaves out the export button. */
  @property({ type: Boolean, attribute: 'no-export' }) noExport = false;
  /** Leaves out the search box. */
  @property({ type: Boolean, attribute: 'no-search' }) noSearch = false;
  /** Deletes without asking. */
  @property({ type: Boolean, attribute: 'no-confirm' }) noConfirm = false;
  /** Shows no notification after a save or a delete. */
  @property({ type: Boolean }) quiet = false;
  /** How many milliseconds to wait for the answer to a save or a delete. 0 is no limit. */
  @property({ type: Number, attribute: 'save-timeout' }) saveTimeout = SAVE_TIMEOUT_MS;

  readonly #screen = new Screen(this as unknown as CrudElement);
  #items?: readonly T[] | PartialRepository<T> | null;
  #operations?: readonly CrudOperation[];
  #grid?: XGrid<T>;
  #form?: XForm<T>;

  /** An array's records as they are now. Setting it gives the CRUD an array or a repository, unless `source` has one. */
  @property({ attribute: false })
  get items(): readonly T[] | undefined {
    const { given, items } = this.#screen.records;
    const data = this.source ?? this.#items;
    if (data === given) return items as readonly T[] | undefined;
    return Array.isArray(data) ? (data as readonly T[]) : undefined;
  }

  set items(items: readonly T[] | PartialRepository<T> | null | undefined) {
    this.#items = items;
    // A repository does not show in the getter, by which a change is otherwise noticed.
    this.requestUpdate();
  }

  /** Which of `read`, `add` (or `create`), `update` and `delete` are switched on. All are, unless this is set. */
  @property({ converter: toWords })
  get operations(): readonly CrudOperation[] | undefined {
    return this.#operations;
  }

  set operations(operations: readonly (CrudOperation | 'create')[] | undefined) {
    this.#operations = spelledWithAdd(operations);
  }

  /** The grid: the one in the `grid` slot, or else the built-in one. */
  get grid(): XGrid<T> {
    this.#grid ??= Object.assign(document.createElement('x-grid'), {
      part: 'grid',
      disallowDeselect: true,
      resizable: true,
    });
    return this.querySelector<XGrid<T>>(withPrefixes(':scope > x-grid[slot=grid]:defined')) ?? this.#grid;
  }

  /** The form: the one in the `form` slot, or else the built-in one. */
  get form(): XForm<T> {
    this.#form ??= Object.assign(document.createElement('x-form') as XForm<never>, { part: 'form' }) as XForm<T>;
    return this.querySelector<XForm<T>>(withPrefixes(':scope > x-form[slot=form]:defined')) ?? this.#form;
  }

  /** The selected rows, as in a grid. */
  get selection(): RowSelection {
    return this.#screen.list.selection;
  }

  /** The selected records that are loaded. */
  get selectedItems(): T[] {
    return this.grid.selectedItems;
  }

  /** Whether the form has unsaved changes. */
  get dirty(): boolean {
    return this.#screen.editor.dirty;
  }

  /** Opens the form for a new record. Says whether it did, since the user may keep unsaved changes instead. */
  async add(values: Partial<T> = {}): Promise<boolean> {
    await this.#screen.require('add');
    return this.#screen.opened.forCode(this.#screen.editor.open('add', { ...values }));
  }

  /** Another name for `add()`. */
  create(values?: Partial<T>): Promise<boolean> {
    return this.add(values);
  }

  /** Opens a new record with the values of a stored one, but not its keys or versions. Says whether it did. */
  async duplicate(key: Key): Promise<boolean> {
    return this.#screen.open('add', key);
  }

  /** Opens a record as a double click on its row does: for editing where that is possible. Says whether it did. */
  async open(key: Key): Promise<boolean> {
    await this.#screen.require('read').catch(() => {});
    return this.#screen.open(this.#screen.editor.usualOperation ?? 'read', key);
  }

  /** Opens a record for editing, loaded or not. Says whether it did. */
  async edit(key: Key): Promise<boolean> {
    return this.#screen.open('update', key);
  }

  /** Opens a record for reading. Says whether it did. */
  async view(key: Key): Promise<boolean> {
    return this.#screen.open('read', key);
  }

  /** Closes the form, unless the user keeps unsaved changes. Says whether it is closed. */
  close(): Promise<boolean> {
    return this.#screen.opened.forCode(this.#screen.editor.leave());
  }

  /** Opens the import dialog, for a file if one is given. Resolves to the number of records that were imported. */
  async import(file?: Blob): Promise<number> {
    await this.#screen.require('add');
    return importFromFile(this.#screen, file, false);
  }

  /** Reads the rows again, keeping the place, the selection and the form. */
  refresh(): void {
    this.grid.refresh();
  }

  /** Focuses the grid, or the form while that covers it. */
  override focus(options?: FocusOptions): void {
    if (this.#screen.isCovered) this.#screen.editor.focus();
    else this.grid.focus(options);
  }

  protected override firstUpdated(): void {
    absorbStrayClicks(this.shadowRoot!);
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.#screen.update(this.source ?? this.#items, this.model);
    if (changed.has('operations')) this.#screen.operationsChanged();
  }

  protected override updated(): void {
    void this.#screen.list.redrawWhenSettled();
  }

  // A form in a split layout can take the focus only once its pane is shown.
  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.renderRoot.querySelector('x-split-layout')?.updateComplete;
    return !this.isUpdatePending;
  }

  protected override render(): TemplateResult {
    return this.#screen.render();
  }
}

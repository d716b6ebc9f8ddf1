import { html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { CrosshatchError, describeValue, toError, type FieldErrors } from '../../base/errors.js';
import { yieldToPage } from '../../base/slices.js';
import { toWords } from '../../core/attributes.js';
import { CrosshatchElement } from '../../core/element.js';
import type { EventDetail } from '../../core/events.js';
import type { Content } from '../../core/renderer.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { alertStyles } from '../../core/widget-styles.js';
import { SAVE_TIMEOUT_MS } from '../../data/sources/answer-limit.js';
import type { Source, UpdateOptions } from '../../data/sources/source.js';
import type { Model, RecordRule } from '../../model/model.js';
import type { PathHint } from '../../model/path-types.js';
import { BindingsController } from './bindings-controller.js';
import { CommitController } from './commit-controller.js';
import { conflictStyles } from './conflict-styles.js';
import type { TypedConverter } from './converters.js';
import { FieldChanges } from './field-changes.js';
import type { FieldTypeElements, FormEntry } from './field-elements.js';
import { FieldQueue } from './field-queue.js';
import { renderButtons, renderNotice, renderShutOut, renderSummary } from './form-frame.js';
import { FormGuard } from './form-guard.js';
import { FormLayout } from './form-layout.js';
import { FormRights } from './form-rights.js';
import { FormState } from './form-state.js';
import { findFormType, unknownFormType, type FormType } from './form-types.js';
import { defaultEntries } from './entries.js';
import { FormView } from './form-view.js';
import { bindChildren } from './hand-written.js';
import { RecordFollower } from './record-follower.js';
import { formStyles, layoutStyles } from './styles.js';
import { listenForSubmit } from './submit-gestures.js';

/** More new fields than this are made a few at a time, so that the page goes on answering. */
const MOST_AT_ONCE = 40;

export interface FormRecordDetail<T = Record<string, unknown>> extends EventDetail {
  value: T;
}

export interface FormCommitDetail<T = Record<string, unknown>> extends EventDetail {
  value: T;
  changes: Partial<T>;
}

/**
 * Edits a copy of a record. It builds its fields from a model, or binds its children by `name`.
 *
 * @remarks
 * - A record without a key is new, and starts from the model's defaults. Set `creating` where that guess is wrong.
 * - A large form makes its fields a few at a time; `updateComplete` waits for them all. A list of over 50 rows scrolls
 *   and draws only the rows near the view, so `onCreate` runs again for a row that comes back.
 * - After a save without an answer, the next `changes` include every field that it may have changed. If a new record
 *   was edited meanwhile, `save` is called twice: with the first values, and then with the changes.
 * - A server's errors do not hold up the next commit. An `AbortError` from `save` shows nothing.
 * - `x-field-change` also fires for a field that another empties or fills, but not for a computed one.
 *
 * @tag x-form
 * @fires {CustomEvent<FormCommitDetail>} x-commit - A valid value was handed over.
 * @fires {CustomEvent<FieldChangeDetail>} x-field-change - A value of the draft changed, other than a computed one.
 * @fires {CustomEvent<FormRecordDetail>} x-record-change - `value` is now a newer copy from a live source.
 * @slot - Hand-written fields, which take the place of the generated ones.
 * @slot actions - Buttons below the fields. A submit button commits, and a reset button discards.
 * @csspart summary - The errors that belong to no field on the screen.
 * @csspart notice - Says that someone else has changed or deleted the record.
 * @csspart conflict - The choice between the user's values and someone else's.
 * @csspart columns - A grid of fields.
 * @csspart field - Each generated field element.
 * @csspart section - A section, an object or a list.
 * @csspart heading - The heading of a section.
 * @csspart table - The table of a list.
 * @csspart error - The error of a list, of an object, or of a cell.
 * @csspart add-button - Adds a row to a list.
 * @csspart remove-button - Removes a row from a list.
 * @csspart move-button - The handle that moves a row.
 * @csspart totals - The totals row of a list.
 * @csspart total - One figure in the totals row.
 * @csspart tabs - A strip of tabs.
 * @csspart tab - One tab.
 * @csspart steps - The list of steps above their fields.
 * @csspart step - One step in that list.
 * @csspart back-button - Goes to the step before.
 * @csspart next-button - Checks a step, and goes to the next.
 * @csspart fold-button - Folds and unfolds a panel.
 * @csspart error-mark - Marks a tab, step or panel that has an error.
 * @csspart actions - The row of buttons.
 * @cssprop --x-form-gap - The space between fields.
 * @cssprop --x-form-list-height - The height at which a list of more than 50 rows scrolls.
 */
export class XForm<T = Record<string, unknown>> extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    textStyles,
    buttonStyles,
    alertStyles,
    layoutStyles,
    conflictStyles,
    formStyles,
  ];

  /** Gives the model if none is set, the choices of reference fields through `related()`, and what the user may do. */
  @property({ attribute: false }) source?: Source<unknown>;

  /** The fields to show, in order: paths, options and sections. The attribute takes paths. */
  @property({ converter: (paths) => toWords(paths || null) }) fields?: readonly FormEntry<PathHint<T>>[];

  /** The form type: `simple` for one record, `list` for an array of them, or a registered name. */
  @property() type = 'simple';

  /** The most columns to use, up to 4. A narrow form uses fewer. */
  @property({ type: Number }) columns = 2;

  /** Shows the values and allows no change. */
  @property({ type: Boolean, attribute: 'readonly', reflect: true }) readOnly = false;

  /** Shows Save and Discard buttons. */
  @property({ type: Boolean }) buttons = false;

  /** Lets the user move the rows of each list whose entry does not say otherwise. */
  @property({ type: Boolean }) reorderable = false;

  /** Has Enter go to the next field, and add a row after the last, in each list whose entry does not say otherwise. */
  @property({ type: Boolean, attribute: 'quick-entry' }) quickEntry = false;

  /** Lets the user leave the page without a question, for a form whose edits are not meant to be saved. */
  @property({ type: Boolean, attribute: 'no-guard' }) noGuard = false;

  /** Whether the record is new. Unless this is set, a record without a key is. */
  @property({ type: Boolean }) creating?: boolean;

  /** Rules across fields, or Standard Schemas, that run after the model's own. */
  @property({ attribute: false }) rules?: RecordRule<T> | readonly RecordRule<T>[];

  /** Stores a commit, and may give the record as stored. If it throws, the form shows why and keeps the edits. */
  @property({ attribute: false }) save?: (
    value: T,
    changes: Partial<T>,
    options?: UpdateOptions<T>,
  ) => T | void | Promise<T | void>;

  /** How many milliseconds to wait for `save`. 0 is no limit. */
  @property({ type: Number, attribute: 'save-timeout' }) saveTimeout = SAVE_TIMEOUT_MS;

  /** The elements for types of field, in this form alone. */
  @property({ attribute: false }) fieldTypes?: FieldTypeElements;

  /** Converters for this form alone. */
  @property({ attribute: false }) converters?: readonly TypedConverter[];

  /** Form types for this form alone. */
  @property({ attribute: false }) formTypes?: Readonly<Record<string, FormType>>;

  readonly #state: FormState = new FormState(() => ({
    model: this.model,
    rules: [this.rules ?? []].flat(),
    many: !!findFormType(this.type, this.formTypes)?.many,
    creating: this.creating,
    hasSource: !!this.source,
    rights: this.#rights,
  }));
  readonly #rights: FormRights = new FormRights(this, () => this.#state.isNew);
  readonly #bindings = new BindingsController(this, this.#state, (path) => this.#fieldLeft(path));
  readonly #layout: FormLayout = new FormLayout({
    form: this,
    state: this.#state,
    bindings: this.#bindings,
    flush: () => this.#flush(),
    passes: (paths) => this.#commits.passes(paths),
  });
  readonly #commits = new CommitController(this, this.#state, this.#layout);
  readonly #follower = new RecordFollower(this, this.#state, this.#commits);
  // A whole render frees the room that was kept. A field that could not be made fails again in it, and it says why.
  readonly #queue = new FieldQueue(() => this.#renderAll());
  #model?: Model<unknown>;
  /** Why the fields cannot be built. */
  #fault?: Error;
  #isFlushing = false;

  constructor() {
    super();
    listenForSubmit(this);
    new FieldChanges(this, this.#state, this.#bindings);
    new FormGuard(this, this.#commits);
  }

  /** The description of the record; the source's unless set. */
  @property({ attribute: false })
  set model(model: Model<unknown> | undefined) {
    this.#model = model;
  }
  get model(): Model<unknown> | undefined {
    return this.#model ?? this.source?.model;
  }

  /** The record as it was given or last committed. It is never changed. Setting another one drops the edits. */
  @property({ attribute: false })
  set value(value: T | null | undefined) {
    if (value === this.value || this.#follower.hasReplaced(value)) return;
    if (value != null && typeof value !== 'object') {
      throw new CrosshatchError('invalid', `The value of a form must be a record, not ${describeValue(value)}.`);
    }
    const early = this.hasUpdated ? {} : this.errors;
    this.#state.reset(value);
    this.#state.refuse(early);
  }
  get value(): T | null | undefined {
    return this.#state.value as T;
  }

  /** The errors on show, by path. Set it to a server's errors: each stays until its field changes. */
  @property({ attribute: false })
  set errors(errors: FieldErrors | undefined) {
    this.#state.refuse(errors ?? {});
  }
  get errors(): FieldErrors {
    return this.#state.errors;
  }

  /** The value with the edits so far, valid or not. */
  get draft(): T {
    return this.#state.draft as T;
  }

  /** What to send to a source: the changed fields of a stored record, or the writable fields of a new one. */
  get changes(): Partial<T> {
    return this.#state.changes as Partial<T>;
  }

  /** Whether there are edits that were neither committed nor discarded. */
  get dirty(): boolean {
    return this.#state.dirty;
  }

  /** Checks the draft and shows every error. Gives them by path; none means that all is well. */
  validate(): Promise<FieldErrors> {
    return this.#commits.validate();
  }

  /** Validates, saves, and gives the new value. If that fails it gives `undefined`, and focuses the first error. */
  commit(): Promise<T | undefined> {
    return this.#commits.commit(false) as Promise<T | undefined>;
  }

  /** Commits as a submit button does: not while read-only, and with `fromUser` in `x-commit`. */
  requestSubmit(): void {
    if (!this.#isReadOnly && !this.#fault) void this.#commits.commit(true);
  }

  /** Drops the edits and the errors. */
  discard(): void {
    this.#commits.discard();
    this.requestUpdate();
  }

  /** Changes one value of the draft, as if it had been typed. */
  setValue(path: string, value: unknown): void {
    this.#state.set(path, value);
    this.requestUpdate();
  }

  /** Appends a row to the list at `path`. In a form of several records, the path is `''`. */
  addRow(path: string, values?: object): void {
    this.#state.addRow(path, values);
    this.requestUpdate();
  }

  /** Removes a row from the list at `path`. */
  removeRow(path: string, index: number): void {
    this.#state.removeRow(path, index);
    if (!path) this.#commits.forgetOutcome();
    this.#bindings.rowRemoved(path, index);
    this.#layout.lists.rowRemoved(path, index);
    this.requestUpdate();
  }

  /** Moves a row of the list at `path`, so that its position becomes `to`. */
  moveRow(path: string, from: number, to: number): void {
    this.#state.moveRow(path, from, to);
    if (!path) this.#commits.forgetOutcome();
    this.#bindings.rowMoved(path, from, to);
    this.#layout.lists.rowMoved(path, from, to);
    this.requestUpdate();
  }

  /** The element of the field at `path`, or the first one inside it. */
  fieldElement(path: string): HTMLElement | undefined {
    return this.#layout.fieldAt(path)?.element;
  }

  /** Focuses the first field that can be edited. */
  override focus(): void {
    if (this.renderRoot) this.performUpdate();
    void this.#rights.pending?.then(() => this.focus());
    while (this.#queue.fillNext()) {
      if (this.#bindings.firstEditable('')) break;
    }
    if (this.#fault) throw this.#fault;
    this.#layout.focusFirst();
  }

  protected override scheduleUpdate(): void | Promise<unknown> {
    // Even with gaps for its fields, the first render of a large model is work enough for a task of its own.
    const isLarge = !this.hasUpdated && Object.keys(this.model?.fields ?? {}).length > MOST_AT_ONCE;
    return isLarge ? yieldToPage().then(() => super.scheduleUpdate()) : super.scheduleUpdate();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    let isDone = await super.getUpdateComplete();
    while (this.#rights.pending) isDone = await this.#rights.pending.then(() => super.getUpdateComplete());
    while (this.#queue.running) isDone = await this.#queue.running.then(() => super.getUpdateComplete());
    return isDone;
  }

  protected override render(): TemplateResult {
    const [fields, problems] = this.#renderFields();
    const { isShutOut, current } = this.#rights;
    return html`
      ${renderSummary(this, this.#commits, problems)} ${renderNotice(this, this.#follower.notice)}
      ${isShutOut ? renderShutOut(this, () => current.refresh()) : nothing}
      <div class="fields" .style=${`--_columns:${Math.max(1, Math.trunc(this.columns) || 2)}`}>
        <slot></slot>${fields}
      </div>
      <div class="actions" part="actions">
        ${this.buttons && !this.#isReadOnly && !isShutOut ? renderButtons(this, this.#commits) : nothing}<slot
          name="actions"
        ></slot>
      </div>
    `;
  }

  get #isReadOnly(): boolean {
    return this.readOnly || this.#rights.isRefused;
  }

  /** Brings the fields up to date with the properties, and throws if they cannot be built. */
  #flush(): void {
    if (this.isUpdatePending || this.#queue.length > 0) this.#renderAll();
    if (this.#fault) throw this.#fault;
  }

  #fieldLeft(path: string): void {
    this.#state.visit(path);
    if (!this.readOnly) void this.#commits.check();
  }

  #renderAll(): void {
    this.requestUpdate();
    this.#isFlushing = true;
    if (this.renderRoot) this.performUpdate();
    this.#isFlushing = false;
  }

  /** The fields, and the problems that have no place among them. */
  #renderFields(): [Content, string[]] {
    const before = this.#fault;
    this.#fault = undefined;
    try {
      if (this.#isFlushing || before) return this.#layOut();
      // Only a render can tell how many fields are new.
      const withGaps = this.#layOut(this.#queue);
      const newFields = this.#queue.length;
      if (newFields > MOST_AT_ONCE) this.#queue.start();
      else if (newFields > 0) return this.#layOut();
      return withGaps;
    } catch (thrown) {
      this.#queue.clear();
      this.#fault = toError(thrown);
      if (this.#fault.message !== before?.message) console.error(this.#fault);
      return [undefined, [this.#fault.message]];
    }
  }

  #layOut(queue?: FieldQueue): [Content, string[]] {
    const { model, draft } = this;
    const view = new FormView(this, this.#state, this.#bindings, this.#layout, this.#rights, queue);
    this.#layout.beginRender();
    this.#queue.clear();
    const fields = this.#bindings.collect(() => {
      const type = findFormType(this.type, this.formTypes) ?? unknownFormType(this.type);
      if (bindChildren(this, view, this.fields ?? []) || !model || !this.#rights.current.known) return;
      return type.render({
        model,
        draft,
        entries: this.fields ?? defaultEntries(model),
        field: (entry) => view.field(entry),
        columns: (entries) => view.columns(entries),
        table: (entries) => view.table(entries),
      });
    });
    return [fields, view.unplacedErrors];
  }
}

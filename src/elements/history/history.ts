import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { toError, type CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { announce } from '../../core/announce.js';
import { CrosshatchElement } from '../../core/element.js';
import { emit, type EventDetail } from '../../core/events.js';
import { alertIcon } from '../../core/icons.js';
import { askPermission, type BeforeEventDetail } from '../../core/permission.js';
import { RightsController } from '../../core/rights-controller.js';
import { SourceFollower } from '../../core/source-follower.js';
import { buttonStyles, textStyles } from '../../core/styles.js';
import { ValueTexts } from '../../core/value-texts.js';
import { alertStyles, progressStyles } from '../../core/widget-styles.js';
import type { HistoryEntry } from '../../data/history/entries.js';
import { isRestorable, restorableValue, restorableValues } from '../../data/history/snapshots.js';
import { isUnknownOutcome, newRequestKey } from '../../data/sources/outcomes.js';
import type { PartialRepository } from '../../data/sources/source.js';
import { describeError } from '../../i18n/describe-error.js';
import { fieldLabel } from '../../i18n/labels.js';
import type { Model } from '../../model/model.js';
import type { XForm } from '../form/index.js';
import { renderEntry, titleOf, type EntryView } from './entry-view.js';
import { messages } from './messages.js';
import { HistoryPages } from './pages.js';
import { historyStyles } from './styles.js';

type Values = Record<string, unknown>;

export interface HistoryRestoreDetail extends EventDetail {
  /** Before it is restored, the values to create it with; afterwards, the record as it was stored. */
  record: Values;
}

export type HistoryBeforeRestoreDetail = HistoryRestoreDetail & BeforeEventDetail;

/**
 * Shows who changed a record and when, or lists the deleted records, with a way to restore a value or a record.
 *
 * @remarks
 * A restored record keeps its key if users may give keys, and otherwise gets a new one. It leaves the list of deleted
 * records once a record is created with that key or, where the source makes keys, with the same values.
 *
 * @tag x-history
 * @fires {CustomEvent<HistoryBeforeRestoreDetail>} x-before-restore - A deleted record is about to be created again. Cancelable.
 * @fires {CustomEvent<HistoryRestoreDetail>} x-restore - A deleted record was created again.
 * @csspart entry - One write.
 * @csspart restore-button - Restores a value or a deleted record.
 * @csspart more-button - Reads earlier entries.
 * @csspart error - The notice of a failure.
 */
export class XHistory extends CrosshatchElement {
  static override styles = [
    CrosshatchElement.styles,
    textStyles,
    buttonStyles,
    alertStyles,
    progressStyles,
    historyStyles,
  ];

  /** A source that has a model and a `history`. */
  @property({ attribute: false }) source?: PartialRepository<unknown> | null;
  /** The key of the record to show. */
  @property({ attribute: 'record-key' }) recordKey?: Key | null;
  /** Lists the deleted records instead. */
  @property({ type: Boolean }) deleted = false;
  /** The form that has the record open. A restored value goes into it as an edit, and its saves are shown. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- A form of any record will do.
  @property({ attribute: false }) form?: XForm<any> | null;
  /** Offers to restore nothing. */
  @property({ type: Boolean, attribute: 'readonly' }) readOnly = false;

  @state() private restoreFailure?: Error;

  readonly #rights = new RightsController(this, () => this.source);
  #pages?: HistoryPages;
  #texts?: ValueTexts;
  #listening?: AbortController;
  #isRestoring = false;
  /** By entry: the key of a restore whose answer was lost, so that a second try creates no second record. */
  readonly #requestKeys = new Map<string, string>();

  constructor() {
    super();
    new SourceFollower(
      this,
      () => [this.source],
      ({ keys }) => {
        if (this.deleted || !keys || keys.map(String).includes(String(this.recordKey))) this.refresh();
      },
    );
  }

  /** Reads the newest entries again. */
  refresh(): void {
    void this.#pages?.reload();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#followForm();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('form')) this.#followForm();
    if (changed.has('source')) this.#texts = this.#textsOfSource();
    if (['source', 'recordKey', 'deleted'].some((name) => changed.has(name))) this.#startOver();
  }

  protected override render(): TemplateResult | typeof nothing {
    const pages = this.#pages;
    if (!pages) return nothing;
    const view = this.#view;
    const items = repeat(
      pages.entries,
      ({ id }) => id,
      (entry) => renderEntry(view, entry),
    );
    const { restoreFailure } = this;
    return html`${restoreFailure && this.#renderAlert(this.t(messages.saveFailed, { reason: describeError(restoreFailure, this.locale) }))}
    ${
      pages.entries.length > 0
        ? html`<ol aria-label=${this.t(messages.heading)}>
            ${items}
          </ol>`
        : nothing
    }
    ${this.#renderEnd(pages)}`;
  }

  get #model(): Model<unknown> {
    return this.source!.model!;
  }

  get #canCreate(): boolean {
    return !!this.source!.create && !this.readOnly && this.#rights.current.may('create');
  }

  get #view(): EntryView {
    return {
      model: this.#model,
      locale: this.locale,
      texts: this.#texts!,
      listsDeleted: this.deleted,
      valueRestorer: (name, value) => (this.#canRestore(name) ? () => this.#restoreValue(name, value) : undefined),
      recordRestorer: (entry) => (this.#canCreate ? () => void this.#restoreRecord(entry) : undefined),
    };
  }

  #startOver(): void {
    const { source, recordKey, deleted } = this;
    const query = deleted ? { deleted } : { key: recordKey! };
    const isAsked = source?.model && (deleted || recordKey != null);
    this.#pages?.stop();
    this.#pages = isAsked ? new HistoryPages(source, query, () => this.requestUpdate()) : undefined;
    this.restoreFailure = undefined;
    void this.#pages?.loadMore();
  }

  #textsOfSource(): ValueTexts {
    const localeNow = (): string => this.locale;
    const host = {
      source: this.source,
      model: this.source?.model,
      get locale() {
        return localeNow();
      },
    };
    return new ValueTexts(host, () => this.requestUpdate());
  }

  #followForm(): void {
    this.#listening?.abort();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    if (!this.isConnected || !this.form) return;
    this.form.addEventListener('x-commit', () => this.refresh(), { signal });
    // Which values can be restored depends on the fields that it shows.
    const redraw = (): void => void this.form?.updateComplete.then(() => this.requestUpdate());
    this.form.addEventListener('x-field-change', redraw, { signal });
    redraw();
  }

  #renderAlert(text: string): TemplateResult {
    return html`<div class="alert" part="error" role="alert">
      ${alertIcon()}
      <p>${text}</p>
    </div>`;
  }

  #renderEnd({ entries, failure, isLoading, hasMore }: HistoryPages): TemplateResult | typeof nothing {
    const note = (message: string): TemplateResult => html`<p class="muted">${this.t(message)}</p>`;
    const code = (failure as CrosshatchError | undefined)?.code;
    if (code === 'unsupported') return note(messages.notKept);
    if (code === 'not-found' && !this.deleted) return note(messages.gone);
    if (isLoading && entries.length === 0) return html`<progress aria-label=${this.t(messages.heading)}></progress>`;
    if (!hasMore) return entries.length > 0 ? nothing : note(this.deleted ? messages.noneDeleted : messages.none);
    return html`${failure && this.#renderAlert(this.t(messages.failed, { reason: describeError(failure, this.locale) }))}
      <button class="button more" part="more-button" aria-busy=${isLoading} @click=${() => this.#showMore()}>
        ${this.t(failure ? messages.retry : messages.more)}
      </button>`;
  }

  async #showMore(): Promise<void> {
    const pages = this.#pages!;
    const firstNew = pages.entries.length;
    await pages.loadMore();
    await this.#focusEntry(firstNew);
  }

  /** The button that was pressed may be gone. */
  async #focusEntry(index: number): Promise<void> {
    await this.updateComplete;
    this.renderRoot.querySelectorAll('li')[index]?.focus();
  }

  /** Only what the user could type: a field that the form shows, and has not locked. */
  #canRestore(name: string): boolean {
    const { form } = this;
    if (!form || form.readOnly || this.readOnly || !isRestorable(this.#model.fields[name], this.#model)) return false;
    if (this.#rights.current.locks(name)) return false;
    const element = form.fieldElement(name) as { readOnly?: boolean; disabled?: boolean } | undefined;
    // A list without rows has no element, and the first cell of one with rows may be locked alone.
    return this.#model.fields[name].type === 'list' || (!!element && !element.readOnly && !element.disabled);
  }

  #restoreValue(name: string, value: unknown): void {
    const form = this.form!;
    const field = this.#model.fields[name];
    form.setValue(name, restorableValue(field, value, readPath(form.value, name)));
    form.fieldElement(name)?.focus();
    announce(this, this.t(messages.restoredValue, { field: fieldLabel(this.#model, name, this.locale) }));
  }

  async #restoreRecord(entry: HistoryEntry): Promise<void> {
    if (this.#isRestoring) return;
    this.#isRestoring = true;
    this.restoreFailure = undefined;
    const blanks = Object.fromEntries(Object.keys(this.#model.defaults()).map((name) => [name, null]));
    const values = Object.entries(restorableValues(this.#model, { ...blanks, ...entry.before }));
    const record = Object.fromEntries(values.filter(([name]) => !this.#rights.current.locks(name, 'create')));
    try {
      if (await askPermission(this, 'x-before-restore', { record, fromUser: true })) await this.#create(entry, record);
    } catch (error) {
      if (!isUnknownOutcome(error)) this.#requestKeys.delete(entry.id);
      this.restoreFailure = toError(error);
    }
    this.#isRestoring = false;
  }

  async #create(entry: HistoryEntry, values: Values): Promise<void> {
    const pages = this.#pages!;
    const done = this.t(messages.restored, { title: titleOf(this.#view, entry.before) });
    const requestKey = this.#requestKeys.get(entry.id) ?? newRequestKey();
    this.#requestKeys.set(entry.id, requestKey);
    const record = (await this.source!.create!(values, { requestKey })) as Values;
    const place = pages.entries.indexOf(entry);
    pages.entries = pages.entries.filter((other) => other !== entry);
    this.requestUpdate();
    announce(this, done);
    emit(this, 'x-restore', { record, fromUser: true });
    await this.#focusEntry(Math.min(place, pages.entries.length - 1));
  }
}

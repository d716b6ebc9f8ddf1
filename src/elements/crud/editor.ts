import type { ReactiveController } from 'lit';
import type { Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import { emit } from '../../core/events.js';
import { UnsavedGuard, type Unsaved } from '../../core/unsaved.js';
import type { FieldChangeDetail } from '../form/index.js';
import { codeOf, reasonOf, type Activity } from './activity.js';
import type { CrudHost } from './host.js';
import type { List } from './list.js';
import type { MasterLink } from './master-link.js';
import { entriesFor, looksOf, ownList, usualEntries, type CrudOperation, type Values } from './options.js';
import { writing } from './parts.js';
import type { Saver } from './saver.js';
import type { Session } from './session.js';

export interface EditorHost extends CrudHost {
  readonly list: List;
  readonly link: MasterLink;
  readonly activity: Activity;
}

/** Opens records in a CRUD's form, and guards what is typed there. */
export class Editor implements ReactiveController {
  session?: Session;

  readonly #host: EditorHost;
  #saver?: Saver;
  /** What the form's fields were last chosen from, and how they looked. */
  #chosen?: { fields: unknown; looks: unknown; draft: unknown };
  /** The newest request to open a record, which overtakes earlier ones. */
  #request?: { key?: Key };
  #question?: Promise<boolean>;

  constructor(host: EditorHost) {
    this.#host = host;
    host.element.addController(this);
    new UnsavedGuard(host.element, this);
  }

  get dirty(): boolean {
    return !!this.session?.form.dirty;
  }

  /** The key of the record that is open, or on its way. */
  get key(): Key | undefined {
    return (this.#request ?? this.session)?.key;
  }

  /** How a row opens when nobody says otherwise. */
  get usualOperation(): CrudOperation | undefined {
    const host = this.#host;
    const order = ownList(host.element.fields, 'read') ? (['read', 'update'] as const) : (['update', 'read'] as const);
    return order.find((operation) => host.offers(operation));
  }

  hostUpdate(): void {
    if (this.session) this.#chooseFields(this.session);
  }

  discard(): void {
    this.session?.form.discard();
  }

  /** Asks before the edits of `editors` are dropped, if they have any. Questions that overlap share one answer. */
  async mayDiscard(editors: readonly Unsaved[] = [this]): Promise<boolean> {
    const host = this.#host;
    if (!editors.some(({ dirty }) => dirty)) return true;
    this.#question ??= writing
      .current!.confirmDialog(host.caption('discardWarning'), {
        heading: host.caption('discardHeading'),
        confirmLabel: host.caption('discard'),
        cancelLabel: host.caption('keepEditing'),
        danger: true,
        near: host.element,
      })
      .finally(() => {
        this.#question = undefined;
      });
    const agreed = await this.#question;
    if (agreed) for (const editor of editors) editor.discard();
    return agreed;
  }

  /** Opens the record with a key, or with `add` a new one with some values or like that record. Says whether it did. */
  async open(operation: CrudOperation, target: Key | Values, focus = true): Promise<boolean> {
    const host = this.#host;
    const key = typeof target === 'object' ? undefined : target;
    const request = { key: operation === 'add' ? undefined : key };
    this.#request = request;
    const isWanted = (): boolean => this.#request === request;
    try {
      const reading = key === undefined ? undefined : this.#readWithRights(key);
      if (!writing.current) await Promise.all([writing.load(), reading]);
      const given = reading ? await reading : (target as Values);
      const record = operation === 'add' ? this.#newRecord(given, key !== undefined) : given;
      const isOtherRow = operation === 'add' || key !== host.list.onlyKey;
      if (!isWanted()) return false;
      const agreed = await this.mayDiscard(isOtherRow ? host.link.editors : [this]);
      if (!agreed || !isWanted()) return false;
      const isRefused = (operation === 'update' || operation === 'delete') && !host.rights.mayWrite(operation, key!);
      this.#start(isRefused ? 'read' : operation, record);
      if (focus) await host.element.updateComplete.then(() => this.focus());
      return true;
    } catch (error) {
      const retry = codeOf(error) === 'not-found' ? undefined : () => this.open(operation, target);
      if (isWanted()) host.activity.report(() => host.caption('openFailed', { reason: reasonOf(host, error) }), retry);
      return false;
    } finally {
      if (isWanted()) this.#request = undefined;
    }
  }

  async saveAndAddAnother(): Promise<void> {
    const session = this.session!;
    session.addsAnother = true;
    session.form.requestSubmit();
    // This joins the commit that has just begun. A form that cannot commit at all shows why by itself.
    await session.form.commit().catch(() => {});
    session.addsAnother = false;
  }

  async leave(): Promise<boolean> {
    const { session } = this;
    if (!(await this.mayDiscard())) return false;
    if (this.session === session) this.close();
    return true;
  }

  /** Closes the form, whatever is in it. */
  close(): void {
    const host = this.#host;
    const { session } = this;
    this.session = undefined;
    this.#request = undefined;
    host.requestUpdate();
    if (!session) return;
    const hadFocus = !!host.element.shadowRoot?.querySelector('.editor:focus-within, x-dialog[open]');
    session.form.discard();
    this.#giveUp(session);
    // A dialog gives the focus back itself, unless what had it is gone or disabled.
    if (hadFocus) void host.element.updateComplete.then(() => setTimeout(() => this.#refocus()));
  }

  focus(): void {
    const { session } = this;
    if (!session) return;
    const { shadowRoot } = this.#host.element;
    const { layout } = this.#host;
    // A stored record's page is read from its top, and brings up no keyboard on a phone.
    if (layout === 'page' && session.key !== undefined) shadowRoot!.getElementById('heading')?.focus();
    else if (session.form.readOnly) shadowRoot!.querySelector<HTMLElement>('.dismiss')?.focus();
    else session.form.focus();
  }

  /** The list must show what became of a save that got no answer. */
  #giveUp(session?: Session): void {
    if (session?.saver.isUnsure) this.#host.list.grid.refresh();
  }

  #refocus(): void {
    const { element } = this.#host;
    const isLost = document.activeElement === document.body && !element.matches(':focus-within');
    if (isLost) element.focus({ preventScroll: true });
  }

  #newRecord(given: Values, isStored = false): Values {
    const { link, records, rights } = this.#host;
    if (!isStored) return { ...link.presets, ...given };
    const copied = Object.entries(writing.current!.duplicateOf(records.model!, given));
    return { ...link.presets, ...Object.fromEntries(copied.filter(([name]) => !rights.excludes(name, 'create'))) };
  }

  async #readWithRights(key: Key): Promise<Values> {
    const asking = this.#host.rights.askAbout([key]);
    const record = await this.#read(key);
    await asking;
    return record;
  }

  async #read(key: Key): Promise<Values> {
    const { records, list } = this.#host;
    const loaded = list.grid.getItem(key);
    if (loaded && !records.source?.get) return loaded;
    try {
      const record = await records.read(key);
      if (loaded && !isSame(record, loaded)) list.grid.refreshItem(record);
      return record;
    } catch (error) {
      if (codeOf(error) === 'not-found') list.grid.refresh();
      if (loaded && codeOf(error) === 'unavailable') return loaded;
      throw error;
    }
  }

  #start(operation: CrudOperation, record: Values): void {
    const host = this.#host;
    const { records } = host;
    const { RecordSaver, Saver } = writing.current!;
    const { form } = host.element;
    // The application may have asked for the form before its code was here.
    customElements.upgrade(form);
    this.#saver ??= new Saver(host, (session) => session === this.session);
    const creating = operation === 'add';
    const saver = new RecordSaver(() => host.element.saveTimeout);
    const session: Session = { operation, form, saver, key: creating ? undefined : records.keyOf(record) };
    form.source = records.source;
    if (records.declared ?? !form.model) form.model = records.model;
    form.creating = creating;
    form.readOnly = operation === 'read' || operation === 'delete';
    form.value = { ...record };
    // The time limit is for the source, and not for a listener that holds `x-before-save`.
    form.saveTimeout = 0;
    form.save = (draft, changes) => this.#saver!.save(session, draft, changes);
    form.addEventListener('x-commit', this.#committed);
    form.addEventListener('x-field-change', this.#fieldChanged);
    form.addEventListener('x-record-change', this.#recordChanged);
    if (!this.session && !creating && !host.isModal) void host.list.keepInView(session.key!);
    this.#giveUp(this.session);
    this.session = session;
    this.#chosen = undefined;
    host.activity.clear();
    host.list.select(session.key);
  }

  /** A function makes new entries each time, so the form is given them only if they look different or the draft is. */
  #chooseFields({ form, operation }: Session): void {
    const { link } = this.#host;
    const { fields } = this.#host.element;
    const isOwnForm = form.slot === 'form';
    if (isOwnForm && !fields) return;
    const usual = form.model && usualEntries(form.model).filter((name) => name !== link.path);
    const entries = entriesFor(fields, operation, form.draft) ?? usual;
    const looks = looksOf(entries ?? []);
    const chosen = this.#chosen;
    const { draft } = form;
    this.#chosen = { fields, looks, draft };
    if (!chosen || chosen.fields !== fields || !isSame(chosen.looks, looks)) form.fields = entries;
    else if (chosen.draft !== draft && !isSame(form.fields, entries)) form.fields = entries;
  }

  /** The heading has the record's title. */
  readonly #recordChanged = (): void => this.#host.requestUpdate();

  readonly #fieldChanged = ({ target, detail }: CustomEventInit<FieldChangeDetail> & Event): void => {
    if (target !== this.session?.form) return;
    this.#host.requestUpdate();
    emit(this.#host.element, 'x-field-change', detail!);
  };

  readonly #committed = ({ target, detail }: CustomEventInit<{ value: Values }> & Event): void => {
    const host = this.#host;
    const { session } = this;
    if (!session || session.form !== target || session.form.value !== detail!.value) return;
    if (session.addsAnother && !this.dirty) {
      this.#start('add', this.#newRecord({}));
      void host.element.updateComplete.then(() => this.focus());
      return;
    }
    const key = host.records.keyOf(detail!.value);
    const staysOpen = key != null && host.offers('update') && (!host.isModal || this.dirty);
    if (staysOpen) {
      Object.assign(session, { operation: 'update', key, conflict: undefined });
      session.form.creating = false;
      host.requestUpdate();
    } else this.close();
    host.list.select(key ?? undefined);
  };
}

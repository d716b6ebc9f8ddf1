import type { ReactiveController } from 'lit';
import type { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import { Watch } from '../../base/watch.js';
import { emit } from '../../core/events.js';
import { askPermission } from '../../core/permission.js';
import { confirmDialog, notify } from '../dialog/index.js';
import type { XForm } from '../form/index.js';
import { codeOf, reasonOf, type Activity } from './activity.js';
import { Conflict } from './conflict.js';
import type { CrudHost } from './host.js';
import type { List } from './list.js';
import type { MasterLink } from './master-link.js';
import {
  entriesFor,
  looksOf,
  ownList,
  usualEntries,
  type CrudFields,
  type CrudOperation,
  type Values,
} from './options.js';

export interface EditorHost extends CrudHost {
  readonly fields?: CrudFields<Values>;
  readonly form: XForm;
  readonly quiet: boolean;
  /** Whether the form covers the list, rather than standing beside it. */
  readonly isModal: boolean;
  readonly list: List;
  readonly link: MasterLink;
  readonly activity: Activity;
}

/** One record in the form, from its opening to its closing. */
export interface Session {
  operation: CrudOperation;
  key?: Key;
  form: XForm;
  saving?: boolean;
  failure?: { error: unknown };
  conflict?: Conflict;
}

/** Ends a commit without a message in the form. */
const halt = (): Error => new DOMException('The save was stopped.', 'AbortError');

/** Opens records in a CRUD's form, and saves them. */
export class Editor implements ReactiveController {
  session?: Session;

  readonly #host: EditorHost;
  readonly #fields = new Watch();
  readonly #entries = new Watch(isSame);
  /** The newest request to open a record, which overtakes earlier ones. */
  #request?: { key?: Key };
  #question?: Promise<boolean>;

  constructor(host: EditorHost) {
    this.#host = host;
    host.addController(this);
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
    const order = ownList(host.fields, 'read') ? (['read', 'update'] as const) : (['update', 'read'] as const);
    return order.find((operation) => host.offers(operation));
  }

  hostConnected(): void {
    addEventListener('beforeunload', this.#unloading);
  }

  hostDisconnected(): void {
    removeEventListener('beforeunload', this.#unloading);
  }

  hostUpdate(): void {
    if (this.session) this.#chooseFields(this.session);
  }

  /** Asks before the edits of `editors` are dropped, if they have any. Questions that overlap share one answer. */
  async mayDiscard(editors: Editor[] = [this]): Promise<boolean> {
    const host = this.#host;
    if (!editors.some(({ dirty }) => dirty)) return true;
    const agreed = await (this.#question ??= confirmDialog(host.caption('discardWarning'), {
      heading: host.caption('discardHeading'),
      confirmLabel: host.caption('discard'),
      cancelLabel: host.caption('keepEditing'),
      danger: true,
      near: host,
    }).finally(() => (this.#question = undefined)));
    if (agreed) for (const { session } of editors) session?.form.discard();
    return agreed;
  }

  /** Opens the record with a key, or with `add` a new one with some values. Says whether it did. */
  async open(operation: CrudOperation, target: Key | Values, focus = true): Promise<boolean> {
    const host = this.#host;
    const key = typeof target === 'object' ? undefined : target;
    const request = (this.#request = { key });
    const isWanted = (): boolean => this.#request === request;
    try {
      const record = key === undefined ? { ...host.link.presets, ...(target as Values) } : await this.#read(key);
      const isOtherRow = key === undefined || key !== host.list.onlyKey;
      if (!isWanted() || !(await this.mayDiscard(isOtherRow ? host.link.editors : [this])) || !isWanted()) return false;
      this.#start(operation, record);
      if (focus) await host.updateComplete.then(() => this.focus());
      return true;
    } catch (error) {
      const retry = codeOf(error) === 'not-found' ? undefined : () => this.open(operation, target);
      if (isWanted()) host.activity.report(() => host.caption('openFailed', { reason: reasonOf(host, error) }), retry);
      return false;
    } finally {
      if (isWanted()) this.#request = undefined;
    }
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
    this.session = this.#request = undefined;
    host.requestUpdate();
    if (!session) return;
    const hadFocus = !!host.shadowRoot?.querySelector('.editor:focus-within, x-dialog[open]');
    session.form.discard();
    // A dialog gives the focus back itself, unless what had it is gone or disabled.
    if (hadFocus)
      void host.updateComplete.then(() => setTimeout(() => host.matches(':focus-within') || this.#refocus()));
  }

  focus(): void {
    const { session } = this;
    if (!session) return;
    if (session.form.readOnly) this.#host.shadowRoot!.querySelector<HTMLElement>('.dismiss')?.focus();
    else session.form.focus();
  }

  #refocus(): void {
    if (document.activeElement === document.body) this.#host.focus({ preventScroll: true });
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
    const { form, records } = host;
    const creating = operation === 'add';
    const session: Session = { operation, form, key: creating ? undefined : records.keyOf(record) };
    form.source = records.source;
    if (records.declared ?? !form.model) form.model = records.model;
    form.creating = creating;
    form.readOnly = operation === 'read' || operation === 'delete';
    form.value = { ...record };
    form.save = (draft, changes) => this.#save(session, draft, changes);
    form.addEventListener('x-commit', this.#committed);
    if (!this.session && !creating && !host.isModal) void host.list.keepInView(session.key!);
    this.session = session;
    this.#fields.forget();
    host.activity.clear();
    host.list.select(session.key);
  }

  /** A function makes new entries each time, so the form is given them only when they look different. */
  #chooseFields({ form, operation }: Session): void {
    const { fields, link } = this.#host;
    const isOwnForm = form.slot === 'form';
    if (isOwnForm && !fields) return;
    const usual = form.model && usualEntries(form.model).filter((name) => name !== link.path);
    const entries = entriesFor(fields, operation, form.draft) ?? usual;
    const looks = looksOf(entries ?? []);
    if ([this.#fields.changed(fields), this.#entries.changed(looks)].includes(true)) form.fields = entries;
  }

  async #save(session: Session, draft: Values, changes: Values): Promise<Values> {
    const host = this.#host;
    const operation = session.key === undefined ? 'add' : 'update';
    const original = session.form.value!;
    if (operation === 'update' && Object.keys(changes).length === 0) return original;
    const detail = { operation, record: draft, changes, fromUser: true };
    session.saving = true;
    session.failure = undefined;
    host.requestUpdate();
    try {
      if (!(await askPermission(host, 'x-before-save', detail)) || this.session !== session) throw halt();
      const outcome =
        operation === 'add'
          ? ({
              status: 'saved',
              record: (await host.records.source!.create!(changes)) ?? draft,
              merged: false,
            } as const)
          : await host.records.save({ original, changes });
      if (outcome.status === 'conflict') {
        if (outcome.clashes.length === 0 || outcome.error.fields) throw outcome.error;
        if (this.session !== session) throw new Error(host.caption('changedMeanwhile'));
        const edits = session.form.changes;
        session.form.value = outcome.current;
        for (const [name, value] of Object.entries(edits)) session.form.setValue(name, value);
        session.conflict = new Conflict(host, session.form, outcome.clashes);
        host.list.grid.refreshItem(outcome.current);
        this.#focusNotice();
        throw halt();
      }
      const stored = outcome.record as Values;
      void host.list.showSaved(stored, operation === 'add' ? undefined : original);
      if (!host.quiet) {
        const text = host.caption(outcome.merged ? 'merged' : 'saved', { title: host.titleOf(stored) });
        notify(text, { kind: 'success', near: host });
      }
      emit(host, 'x-save', { ...detail, record: stored });
      return stored;
    } catch (error) {
      throw this.#failed(session, error);
    } finally {
      session.saving = false;
      host.requestUpdate();
    }
  }

  /** Gives what the form is to hear: the refusals of fields are its own to show. */
  #failed(session: Session, error: unknown): unknown {
    const host = this.#host;
    const { name, fields = {} } = (error ?? {}) as Partial<CrosshatchError> & { name?: string };
    if ((name as string) === 'AbortError') return error;
    if (this.session !== session)
      host.activity.report(() => host.caption('saveFailed', { reason: reasonOf(host, error) }));
    else if (Object.keys(fields).length > 0) return error;
    session.failure = { error };
    this.#focusNotice();
    return halt();
  }

  #focusNotice(): void {
    const host = this.#host;
    host.requestUpdate();
    void host.updateComplete.then(() => host.shadowRoot!.querySelector<HTMLElement>('.fields .alert')?.focus());
  }

  readonly #committed = ({ target, detail }: CustomEventInit<{ value: Values }> & Event): void => {
    const host = this.#host;
    const { session } = this;
    if (!session || session.form !== target || session.form.value !== detail!.value) return;
    const key = host.records.keyOf(detail!.value);
    const staysOpen = key != null && host.offers('update') && (!host.isModal || this.dirty);
    if (staysOpen) {
      Object.assign(session, { operation: 'update', key, conflict: undefined });
      session.form.creating = false;
      host.requestUpdate();
    } else this.close();
    host.list.select(key ?? undefined);
  };

  readonly #unloading = (event: Event): void => {
    if (this.dirty) event.preventDefault();
  };
}

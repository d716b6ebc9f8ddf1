import type { CrosshatchError } from '../../base/errors.js';
import { emit } from '../../core/events.js';
import { askPermission } from '../../core/permission.js';
import { isRetrySafe } from '../../data/sources/outcomes.js';
import { mayBeStored, type CreateTarget } from '../../data/sources/record-saver.js';
import { markUntouched } from '../../data/sources/untouched.js';
import type { Clash, Conflict, Saved } from '../../data/sources/saving.js';
import { notify } from '../dialog/index.js';
import { ConflictView, labelIn, type ConflictFields } from '../form/conflict-view.js';
import type { XForm } from '../form/index.js';
import { replayEdits } from '../form/replay-edits.js';
import { unsureNote } from '../form/save-failure.js';
import { codeOf, reasonOf, type Activity } from './activity.js';
import type { CrudHost } from './host.js';
import type { List } from './list.js';
import type { Values } from './options.js';
import type { Session } from './session.js';

interface SaverHost extends CrudHost {
  readonly list: List;
  readonly activity: Activity;
}

/** Ends a commit without a message in the form. */
const halt = (): Error => new DOMException('The save was stopped.', 'AbortError');

/** Stores what a CRUD's form commits, and shows how that went. */
export class Saver {
  readonly #host: SaverHost;
  readonly #isOpen: (session: Session) => boolean;

  /** A session may be closed while its save is under way. */
  constructor(host: SaverHost, isOpen: (session: Session) => boolean) {
    this.#host = host;
    this.#isOpen = isOpen;
  }

  /** Returns the record as stored, and otherwise throws what the form is to hear. */
  async save(session: Session, draft: Values, edits: Values): Promise<Values> {
    const host = this.#host;
    const operation = session.key === undefined ? 'add' : 'update';
    const original = operation === 'update' ? session.form.value! : undefined;
    const changes = original ? session.saver.withUnsure(edits, draft, host.records.declared) : edits;
    if (original && Object.keys(changes).length === 0) return original;
    const detail = { operation, record: draft, changes, fromUser: true };
    session.saving = true;
    session.failure = undefined;
    host.requestUpdate();
    try {
      const isAllowed = await askPermission(host.element, 'x-before-save', detail);
      if (!isAllowed || !this.#isOpen(session)) throw halt();
      const outcome = await this.#write(session, changes, original);
      if (outcome.status === 'conflict') throw this.#conflicted(session, outcome);
      const stored = (outcome.record ?? draft) as Values;
      void host.list.showSaved(stored, original);
      this.#announce(stored, outcome);
      emit(host.element, 'x-save', { ...detail, record: stored });
      return stored;
    } catch (error) {
      throw this.#failed(session, error);
    } finally {
      session.saving = false;
      host.requestUpdate();
    }
  }

  #write({ saver }: Session, changes: Values, original?: Values): Promise<Saved | Conflict> {
    const host = this.#host;
    const { records } = host;
    const { source, declared: model } = records;
    if (original) return saver.update(records.targetOf(original), { original, changes, model }, { merge: true });
    const target: CreateTarget = {
      model,
      create: (values, options) => source!.create!(markUntouched(model, values), options),
      isRetrySafe: () => isRetrySafe(source!, 'create'),
      stored: (record) => (host.offers('update') ? records.targetOf(record) : undefined),
    };
    return saver.create(target, changes);
  }

  #announce(stored: Values, { merged }: Saved): void {
    const host = this.#host;
    if (host.element.quiet) return;
    const text = host.caption(merged ? 'merged' : 'saved', { title: host.titleOf(stored) });
    notify(text, { kind: 'success', near: host.element });
  }

  /** Offers the choice between values, if there is one to make. Returns the error that ends the save. */
  #conflicted(session: Session, { current, clashes, error }: Conflict): Error {
    const host = this.#host;
    const { form } = session;
    if (clashes.length === 0 || error.fields) return error;
    if (!this.#isOpen(session)) return new Error(host.caption('changedMeanwhile'));
    const edits = session.saver.withUnsure(form.changes, form.draft, form.model);
    form.value = current;
    replayEdits(form, edits, clashes);
    session.conflict = this.#viewOf(form, clashes);
    host.list.grid.refreshItem(current);
    void this.#focusNotice();
    return halt();
  }

  #viewOf(form: XForm, clashes: Clash[]): ConflictView {
    const host = this.#host;
    const fields: ConflictFields = {
      read: (name) => form.draft[name],
      write: (name, value) => form.setValue(name, value),
      labelOf: (name) => labelIn(form, name),
      caption: (name) => host.caption(name),
    };
    return new ConflictView(form, fields, clashes, () => host.requestUpdate());
  }

  /** Returns what the form is to hear: the refusals of fields are its own to show. */
  #failed(session: Session, error: unknown): unknown {
    const host = this.#host;
    const { name, fields = {} } = (error ?? {}) as Partial<Error & Pick<CrosshatchError, 'fields'>>;
    if (name === 'AbortError') return error;
    // A record that has left the grant for updates is not found by one.
    if (session.key !== undefined && codeOf(error) === 'not-found') void host.rights.askAbout([session.key]);
    if (!this.#isOpen(session)) {
      const isUnsure = mayBeStored(error);
      const note = isUnsure ? () => unsureNote(false, host.element.locale) : undefined;
      host.activity.report(() => host.caption('saveFailed', { reason: reasonOf(host, error) }), undefined, note);
      if (isUnsure) host.list.grid.refresh();
    } else if (Object.keys(fields).length > 0) return error;
    session.failure = { error };
    void this.#focusNotice();
    return halt();
  }

  async #focusNotice(): Promise<void> {
    const { element } = this.#host;
    element.requestUpdate();
    await element.updateComplete;
    element.shadowRoot!.querySelector<HTMLElement>('.fields :is(.alert, .conflict)')?.focus();
  }
}

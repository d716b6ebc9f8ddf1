import type { CrosshatchError } from '../../base/errors.js';
import { emit } from '../../core/events.js';
import { askPermission } from '../../core/permission.js';
import type { Conflict as SaveConflict, Saved } from '../../data/sources/saving.js';
import { notify } from '../dialog/index.js';
import { reasonOf, type Activity } from './activity.js';
import { Conflict } from './conflict.js';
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
  async save(session: Session, draft: Values, changes: Values): Promise<Values> {
    const host = this.#host;
    const operation = session.key === undefined ? 'add' : 'update';
    const original = operation === 'update' ? session.form.value! : undefined;
    if (original && Object.keys(changes).length === 0) return original;
    const detail = { operation, record: draft, changes, fromUser: true };
    session.saving = true;
    session.failure = undefined;
    host.requestUpdate();
    try {
      const isAllowed = await askPermission(host.element, 'x-before-save', detail);
      if (!isAllowed || !this.#isOpen(session)) throw halt();
      const outcome = await (original ? host.records.save({ original, changes }) : host.records.create(changes));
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

  #announce(stored: Values, { merged }: Saved): void {
    const host = this.#host;
    if (host.element.quiet) return;
    const text = host.caption(merged ? 'merged' : 'saved', { title: host.titleOf(stored) });
    notify(text, { kind: 'success', near: host.element });
  }

  /** Offers the choice between values, if there is one to make. Returns the error that ends the save. */
  #conflicted(session: Session, { current, clashes, error }: SaveConflict): Error {
    const host = this.#host;
    const { form } = session;
    if (clashes.length === 0 || error.fields) return error;
    if (!this.#isOpen(session)) return new Error(host.caption('changedMeanwhile'));
    const edits = form.changes;
    form.value = current;
    for (const [name, value] of Object.entries(edits)) form.setValue(name, value);
    session.conflict = new Conflict(host, form, clashes);
    host.list.grid.refreshItem(current);
    void this.#focusNotice();
    return halt();
  }

  /** Returns what the form is to hear: the refusals of fields are its own to show. */
  #failed(session: Session, error: unknown): unknown {
    const host = this.#host;
    const { name, fields = {} } = (error ?? {}) as Partial<Error & Pick<CrosshatchError, 'fields'>>;
    if (name === 'AbortError') return error;
    if (!this.#isOpen(session)) {
      host.activity.report(() => host.caption('saveFailed', { reason: reasonOf(host, error) }));
    } else if (Object.keys(fields).length > 0) return error;
    session.failure = { error };
    void this.#focusNotice();
    return halt();
  }

  async #focusNotice(): Promise<void> {
    const { element } = this.#host;
    element.requestUpdate();
    await element.updateComplete;
    element.shadowRoot!.querySelector<HTMLElement>('.fields .alert')?.focus();
  }
}

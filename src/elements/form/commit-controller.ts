import type { ReactiveControllerHost } from 'lit';
import { toError, type CrosshatchError, type FieldErrors } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import { emit } from '../../core/events.js';
import type { Clash, Conflict } from '../../data/sources/saving.js';
import type { Values } from '../../data/sources/stored-records.js';
import { pendingFieldsIn } from '../../core/pending-fields.js';
import { ConflictView, labelIn, type ConflictFields } from './conflict-view.js';
import type { FormLayout } from './form-layout.js';
import { isWithin } from './form-paths.js';
import { FormSaver, type SaverHost } from './form-saver.js';
import type { FormState } from './form-state.js';
import { mergeRows } from './list-conflict.js';
import { replayEdits } from './replay-edits.js';

/** Any error, with what ours may add. */
export type Failure = Error & Partial<Pick<CrosshatchError, 'code' | 'fields' | 'current'>>;

/** How a `save` ended. */
export interface Outcome {
  failure?: Failure;
  conflict?: ConflictView;
  isRetrySafe?: boolean;
}

/** What committing needs from its form. */
interface CommitHost extends ReactiveControllerHost, HTMLElement, SaverHost {
  readonly locale: string;
  readonly draft: unknown;
  fieldElement(path: string): unknown;
  setValue(path: string, value: unknown): void;
}

/** By form: what is to happen when the edits of a save that did not succeed are discarded. */
export const afterGivingUp = new WeakMap<object, () => void>();

/** Validates a form's draft and hands it over. */
export class CommitController {
  /** Says whether a commit must wait, since there is something that the user has to see first. */
  holdsBack?: () => boolean;

  readonly #host: CommitHost;
  readonly #state: FormState;
  readonly #layout: FormLayout;
  #pending?: { generation: number; result: Promise<unknown> };
  #outcome?: Outcome & { generation: number };
  #saving?: { generation: number; saver: FormSaver };

  constructor(host: CommitHost, state: FormState, layout: FormLayout) {
    this.#host = host;
    this.#state = state;
    this.#layout = layout;
  }

  get isBusy(): boolean {
    return this.#pending?.generation === this.#state.generation;
  }

  /** How the last `save` of this value ended. */
  get outcome(): Outcome | undefined {
    return this.#outcome?.generation === this.#state.generation ? this.#outcome : undefined;
  }

  /** A conflict names rows by position, which a removal changes. */
  forgetOutcome(): void {
    this.#outcome = undefined;
  }

  /** Drops the edits. A save that got no answer stays on show until the record has been read. */
  discard(): void {
    const state = this.#state;
    const { outcome } = this;
    const saver = this.#saving?.generation === state.generation ? this.#saving.saver : undefined;
    state.reset(state.value);
    if (saver) afterGivingUp.get(this.#host)?.();
    if (!saver?.isWorthReading) return;
    const { generation } = state;
    this.#saving = { generation, saver };
    this.#outcome = outcome && { ...outcome, generation };
    void this.#showStored(saver);
  }

  /** Finds the errors, of which only those of visited fields are shown. */
  async check(): Promise<FieldErrors> {
    const errors = await this.#state.validate(
      () => this.#layout.problems(),
      (path) => this.#layout.hasField(path),
    );
    this.#host.requestUpdate();
    return errors;
  }

  /** Shows the errors at or inside some paths, and returns them. */
  async validate(within: readonly string[] = ['']): Promise<FieldErrors> {
    this.#layout.prepareCheck();
    const { generation } = this.#state;
    const pending = pendingFieldsIn(this.#host);
    if (pending) await pending;
    const found = Object.entries(await this.check());
    const errors = Object.fromEntries(found.filter(([path]) => within.some((outer) => isWithin(path, outer))));
    if (generation === this.#state.generation) for (const path of Object.keys(errors)) this.#state.visit(path);
    this.#host.requestUpdate();
    this.#layout.flush();
    return errors;
  }

  /** Whether all is well inside some paths. If not, the first error there gets the focus. */
  async passes(within: readonly string[]): Promise<boolean> {
    const errors = await this.validate(within);
    const isValid = Object.keys(errors).length === 0;
    if (!isValid) this.#focusFirst(errors);
    return isValid;
  }

  /** A second call while one is under way joins it, so that a double click saves once. */
  commit(fromUser: boolean): Promise<unknown> {
    if (this.isBusy) return this.#pending!.result;
    const result: Promise<unknown> = this.#run(fromUser).finally(() => {
      if (this.#pending?.result === result) this.#pending = undefined;
      this.#host.requestUpdate();
    });
    this.#pending = { generation: this.#state.generation, result };
    this.#host.requestUpdate();
    return result;
  }

  async #run(fromUser: boolean): Promise<unknown> {
    const state = this.#state;
    const { generation } = state;
    const isOvertaken = (): boolean => generation !== state.generation;
    this.#outcome = undefined;
    const errors = await this.validate();
    if (isOvertaken()) return;
    if (Object.keys(errors).length || this.holdsBack?.()) return this.#focusFirst(errors);

    const { draft } = state;
    const saver = this.#saverOf(generation);
    const { changes } = saver;
    let value: unknown = Array.isArray(draft) ? [...(draft as unknown[])] : { ...(draft as object) };
    if (this.#host.save) {
      try {
        const outcome = await saver.save(value as Values, changes as Values);
        if (outcome.status === 'conflict') return isOvertaken() ? undefined : this.#conflicted(outcome, saver);
        value = outcome.record ?? value;
        this.#outcome = { generation };
        if (this.#saving?.saver === saver) this.#saving = undefined;
      } catch (thrown) {
        const failure = toError(thrown);
        if (isOvertaken() || failure.name === 'AbortError') return undefined;
        return this.#fail(failure, this.#clashesInList(failure));
      }
    }
    if (!isOvertaken()) state.accept(value, draft);
    this.#host.requestUpdate();
    emit(this.#host, 'x-commit', { value, changes, fromUser });
    return value;
  }

  async #showStored(saver: FormSaver): Promise<void> {
    const { generation } = this.#state;
    const outcome = this.#outcome;
    const stored = await saver.readStored().catch(() => undefined);
    const isOvertaken = generation !== this.#state.generation || this.isBusy || this.#outcome !== outcome;
    if (!stored || isOvertaken) return;
    this.#state.rebase(stored);
    this.#saving = undefined;
    this.#outcome = undefined;
    this.#host.requestUpdate();
  }

  #saverOf(generation: number): FormSaver {
    if (this.#saving?.generation !== generation)
      this.#saving = { generation, saver: new FormSaver(this.#host, this.#state) };
    return this.#saving.saver;
  }

  /** Puts the edits on top of the newer record that the save came up against. */
  #conflicted({ current, clashes, error }: Conflict, saver: FormSaver): void {
    const state = this.#state;
    const edits = state.isNew ? {} : (saver.changes as Values);
    state.rebase(current);
    replayEdits(this.#host, edits, clashes);
    this.#fail(toError(error), clashes);
  }

  #clashesInList({ code, current }: Failure): Clash[] {
    const { model } = this.#host;
    const isOfRows = code === 'conflict' && Array.isArray(current) && Array.isArray(this.#state.draft);
    return isOfRows && model ? mergeRows(this.#state, current as Values[], model) : [];
  }

  #fail(failure: Failure, clashes: Clash[]): void {
    const { fields = {} } = failure;
    const { generation } = this.#state;
    this.#state.refuse(fields);
    if (!Object.keys(fields).length) {
      const conflict = clashes.length > 0 ? this.#viewOf(clashes) : undefined;
      this.#outcome = { generation, failure, conflict, isRetrySafe: this.#saverOf(generation).isRetrySafe };
    }
    this.#host.requestUpdate();
    this.#layout.flush();
    this.#focusFirst(fields);
  }

  #viewOf(clashes: Clash[]): ConflictView {
    const host = this.#host;
    const state = this.#state;
    const labels = new Map<string, string>();
    const fields: ConflictFields = {
      read: (name) => readPath(state.draft, name),
      write: (name, value) => state.set(name, value),
      labelOf: (name) => labels.get(name)!,
      pathOf: (name) => state.modelPath(name),
    };
    // Asking for a field's element draws the form, which cannot be done while it draws the view.
    for (const { name } of clashes) labels.set(name, labelIn(host, name, state.modelPath(name)));
    return new ConflictView(host, fields, clashes, () => host.requestUpdate());
  }

  #focusFirst(errors: FieldErrors): void {
    if (this.#layout.focusError(Object.keys(errors).filter(Boolean))) return;
    this.#host.shadowRoot!.querySelector<HTMLElement>('.summary:not([hidden]), .conflict')?.focus();
  }
}

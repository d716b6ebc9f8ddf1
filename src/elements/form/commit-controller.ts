import type { ReactiveControllerHost } from 'lit';
import { toError, type CrosshatchError, type FieldErrors } from '../../base/errors.js';
import { emit } from '../../core/events.js';
import { saveEdit } from '../../data/sources/saving.js';
import type { Values } from '../../data/sources/stored-records.js';
import type { BindingsController } from './bindings-controller.js';
import type { FormState } from './form-state.js';

/** Any error, with what ours may add. */
export type Failure = Error & Partial<Pick<CrosshatchError, 'code' | 'fields' | 'current'>>;

/** What committing needs from its form. */
interface CommitHost extends ReactiveControllerHost, HTMLElement {
  save?: (value: never, changes: never) => unknown;
}

/** Validates a form's draft and hands it over. */
export class CommitController {
  readonly #host: CommitHost;
  readonly #state: FormState;
  readonly #bindings: BindingsController;
  readonly #flush: () => void;
  #pending?: { generation: number; result: Promise<unknown> };
  #outcome?: { generation: number; failure?: Failure };

  /** `flush` brings the fields up to date with the form's properties, and throws if they cannot be built. */
  constructor(host: CommitHost, state: FormState, bindings: BindingsController, flush: () => void) {
    this.#host = host;
    this.#state = state;
    this.#bindings = bindings;
    this.#flush = flush;
  }

  get isBusy(): boolean {
    return this.#pending?.generation === this.#state.generation;
  }

  /** How the last `save` of this value ended. */
  get outcome(): { failure?: Failure } | undefined {
    return this.#outcome?.generation === this.#state.generation ? this.#outcome : undefined;
  }

  /** Finds the errors, of which only those of visited fields are shown. */
  async check(): Promise<FieldErrors> {
    const errors = await this.#state.validate(
      () => this.#bindings.problems(),
      (path) => !!this.#bindings.first(path),
    );
    this.#host.requestUpdate();
    return errors;
  }

  async validate(): Promise<FieldErrors> {
    this.#flush();
    const { generation } = this.#state;
    const errors = await this.check();
    if (generation === this.#state.generation) for (const path of Object.keys(errors)) this.#state.visit(path);
    this.#host.requestUpdate();
    this.#flush();
    return errors;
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
    if (Object.keys(errors).length) return this.#focusFirst(errors);

    const { draft, changes } = state;
    let value: unknown = Array.isArray(draft) ? [...(draft as unknown[])] : { ...(draft as object) };
    if (this.#host.save) {
      try {
        const target = { write: () => this.#host.save!(value as never, changes as never) };
        const outcome = await saveEdit(target, { original: (state.value ?? {}) as Values, changes: changes as Values });
        if (outcome.status === 'conflict')
          return isOvertaken() ? undefined : this.#fail(toError(outcome.error), outcome.current);
        value = outcome.record ?? value;
        this.#outcome = { generation };
      } catch (thrown) {
        const failure = toError(thrown);
        return isOvertaken() || failure.name === 'AbortError' ? undefined : this.#fail(failure);
      }
    }
    if (!isOvertaken()) state.accept(value, draft);
    this.#host.requestUpdate();
    emit(this.#host, 'x-commit', { value, changes, fromUser });
    return value;
  }

  /** `current` is the newer record that the save came up against. */
  #fail(failure: Failure, current?: Values): void {
    const { fields = {} } = failure;
    if (current && !Array.isArray(this.#state.draft)) this.#state.rebase(current);
    this.#state.refuse(fields);
    if (!Object.keys(fields).length) this.#outcome = { generation: this.#state.generation, failure };
    this.#host.requestUpdate();
    this.#flush();
    this.#focusFirst(fields);
  }

  #focusFirst(errors: FieldErrors): void {
    const field = this.#bindings.first(...Object.keys(errors).filter(Boolean));
    if (field) field.focus();
    else this.#host.shadowRoot!.querySelector<HTMLElement>('.summary:not([hidden])')?.focus();
  }
}

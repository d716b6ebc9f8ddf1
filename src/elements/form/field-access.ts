import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import type { Place } from '../../model/conditions.js';
import type { Field } from '../../model/model.js';
import { parentPath } from './form-paths.js';
import type { FormSubject } from './form-subject.js';

/** What is asked of a form's state. */
interface AccessedState {
  readonly draft: unknown;
  modelPath(path: string): string;
  fieldAt(path: string): Field | undefined;
  placeAt(path: string): Place | undefined;
  isStored(recordPath: string): boolean;
}

/** What the model and the source let a user see, change and leave empty in a form. */
export class FieldAccess {
  readonly #state: AccessedState;
  readonly #subject: () => FormSubject;

  constructor(state: AccessedState, subject: () => FormSubject) {
    this.#state = state;
    this.#subject = subject;
  }

  /** Whether the user may not read a field. One that a new record needs of them is shown all the same. */
  isWithheld(path: string): boolean {
    if (!this.#subject().rights?.current.hides(this.#state.modelPath(path))) return false;
    const field = this.#state.fieldAt(path);
    const isNeeded = field?.required && field.default === undefined && this.writeAt(path) === 'create';
    return !isNeeded || this.isExcluded(path);
  }

  /** The write that will store the field at `path`. */
  writeAt(path: string): 'create' | 'update' {
    return this.#state.isStored(this.#subject().many ? path.split('.')[0] : '') ? 'update' : 'create';
  }

  /** Whether the source would refuse a write that has this field. */
  isExcluded(path: string): boolean {
    const inModel = this.#state.modelPath(path);
    return !!inModel && !!this.#subject().rights?.current.excludes(inModel, this.writeAt(path));
  }

  /** Whether the model or the source forbids a change at `path`, or around it, as the draft is now. */
  isLocked(path: string): boolean {
    const isLockedNow = (at: string): boolean =>
      !!at && (!!this.#state.placeAt(at)?.readOnly || isLockedNow(parentPath(at)));
    return isLockedNow(path) || this.isFixed(path) || !!this.#subject().rights?.isRefused;
  }

  /** Whether it is forbidden whatever the draft holds. */
  isFixed(path: string): boolean {
    if (!path) return false;
    const parent = parentPath(path);
    const isKey = !!this.#subject().model?.keyFields.includes(this.#state.modelPath(path));
    return (
      !!this.#state.fieldAt(path)?.readOnly ||
      this.isExcluded(path) ||
      this.#state.fieldAt(parent)?.type === 'reference' ||
      (isKey && this.#state.isStored(parent)) ||
      this.isFixed(parent)
    );
  }

  /** Whether `path` is a password that is stored already, and so may be left empty. */
  isKeptSecret(path: string): boolean {
    return this.#state.fieldAt(path)?.type === 'password' && this.#state.isStored(parentPath(path));
  }

  /** Whether `path` is inside an object that may be left out, and is. */
  isInAbsentObject(path: string): boolean {
    const parent = parentPath(path);
    const field = this.#state.fieldAt(parent);
    if (field?.type !== 'object' || !isEmpty(readPath(this.#state.draft, parent))) return false;
    return !field.required || this.isInAbsentObject(parent);
  }
}

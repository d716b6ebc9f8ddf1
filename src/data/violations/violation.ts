// What a database refused, apart from how that database says it.
import { CrosshatchError, type FieldError, type FieldErrors } from '../../base/errors.js';
import type { Model } from '../../model/model.js';

/**
 * `length`, `range` and `format` are a value that its column cannot hold. `raised` is a trigger's own message, and
 * `denied` a missing privilege or a policy.
 */
export type ViolationKind =
  'unique' | 'required' | 'reference' | 'check' | 'length' | 'range' | 'format' | 'raised' | 'denied';

/** Every member but `kind` is there only if the database told it. */
export interface Violation {
  kind: ViolationKind;
  table?: string;
  columns?: string[];
  constraint?: string;
  /** The most characters that the column holds. */
  maxLength?: number;
  /** The column holds numbers whose size is below this. */
  below?: number;
  /** The value that was refused. */
  value?: string;
  /** With `raised`: the words that the trigger's author wrote. */
  message?: string;
}

/** The code of the field error, and the same in words for a program's log. */
const WORDS: Record<ViolationKind, [code: string, problem: string]> = {
  unique: ['unique', 'is already in use'],
  required: ['required', 'cannot be empty'],
  reference: ['reference', 'points to a record that does not exist'],
  check: ['check', 'breaks a rule of the database'],
  length: ['tooLong', 'is too long'],
  range: ['outOfRange', 'is out of range'],
  format: ['type', 'is not of a form that the database holds'],
  raised: ['custom', 'was refused'],
  denied: ['forbidden', 'is not allowed'],
};

/** Whether a written value may be the one that a violation is about, where it names no column. */
export function isSuspect({ kind, maxLength, below, value: refused }: Violation, value: unknown): boolean {
  if (typeof value !== 'string' && typeof value !== 'number') return false;
  if (refused !== undefined) return String(value) === refused;
  if (kind === 'length') return maxLength !== undefined && [...String(value)].length > maxLength;
  return kind === 'range' && below !== undefined && Math.abs(Number(value)) >= below;
}

export function fieldErrorOf({ kind, maxLength, message }: Violation): FieldError {
  if (kind === 'raised') return { code: 'custom', params: { message } };
  if (kind === 'length' && maxLength !== undefined) return { code: 'maxLength', params: { max: maxLength } };
  return { code: WORDS[kind][0] };
}

export function deniedWrite({ name }: Model<unknown>, cause?: unknown): CrosshatchError {
  const message = `The database did not write the ${name}: a privilege, a policy or a trigger kept it back.`;
  return new CrosshatchError('forbidden', message, { fields: { '': { code: 'forbidden' } }, cause });
}

export const deniedRead = ({ name }: Model<unknown>, cause?: unknown): CrosshatchError =>
  new CrosshatchError('forbidden', `You may not read records of "${name}".`, { cause });

/** A violation in the model's terms. The database's own words may show SQL or others' values, and are only the cause. */
export function refusalOf(
  model: Model<unknown>,
  violation: Violation,
  blamed: FieldErrors,
  cause?: unknown,
): CrosshatchError {
  const { kind, message } = violation;
  if (kind === 'denied') return deniedWrite(model, cause);
  if (kind === 'raised') return new CrosshatchError('invalid', message!, { fields: blamed, cause });
  const paths = Object.keys(blamed);
  const subject = paths.length ? paths.map((path) => `"${path}"`).join(' with ') : 'a value';
  // An error of the whole record has a translated sentence, which the message has not.
  const fields = paths.length ? blamed : { '': { code: 'refused' } };
  return new CrosshatchError('invalid', `The ${model.name} was not saved: ${subject} ${WORDS[kind][1]}.`, {
    fields,
    cause,
  });
}

import type { FieldError } from '../../base/errors.js';

const FLAGS = new Map<string, keyof ValidityStateFlags>([
  ['required', 'valueMissing'],
  ['bothEnds', 'valueMissing'],
  ['endBeforeStart', 'rangeUnderflow'],
  ['min', 'rangeUnderflow'],
  ['max', 'rangeOverflow'],
  ['minLength', 'tooShort'],
  ['maxLength', 'tooLong'],
  ['pattern', 'patternMismatch'],
  ['email', 'typeMismatch'],
  ['url', 'typeMismatch'],
  ['scale', 'stepMismatch'],
]);

/** The member of `ValidityState` that a native input would set for the same problem. */
export function validityFlag({ code }: FieldError): keyof ValidityStateFlags {
  return FLAGS.get(code) ?? 'badInput';
}

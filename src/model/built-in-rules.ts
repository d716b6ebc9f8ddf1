import type { FieldError } from '../base/errors.js';
import { isBigIntegerText, joinKey, splitKey, toKey } from '../base/keys.js';
import { isEmpty } from '../base/values.js';
import { isAccepted } from './accept.js';
import type { Field, FieldType, StoredFile } from './model.js';
import { formatTests, isBefore, scaleOf, typeTests } from './scalars.js';
import { hasTrait, rowOf } from './traits.js';

const holdsMany = (field: Field): boolean => field.type === 'list' || !!field.multiple;

/** Whether a field has nothing in it: an empty value, or an array without entries. */
export const isBlank = (value: unknown): boolean => isEmpty(value) || (Array.isArray(value) && !value.length);

/** Whether a value leaves a field empty. In JSON, `''` and `[]` are values like any other. */
export function isBlankIn(field: Pick<Field, 'type'> | undefined, value: unknown): boolean {
  return hasTrait(field?.type, 'keepsBlanks') ? value == null : isBlank(value);
}

function isOfType(field: Field, value: unknown): boolean {
  const fits = (type: keyof typeof typeTests): boolean =>
    typeTests[type](value) || (type === 'integer' && (typeof value === 'bigint' || isBigIntegerText(value)));
  if (field.type !== 'reference') return fits(field.type);
  const { fields, key, keyFields } = field.target!;
  if (keyFields.length > 1) {
    const parts = splitKey(value);
    // Keys are compared as text, so each has one spelling.
    if (parts?.length !== keyFields.length || joinKey(parts) !== value) return false;
    return keyFields.every((name, at) => isOfType(fields[name], parts[at]));
  }
  const { type } = fields[key];
  return toKey(value) !== undefined && (type === 'reference' || fits(type));
}

/** The error of a value that is not of its field's type. An empty value is of every type. */
export function typeError(field: Field, value: unknown): FieldError | undefined {
  if (isEmpty(value)) return;
  const fits = holdsMany(field)
    ? Array.isArray(value) && Array.from(value).every((entry) => isOfType(field, entry))
    : isOfType(field, value);
  return fits ? undefined : { code: 'type', params: { type: field.type } };
}

function lengthError({ minLength: min, maxLength: max }: Field, length: number, unit: string): FieldError | undefined {
  if (min !== undefined && length < min) return { code: `min${unit}`, params: { min } };
  if (max !== undefined && length > max) return { code: `max${unit}`, params: { max } };
}

function textError(field: Field, text: string): FieldError | undefined {
  // Characters, as people and databases count them, rather than UTF-16 units.
  const error = lengthError(field, text.replace(/[^\0-\uffff]/gu, '.').length, 'Length');
  if (error) return error;
  if (field.format && !formatTests[field.format](text)) return { code: field.format };
  if (field.pattern && text.search(field.pattern) < 0) return { code: 'pattern' };
}

function fileError({ accept, maxSize }: Field, file: StoredFile): FieldError | undefined {
  // A stored file may be of a type that nobody recorded.
  const isOfUnknownType = !file.type && !(file instanceof Blob);
  if (!isOfUnknownType && !isAccepted(file, accept)) return { code: 'accept', params: { accept } };
  if (maxSize !== undefined && file.size > maxSize) return { code: 'maxSize', params: { maxSize } };
}

function rangeError({ type, min, max, scale }: Field, value: number | string): FieldError | undefined {
  if (min !== undefined && isBefore(type, value, min)) return { code: 'min', params: { min } };
  if (max !== undefined && isBefore(type, max, value)) return { code: 'max', params: { max } };
  if (scale !== undefined && scaleOf(value) > scale) return { code: 'scale', params: { scale } };
}

function enumError({ values }: Field, value: string): FieldError | undefined {
  return values!.includes(value) ? undefined : { code: 'enum' };
}

/** The built-in rules about one value, or one entry of several. */
const ENTRY_RULES: Record<FieldType, ((field: Field, value: never) => FieldError | undefined) | undefined> = {
  text: textError,
  password: textError,
  integer: rangeError,
  number: rangeError,
  decimal: rangeError,
  boolean: undefined,
  date: rangeError,
  datetime: rangeError,
  time: rangeError,
  enum: enumError,
  reference: rangeError,
  file: fileError,
  object: undefined,
  list: undefined,
  json: undefined,
};

const entryError = (field: Field, value: unknown): FieldError | undefined =>
  rowOf(ENTRY_RULES, field.type)?.(field, value as never);

/** Whether a value is too little for a field that is required. */
export function isMissing(field: Field, value: unknown): boolean {
  return isBlankIn(field, value) || (field.type === 'text' && !(value as string | null)?.trim?.());
}

/** The first built-in rule that a value of the right type breaks. */
export function ruleError(field: Field, value: unknown): FieldError | undefined {
  if (field.required && isMissing(field, value)) return { code: 'required' };
  if (isBlank(value)) return;
  if (!holdsMany(field) || !Array.isArray(value)) return entryError(field, value);
  if (field.type !== 'list' && new Set(value).size < value.length) return { code: 'duplicate' };
  return lengthError(field, value.length, 'Items') ?? value.map((entry) => entryError(field, entry)).find(Boolean);
}

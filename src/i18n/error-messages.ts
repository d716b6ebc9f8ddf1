import type { FieldError } from '../base/errors.js';
import type { Field, Model } from '../model/model.js';
import { hasTrait } from '../model/traits.js';
import { msg } from './built-in.js';
import { recognize } from './failures/recognize.js';
import { formatValue, shownScale, sizeText } from './formats.js';
import { fieldLabel, fieldMessage } from './labels.js';
import { findMessage, t } from './translate.js';

// The message of a code is `error.<code>`.
msg('This field is required.', { id: 'error.required' });
msg('This value is not valid.', { id: 'error.type' });
msg('Enter {min} or more.', { id: 'error.min' });
msg('Enter {max} or less.', { id: 'error.max' });
msg('Enter more than {above}.', { id: 'error.above' });
msg('Enter less than {below}.', { id: 'error.below' });
msg('Enter a multiple of {step}.', { id: 'error.multipleOf' });
msg('Enter {min} or later.', { id: 'error.earliest' });
msg('Enter {max} or earlier.', { id: 'error.latest' });
msg('{min, plural, one {Enter at least # character.} other {Enter at least # characters.}}', { id: 'error.minLength' });
msg('{max, plural, one {Enter at most # character.} other {Enter at most # characters.}}', { id: 'error.maxLength' });
msg('{min, plural, one {At least # entry is needed.} other {At least # entries are needed.}}', {
  id: 'error.minItems',
});
msg('{max, plural, one {At most # entry is allowed.} other {At most # entries are allowed.}}', {
  id: 'error.maxItems',
});
msg(
  '{scale, plural, =0 {Enter a whole number.} one {Use at most # decimal place.} other {Use at most # decimal places.}}',
  { id: 'error.scale' },
);
msg('This is not in the expected format.', { id: 'error.pattern' });
msg('Enter an email address, such as name@example.com.', { id: 'error.email' });
msg('Enter a web address, such as https://example.com.', { id: 'error.url' });
msg('Choose one of the options.', { id: 'error.enum' });
msg('An entry appears twice.', { id: 'error.duplicate' });
msg('Choose a file of this kind: {accept}', { id: 'error.accept' });
msg('Choose a file of at most {maxSize}.', { id: 'error.maxSize' });
msg('This field cannot be changed.', { id: 'error.readOnly' });
msg('The details of this choice could not be read. Choose it again, or fill them in.', { id: 'error.copy' });
msg('This field does not apply to this record. Leave it empty.', { id: 'error.hidden' });
msg('There is no such field.', { id: 'error.unknown' });
msg('This value is already in use.', { id: 'error.unique' });
msg('This value is not allowed.', { id: 'error.check' });
msg('This value is too long.', { id: 'error.tooLong' });
msg('This value is out of range.', { id: 'error.outOfRange' });
msg('The database does not accept these values.', { id: 'error.refused' });
msg('You do not have permission to make this change.', { id: 'error.forbidden' });
msg('This record does not exist.', { id: 'error.reference' });
msg('A record cannot be put under itself or one of its descendants.', { id: 'error.cycle' });

const TIME_CODES = new Map([
  ['min', 'earliest'],
  ['max', 'latest'],
]);

function boundText(bound: string, { type, customType, unit, percent, noGrouping }: Field, locale?: string): string {
  if (customType?.format || hasTrait(type, 'temporal')) return formatValue(bound, { type, customType }, locale);
  return formatValue(bound, { type: 'decimal', unit, percent, noGrouping }, locale);
}

/**
 * The sentence for an error. The first of these that exists is used: the message `employee.name.<code>`, the message
 * `error.<code>`, the message `<code>`, and last the error's own text.
 */
export function errorMessage(error: FieldError, locale?: string, model?: Model<unknown>, path = ''): string {
  const field = model?.fieldAt(path);
  const params: Record<string, unknown> = { label: fieldLabel(model, path, locale), ...error.params };
  if (typeof params.maxSize === 'number') params.maxSize = sizeText(params.maxSize, locale);
  if (field && typeof params.scale === 'number') params.scale = shownScale(params.scale, field);
  const isBound = TIME_CODES.has(error.code);
  const bound = params[error.code] as string | number | undefined;
  if (isBound && field && bound !== undefined) params[error.code] = boundText(bound as string, field, locale);

  // A schema's message may be a key, just as a rule's code may be a sentence.
  const code = error.code === 'custom' && typeof params.message === 'string' ? params.message : error.code;
  const general = isBound && hasTrait(field?.type, 'temporal') ? TIME_CODES.get(code) : code;
  return (
    (model && fieldMessage(model, path, `.${code}`, locale, params)) ??
    findMessage(`error.${general}`, params, locale) ??
    findMessage(code, params, locale) ??
    (typeof params.message === 'string'
      ? (recognize(params.message, locale)?.text ?? params.message)
      : /^[\w.-]*$/.test(code)
        ? t('error.type', params, locale)
        : code)
  );
}

import { toError, type CrosshatchError, type FieldErrors } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import type { Model } from '../model/model.js';
import { errorMessage } from './error-messages.js';
import { recognize } from './failures/recognize.js';
import { fieldLabel } from './labels.js';

/** A service that fails because another did repeats that one's message. */
const RELAYED = /^(The service "[^"]*" failed: )+/;

const logged = new WeakSet<object>();

/** The user's sentence leaves out what a developer needs to mend a request, so the console gets that, once. */
function logIfMistake(error: Partial<CrosshatchError>): void {
  const isMistake = (error.code === 'invalid' || error.code === 'unsupported') && !error.fields;
  if (!isMistake || logged.has(error)) return;
  logged.add(error);
  console.warn(error);
}

/** A sentence for each refused value, after its field's label. */
export function describeFields(fields: FieldErrors, locale?: string, model?: Model<unknown>): string {
  const sentences = Object.entries(fields).map(([path, error]) => {
    const sentence = errorMessage(error, locale, model, path);
    return path ? `${fieldLabel(model, path, locale)}: ${sentence}` : sentence;
  });
  return sentences.join(' ');
}

/**
 * What to tell a user about anything that was thrown, in the given locale or else the page's. Failures of the network,
 * the server and the database are translated, and name no models, paths or tables. With a `model`, refused values are
 * listed by their labels.
 *
 * @remarks
 * An application's or a trigger's own sentence is given as it is. So is an error that tells a developer of a mistake in
 * the program, such as a property of the wrong type. Where an `invalid` or `unsupported` request is
 * put in a user's words, the error itself goes to the console as a warning.
 */
export function describeError(error: unknown, locale?: string, model?: Model<unknown>): string {
  const details = (isRecord(error) ? error : {}) as Partial<CrosshatchError>;
  const { message, fields } = details;
  if (fields?.['']) return errorMessage(fields[''], locale, model);

  const sentence = (typeof message === 'string' ? message : toError(error).message).replace(RELAYED, '');
  const known = recognize(sentence, locale);
  if (!known) return sentence;
  logIfMistake(details);
  if (known.failure !== 'refused' || !fields) return known.text;
  if (model) return describeFields(fields, locale, model) || known.text;
  const reasons = Object.values(fields).map((each) => errorMessage(each, locale));
  return [known.text, ...new Set(reasons)].join(' ');
}

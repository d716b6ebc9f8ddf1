// What a form, a CRUD and a grid say about a save that failed.
import { toError, type CrosshatchError } from '../../base/errors.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { t } from '../../i18n/translate.js';
import { messages } from './messages.js';

export function failureReason(error: unknown, locale: string): string {
  const { code, message, fields } = toError(error) as Error & Partial<CrosshatchError>;
  if (fields?.['']) return errorMessage(fields[''], locale);
  return code === 'timeout' ? t(messages.noAnswer, {}, locale) : message;
}

/** For a save whose outcome is unknown. */
export function unsureNote(isRetrySafe: boolean, locale: string): string {
  return t(isRetrySafe ? messages.unconfirmed : messages.mayBeStored, {}, locale);
}

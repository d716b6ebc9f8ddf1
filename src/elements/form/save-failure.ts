// What a form, a CRUD and a grid say about a save that failed.
import { t } from '../../i18n/translate.js';
import { messages } from './messages.js';

/** For a save whose outcome is unknown. */
export function unsureNote(isRetrySafe: boolean, locale: string): string {
  return t(isRetrySafe ? messages.unconfirmed : messages.mayBeStored, {}, locale);
}

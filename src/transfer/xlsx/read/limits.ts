import { CrosshatchError } from '../../../base/errors.js';
import { t } from '../../../i18n/translate.js';
import { messages } from '../../table/messages.js';

/** Of the file, and of the parts that are unpacked from it. */
export const MAX_MEGABYTES = 500;
/** Of one sheet. Only cells that have values count. */
export const MAX_VALUES = 20_000_000;
export const MAX_ROWS = 1_048_576;

export function checkSize(bytes: number, locale?: string): void {
  if (bytes <= MAX_MEGABYTES * 1e6) return;
  throw new CrosshatchError('limit', t(messages.tooLarge, { limit: MAX_MEGABYTES }, locale));
}

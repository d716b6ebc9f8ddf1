import type { FieldError } from '../../base/errors.js';
import { errorMessage } from '../../i18n/error-messages.js';
import { t } from '../../i18n/translate.js';
import { isAccepted } from '../../model/accept.js';
import { messages } from './messages.js';

interface FileRules {
  accept?: string;
  maxSize?: number;
  maxFiles?: number;
  multiple: boolean;
}

/** Dropped folders, which look like files until they are read. */
export const folders = new WeakSet<object>();

/** Why a file cannot join `others` that are there already. */
export function refusalOf(
  file: { name?: string; type: string; size: number },
  others: number,
  { accept, maxSize, maxFiles, multiple }: FileRules,
): FieldError | undefined {
  const max = multiple ? (maxFiles ?? Infinity) : 1;
  if (folders.has(file)) return { code: 'folder' };
  if (!isAccepted(file, accept ?? '')) return { code: 'accept', params: { accept } };
  if (file.size > (maxSize ?? Infinity)) return { code: 'maxSize', params: { maxSize } };
  return others >= max ? { code: 'maxFiles', params: { max } } : undefined;
}

export function describeRefusal(refusal: FieldError, locale: string): string {
  const { code, params } = refusal;
  return code === 'folder' || code === 'maxFiles' ? t(messages[code], params, locale) : errorMessage(refusal, locale);
}

import { CrosshatchError, describeValue } from '../../base/errors.js';
import { checkLocale } from '../../i18n/registry.js';
import type { ParseTableOptions } from './table.js';

function refuse(option: string, wanted: string, value: unknown): never {
  throw new CrosshatchError('invalid', `The option "${option}" must be ${wanted}, not ${describeValue(value)}.`);
}

function standardEncoding(name: string): string {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    return refuse('encoding', 'the name of an encoding, such as "windows-1250"', name);
  }
}

/** Refuses options that mean nothing, and gives the locale and the encoding their standard names. */
export function checkOptions<Options extends ParseTableOptions<unknown>>(options: Options): Options {
  const { locale, encoding, headerRow, separator, decimalMark, dateOrder } = options;
  if (headerRow != null && !(Number.isInteger(headerRow) && headerRow >= 0)) {
    refuse('headerRow', 'the number of a line, or 0', headerRow);
  }
  if (separator != null && (typeof separator !== 'string' || /["\r\n]/.test(separator))) {
    refuse('separator', 'text without quotation marks or line breaks', separator);
  }
  if (decimalMark != null && !['.', ','].includes(decimalMark)) refuse('decimalMark', '"." or ","', decimalMark);
  if (dateOrder != null && !['dmy', 'mdy', 'ymd'].includes(dateOrder)) {
    refuse('dateOrder', '"dmy", "mdy" or "ymd"', dateOrder);
  }
  return {
    ...options,
    locale: locale ? checkLocale(locale) : undefined,
    encoding: encoding == null ? undefined : standardEncoding(encoding),
  };
}

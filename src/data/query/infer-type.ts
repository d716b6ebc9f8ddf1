import { isEmpty, ISO_DATE, ISO_DATETIME } from '../../base/values.js';
import type { FieldType } from '../../model/model.js';

/** A leading zero marks a code, which must stay text. */
const NUMERIC_TEXT = /^-?(0|[1-9]\d*)(\.\d+)?$/;

const isNumber = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';
const isNumericText = (value: unknown): boolean => typeof value === 'string' && NUMERIC_TEXT.test(value);

/** The type that all the values show, if they agree. */
export function inferType(sample: readonly unknown[]): FieldType | undefined {
  const values = sample.filter((value) => !isEmpty(value));
  const allMatch = (pattern: RegExp): boolean => values.every((value) => pattern.test(value as string));
  if (values.length === 0) return undefined;
  if (values.some(isNumber) && values.every((value) => isNumber(value) || isNumericText(value))) return 'number';
  if (values.every((value) => typeof value === 'boolean')) return 'boolean';
  if (values.every((value) => value instanceof Date)) return values.every(isMidnight) ? 'date' : 'datetime';
  if (!values.every((value) => typeof value === 'string')) return undefined;
  if (allMatch(ISO_DATE)) return 'date';
  if (allMatch(ISO_DATETIME)) return 'datetime';
  // Whole numbers in text may as well be postcodes, and natural order sorts them rightly either way.
  return allMatch(NUMERIC_TEXT) && values.some((value) => /[-.]/.test(value)) ? 'number' : 'text';
}

function isMidnight(date: Date): boolean {
  return date.getHours() + date.getMinutes() + date.getSeconds() === 0;
}

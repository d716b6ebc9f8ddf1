import type { FieldError } from '../../base/errors.js';
import '../../i18n/example-messages.js';
import { formatValue } from '../../i18n/formats.js';
import type { Field, FieldType } from '../../model/model.js';

/** The code that a field of each type gives to text that it cannot read, and a value to show as an example. */
const EXAMPLES: Partial<Record<FieldType, [code: string, value: unknown]>> = {
  integer: ['number', 1234],
  number: ['number', 1234.5],
  decimal: ['number', '1234.5'],
  date: ['date', '2026-01-31'],
  datetime: ['datetime', '2026-01-31T14:30'],
  time: ['time', '14:30'],
  json: ['json', { size: 2 }],
};

/** Why a cell cannot be read as a field's value. `failure` is what the application's `parse` threw. */
export function unreadableError({ type, customType, values }: Field, locale?: string, failure?: string): FieldError {
  if (failure) return { code: 'custom', params: { message: failure } };
  if (values) return { code: 'enum' };
  const [code, value] = (!customType?.parse && EXAMPLES[type]) || [];
  return code ? { code, params: { example: formatValue(value, { type }, locale) } } : { code: 'type' };
}

import type { FieldType } from '../../model/model.js';

/** Whether a type's values are secret or have parts, so that the grid cannot filter, group or edit them by itself. */
export const isOpaque = (type: FieldType | undefined): boolean => /password|file|object|list/.test(type ?? '');

/** A `Date` as a field of a type has it: the user's day for a `date`, and otherwise the instant. */
export function dateAsText(date: Date, type: FieldType | undefined): string | undefined {
  return type === 'date' ? new Date(+date - date.getTimezoneOffset() * 60_000).toJSON()?.slice(0, 10) : date.toJSON();
}

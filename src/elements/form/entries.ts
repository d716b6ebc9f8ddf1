import type { Model } from '../../model/model.js';
import type { FormEntry, FormFieldOptions } from './field-elements.js';

export function defaultEntries(model: Model<unknown>): string[] {
  return Object.values(model.fields).flatMap((field) => (field.generated ? [] : field.name));
}

/** The options of every field, sections aside. */
export function flatten(entries: readonly FormEntry[]): FormFieldOptions[] {
  return entries.flatMap((entry) =>
    typeof entry === 'string' ? { path: entry } : 'section' in entry ? flatten(entry.fields) : entry,
  );
}

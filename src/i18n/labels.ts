import { readableName, referenceName } from '../base/names.js';
import { locateField } from '../model/locate.js';
import type { Model } from '../model/model.js';
import { withoutIsolates } from './direction.js';
import { findMessage } from './translate.js';

/**
 * The translation of something about a field. It is looked for under the whole path (`person.home.city`), and then
 * under the model that declares the field (`address.city`).
 */
export function fieldMessage(
  model: Model<unknown>,
  path: string,
  suffix: string,
  locale?: string,
  params?: Record<string, unknown>,
): string | undefined {
  const found = locateField(model, path);
  return (
    findMessage(`${model.name}.${path.replace(/\.\d+(?=\.|$)/g, '')}${suffix}`, params, locale) ??
    (found && findMessage(`${found.owner.name}.${found.field.name}${suffix}`, params, locale))
  );
}

/** Names are also written to files and matched with their headers, so they carry no marks of direction. */
function nameIn(model: Model<unknown> | undefined, path: string, suffix: string, locale?: string): string | undefined {
  const name = model && fieldMessage(model, path, suffix, locale);
  return name && withoutIsolates(name);
}

/** What a field is called: its translation, its `label`, or its name made readable. */
export function fieldLabel(model: Model<unknown> | undefined, path: string, locale?: string): string {
  const field = model?.fieldAt(path);
  const name = field?.name ?? path.slice(path.lastIndexOf('.') + 1);
  return (
    nameIn(model, path, '', locale) ??
    field?.label ??
    (field?.type === 'reference' ? referenceName(name) : readableName(name))
  );
}

/** What one value of an enum is called: the translation of `employee.job.clerk`, or the value made readable. */
export function enumLabel(model: Model<unknown> | undefined, path: string, value: string, locale?: string): string {
  return nameIn(model, path, `.${value}`, locale) ?? readableName(value);
}

// A form gives `null` for each field that its user left empty. Unlike a program's `null`, that does not mean to
// overrule the default of a column. The values stay as they are, since any other source stores them as given.
import { readPath } from '../../base/paths.js';
import type { Model } from '../../model/model.js';

const namesByValues = new WeakMap<object, string[]>();

/** Notes which of a new record's values stand for fields that were left empty in a form, which gave `entered`. */
export function markUntouched<Values extends object>(
  model: Model<unknown> | undefined,
  values: Values,
  entered: object = values,
): Values {
  const names = Object.values(model?.fields ?? {})
    // One with a default has been cleared, and one that can be hidden may have been.
    .filter((field) => field.default == null && !field.visible && readPath(entered, field.name) === null)
    .map(({ name }) => name);
  if (names.length) namesByValues.set(values, names);
  return values;
}

export const untouchedIn = (values: object): string[] => namesByValues.get(values) ?? [];

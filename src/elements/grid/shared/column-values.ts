import { withPath } from '../../../base/paths.js';
import { hasTrait } from '../../../model/traits.js';
import type { Column } from '../columns/column.js';
import type { BuiltInContext } from '../contract/context.js';

/** A value as its column shows it, where there is no item around it. */
export function valueText(column: Column, value: unknown): string {
  const { format } = column.options;
  if (typeof format !== 'function') return column.format(value);
  try {
    return format(value as never, withPath({}, column.path, value));
  } catch {
    // The function needs more of an item than this one value.
    return column.format(value);
  }
}

/** What a column's conditions name. */
export const filterPathOf = ({ options, key, path }: Column, { source }: BuiltInContext['records']): string =>
  options.value && !source ? key : path;

export function showsNoGrouping(column: Column): boolean {
  return !hasTrait(column.type, 'temporal') && !column.customType?.format && column.format(12_345).includes('12345');
}

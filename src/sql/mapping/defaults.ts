// What a write leaves to the database: the defaults of columns, and generated columns.
import { readPath } from '../../base/paths.js';
import { untouchedIn } from '../../data/sources/untouched.js';
import { refuseField, type Values } from '../../data/sources/writes.js';
import { isBlankIn } from '../../model/built-in-rules.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { Column } from './options.js';

/** Whether one of `values` is not to be written. `current` is missing for a new record. */
export function isLeftToDatabase(
  { path, field, written }: Column,
  value: unknown,
  values: Values,
  current?: Values,
): boolean {
  const isEmpty = isBlankIn(field, value);
  if (written?.generated) {
    if (isEmpty || field.readOnly || isEquivalent(value, readPath(current, path), field)) return true;
    refuseField(path, 'readOnly', `The database works out "${path}", so it cannot be given a value.`);
  }
  const hasDefault = written && (written.default !== undefined || written.identity);
  const needsDefault = hasDefault && (!written.nullable || untouchedIn(values).includes(path.split('.')[0]));
  return isEmpty && !current && !!(field.sourceDefault ?? needsDefault);
}

/** A text column that is `not null default ''` has its own way of being empty. */
export function emptyValueOf({ written }: Column): '' | null {
  return written && !written.nullable && /^(''(::.+)?)?$/.test(written.default ?? 'none') ? '' : null;
}

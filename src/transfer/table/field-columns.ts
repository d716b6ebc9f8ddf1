import type { Work } from '../../base/slices.js';
import type { Field, Model } from '../../model/model.js';
import { readTogether, type SettledColumns } from './conventions.js';
import { readField, type FieldColumn } from './fields.js';
import type { NotationOptions } from './notation.js';
import type { RawTable } from './table.js';

/** It has a column for each that has a field. */
export type FieldColumns = SettledColumns<FieldColumn | undefined>;

/** Reads each column as its field. What one column shows about numbers and dates counts for the others. */
export function readFields(
  table: RawTable,
  model: Model<unknown>,
  fields: (Field | undefined)[],
  options: NotationOptions,
): Work<FieldColumns> {
  return readTogether(table, options, function* (index, { locale, ...conventions }) {
    const field = fields[index];
    return field && (yield* readField(table.columns[index].cells, model, field, locale, conventions));
  });
}

import type { Work } from '../../base/slices.js';
import type { Field, Model } from '../../model/model.js';
import { readField, type FieldColumn } from './fields.js';
import type { TableDoubt, TableReading } from './reading.js';
import type { ParseTableOptions, RawTable } from './table.js';

export interface FieldColumns {
  /** One for each column that has a field. */
  columns: (FieldColumn | undefined)[];
  /** The table's own, with those of its numbers and dates added. */
  reading: TableReading;
  doubts: TableDoubt[];
}

/** Reads each column as its field. What one column shows about numbers and dates counts for the others. */
export function* readFields(
  table: RawTable,
  model: Model<unknown>,
  fields: (Field | undefined)[],
  options: ParseTableOptions<unknown>,
): Work<FieldColumns> {
  const columns: FieldColumns['columns'] = [];
  for (const [index, field] of fields.entries()) {
    columns.push(field && (yield* readField(table.columns[index].cells, model, field, options.locale)));
  }
  return { columns, reading: table.reading, doubts: table.doubts };
}

import { valueTypeOf } from '../data/query/model-path.js';
import type { Field, FieldType } from '../model/model.js';
import { hasTrait } from '../model/traits.js';
import type { SqlType } from './dialects/dialect.js';
import type { Sql, Table } from './table.js';

export const isTextual = (type: FieldType): boolean => type === 'text' || type === 'enum';

/** Whether a field holds several values or nested records, which go to and from its column as JSON. */
export const isCompound = ({ type, multiple }: Field): boolean => !!multiple || hasTrait(type, 'nested');

/** Reads what a type's `asText` made. */
export function fromText(text: string | null, sqlType: SqlType, scale?: number): unknown {
  return text === null || text === '' ? null : sqlType.fromText(text, scale);
}

/** A column that holds a table's keys, as it is compared. A text key may be a uuid, whose index a cast would pass by. */
export function keyValue(table: Table, column: Sql): Sql {
  return isTextual(valueTypeOf(table.key.field)) ? column : (table.typeOf(table.key).ofColumn?.(column) ?? column);
}

import type { Field, FieldType } from '../model/model.js';
import { hasTrait } from '../model/traits.js';
import type { SqlType } from './dialects/dialect.js';

export const UUID = /^[\da-f]{4}(-?[\da-f]{4}){7}$/i;

export const isTextual = (type: FieldType): boolean => type === 'text' || type === 'enum';

/** Whether a field holds several values or nested records, which go to and from its column as JSON. */
export const isCompound = ({ type, multiple }: Field): boolean => !!multiple || hasTrait(type, 'nested');

/** Reads what a type's `asText` made. */
export function fromText(text: string | null, sqlType: SqlType, scale?: number): unknown {
  return text === null || text === '' ? null : sqlType.fromText(text, scale);
}

import type { FieldType } from './model.js';

interface Traits {
  /** Its values can be added up. */
  numeric?: true;
  /** Its values are earlier or later, rather than less or more. */
  temporal?: true;
  /** Its values are secret or have parts. A query can at most tell whether there is one, and a cell cannot edit it. */
  opaque?: true;
  /** A query sees only its text, so it can be searched and sorted, but not compared with a value or grouped. */
  searchOnly?: true;
  /** It holds records of another model. */
  nested?: true;
  /** Only `null` is empty: `''` and `[]` are values. */
  keepsBlanks?: true;
}

const TRAITS: Record<FieldType, Traits> = {
  text: {},
  password: { opaque: true },
  integer: { numeric: true },
  number: { numeric: true },
  decimal: { numeric: true },
  boolean: {},
  date: { temporal: true },
  datetime: { temporal: true },
  time: { temporal: true },
  enum: {},
  reference: {},
  file: { opaque: true },
  object: { opaque: true, nested: true },
  list: { opaque: true, nested: true },
  json: { searchOnly: true, keepsBlanks: true },
};

export const isBuiltInType = (name: unknown): name is FieldType =>
  typeof name === 'string' && Object.hasOwn(TRAITS, name);

/** A type's row in a table of types. A column may have no type, or one that its markup made up. */
export function rowOf<Row>(table: Record<FieldType, Row>, type: FieldType | undefined): Row | undefined {
  return isBuiltInType(type) ? table[type] : undefined;
}

export const hasTrait = (type: FieldType | undefined, trait: keyof Traits): boolean => !!rowOf(TRAITS, type)?.[trait];

export const isOpaque = (type: FieldType | undefined): boolean => hasTrait(type, 'opaque');

/** Whether a query can tell that two values of a type are equal, and which is greater. */
export const isComparable = (type: FieldType | undefined): boolean => !isOpaque(type) && !hasTrait(type, 'searchOnly');

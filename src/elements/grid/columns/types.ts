import { enumLabel } from '../../../i18n/labels.js';
import type { FieldType, Model } from '../../../model/model.js';
import { isBuiltInType, rowOf } from '../../../model/traits.js';

interface Place {
  model?: Model<unknown>;
  path: string;
  locale: string;
}

/** How a grid shows a type. */
interface ColumnType {
  /** How many characters a value usually shows. */
  characters: number;
  /** The text of a value says nothing of how long it is when shown. */
  hasOwnLength?: true;
  /** The text of one value, if it is not what `valueFormatter` gives. */
  textOf?: (value: unknown, place: Place) => string;
  /** A grid that makes its columns from a model leaves it out. */
  isLeftOut?: true;
}

const PLAIN: ColumnType = { characters: 10 };

const COLUMN_TYPES: Record<FieldType, ColumnType> = {
  text: { characters: 18 },
  password: { ...PLAIN, textOf: () => '••••••', isLeftOut: true },
  integer: PLAIN,
  number: PLAIN,
  decimal: PLAIN,
  boolean: PLAIN,
  date: { characters: 12, hasOwnLength: true },
  datetime: { characters: 23, hasOwnLength: true },
  time: { characters: 11, hasOwnLength: true },
  enum: { characters: 11, textOf: (value, { model, path, locale }) => enumLabel(model, path, String(value), locale) },
  reference: { characters: 18, hasOwnLength: true },
  file: { ...PLAIN, textOf: (value) => (value as File).name },
  object: PLAIN,
  list: { ...PLAIN, isLeftOut: true },
  json: { characters: 28, hasOwnLength: true },
};

export const columnTypeOf = (type: FieldType | undefined): ColumnType => rowOf(COLUMN_TYPES, type) ?? PLAIN;

const warnedOf = new Set<string>();

/** A column of an unknown type shows its values as they are, so a warning is all that points to a misspelling. */
export function warnIfUnknown(name: string): void {
  if (isBuiltInType(name) || warnedOf.has(name)) return;
  warnedOf.add(name);
  console.warn(`A column has the unknown type "${name}".`);
}

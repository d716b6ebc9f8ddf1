import type { Work } from '../../base/slices.js';
import { enumLabel, fieldLabel } from '../../i18n/labels.js';
import type { Field, Model } from '../../model/model.js';
import { scaleOf } from '../../model/scalars.js';
import { booleanNotation } from './booleans.js';
import { dateNotation, hasTimeOfDay, toInstant } from './dates.js';
import { readColumn, type Notation } from './notation.js';
import { numberNotation, wholeNumberNotation } from './numbers.js';
import { isBlank, type Cell } from './table.js';

/** A column read as a field's type. */
export interface FieldColumn {
  /** `undefined` if the cell cannot be read. */
  valueAt(row: number): unknown;
  isAmbiguousAt(row: number): boolean;
}

/** What is left of a name when case, accents, spaces and punctuation don't count. */
const looseName = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '') || name;

/** For each header, the field that it names or labels. No field is given twice, and an exact name has first choice. */
export function matchFields(
  headers: string[],
  model: Model<unknown>,
  locale?: string,
  fields = Object.values(model.fields),
): (Field | undefined)[] {
  const matches = headers.map((): Field | undefined => undefined);
  const spellings: ((field: Field) => string)[] = [
    ({ name }) => name,
    ({ name }) => fieldLabel(model, name, locale),
    ({ name }) => fieldLabel(model, name, 'en'),
  ];
  const withoutUnit = (header: string): string => looseName(header.replace(/[([（].*/s, ''));
  for (const simplify of [String, looseName, withoutUnit]) {
    const simplified = headers.map((header) => simplify(header));
    for (const spell of spellings) {
      for (const field of fields.filter((candidate) => !matches.includes(candidate))) {
        const wanted = simplify(spell(field));
        const index = simplified.findIndex((header, at) => header === wanted && !matches[at]);
        if (index >= 0) matches[index] = field;
      }
    }
  }
  return matches;
}

/** The entries of a cell that holds several. */
export const splitEntries = (text: string, separator = /[;\n]/): string[] =>
  text
    .split(separator)
    .map((entry) => entry.trim())
    .filter(Boolean);

function toScale(value: string, scale = 0): string {
  const [whole, fraction = ''] = value.split('.');
  const digits = (scale ? fraction.slice(0, scaleOf(value)) : fraction).padEnd(scale, '0');
  return digits ? `${whole}.${digits}` : whole;
}

function notationOf({ type, scale }: Field, locale?: string): [Notation, (value: string) => unknown] | undefined {
  switch (type) {
    case 'integer':
      return [
        locale ? numberNotation() : wholeNumberNotation(),
        (value) => (Number.isSafeInteger(Number(value)) ? Number(value) : undefined),
      ];
    case 'number':
      return [numberNotation(), (value) => (Number.isFinite(Number(value)) ? Number(value) : undefined)];
    case 'decimal':
      return [numberNotation(), (value) => toScale(value, scale)];
    case 'boolean':
      return [booleanNotation(true), (value) => value === 'true'];
    case 'date':
      return [
        dateNotation(locale, true),
        (value) => (hasTimeOfDay(value.replace('Z', '')) ? undefined : value.slice(0, 10)),
      ];
    case 'datetime':
      return [dateNotation(locale, true), toInstant];
    default:
      return undefined;
  }
}

function choiceReader(model: Model<unknown>, field: Field, locale?: string): (text: string) => unknown {
  if (field.type === 'reference') {
    const isNumbered = field.target!.fields[field.target!.key].type === 'integer';
    return (text) => (isNumbered ? (/^-?\d{1,15}$/.test(text) ? Number(text) : undefined) : text);
  }
  const spellings = field.values!.flatMap((value) =>
    [enumLabel(model, field.name, value, locale), value].map((spelling) => [spelling, value] as const),
  );
  const exact = new Map(spellings);
  // `A+` and `A-` are alike when read loosely, and then neither is meant.
  const loose = new Map<string, string | undefined>();
  for (const [spelling, value] of spellings) {
    const name = looseName(spelling);
    loose.set(name, loose.has(name) && loose.get(name) !== value ? undefined : value);
  }
  return (text) => exact.get(text) ?? loose.get(looseName(text));
}

function readJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' ? value : undefined;
  } catch {
    return undefined;
  }
}

function textReader(model: Model<unknown>, field: Field, locale?: string): (text: string) => unknown {
  if (field.type === 'object' || field.type === 'list') return readJson;
  if (field.type === 'file') return () => undefined;
  if (field.type !== 'enum' && field.type !== 'reference') return (text) => text;
  const readOne = choiceReader(model, field, locale);
  if (!field.multiple) return (text) => readOne(text.trim());
  return (text) =>
    [/[;\n]/, /[,;\n]/]
      .map((separator) => splitEntries(text, separator).map(readOne))
      .find((entries) => !entries.includes(undefined));
}

export function* readField(cells: Cell[], model: Model<unknown>, field: Field, locale?: string): Work<FieldColumn> {
  const [notation, convert] = notationOf(field, locale) ?? [];
  if (!notation || !convert) {
    const read = textReader(model, field, locale);
    return { valueAt: (row) => (isBlank(cells[row]) ? null : read(String(cells[row]))), isAmbiguousAt: () => false };
  }
  const { values, ambiguous } = yield* readColumn(cells, notation, locale);
  const ambiguousRows = new Set(ambiguous);
  const valueAt = (row: number): unknown => {
    const cell = cells[row];
    // A sum in a workbook has noise past its fifteenth digit, which the workbook does not show.
    if (field.type === 'decimal' && typeof cell === 'number') {
      return convert(notation.readings[0](cell.toExponential(14))!);
    }
    return values[row] && convert(values[row]);
  };
  return { valueAt, isAmbiguousAt: (row) => ambiguousRows.has(row) };
}

import { toError } from '../../base/errors.js';
import { isBigIntegerText } from '../../base/keys.js';
import type { Work } from '../../base/slices.js';
import { toKeyOf } from '../../data/query/keys.js';
import { localeOrDefault } from '../../i18n/formats.js';
import { enumLabel, fieldLabel } from '../../i18n/labels.js';
import { parseJson } from '../../model/json.js';
import type { CustomType, Field, FieldType, Model } from '../../model/model.js';
import { scaleOf } from '../../model/scalars.js';
import { hasTrait, rowOf } from '../../model/traits.js';
import { booleanNotation } from './booleans.js';
import { dateNotation, hasTimeOfDay, toInstant } from './dates.js';
import { percentDoubts, withMarks } from './marked-numbers.js';
import { readColumn, type Conventions, type Notation, type Verdict } from './notation.js';
import { numberNotation, wholeNumberNotation } from './numbers.js';
import { isBlank, isMissing, ROWS_PER_STEP, type Cell } from './table.js';
import { readTime } from './times.js';

/** A column read as a field's type. */
export interface FieldColumn {
  /** `undefined` if the cell cannot be read. */
  valueAt(row: number): unknown;
  isAmbiguousAt(row: number): boolean;
  /** What the application's `parse` threw, if that is why `valueAt` could not read the cell. */
  failureAt?(row: number): string | undefined;
  verdict?: Verdict;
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

function choiceReader(model: Model<unknown>, field: Field, locale?: string): (text: string) => unknown {
  if (field.type === 'reference') {
    return (text) => toKeyOf(field.target!, text);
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

function choicesReader(model: Model<unknown>, field: Field, locale?: string): (text: string) => unknown {
  const readOne = choiceReader(model, field, locale);
  if (!field.multiple) return (text) => readOne(text.trim());
  return (text) =>
    [/[;\n]/, /[,;\n]/]
      .map((separator) => splitEntries(text, separator).map(readOne))
      .find((entries) => !entries.includes(undefined));
}

function readRecords(cell: Cell): unknown {
  const value = parseJson(String(cell));
  return typeof value === 'object' ? value : undefined;
}

/** A spreadsheet makes capitals of `true` and `false`. */
const readJson = (cell: Cell): unknown =>
  parseJson(String(cell).replace(/^(TRUE|FALSE)$/, (word) => word.toLowerCase()));

/** How a column is read: each cell by itself, or all in one notation, whose standard spelling is then converted. */
type Reading = { readCell(cell: Cell): unknown } | { notation: Notation; convert(spelling: string): unknown };

interface ReadingContext {
  model: Model<unknown>;
  field: Field;
  locale?: string;
  cells: Cell[];
  conventions: Conventions;
}

const isWhole = (value: string): boolean => Number.isInteger(Number(value));

const asText = (): Reading => ({ readCell: String });

function asChoice({ model, field, locale }: ReadingContext): Reading {
  const read = choicesReader(model, field, locale);
  return { readCell: (cell) => read(String(cell)) };
}

const READINGS: Record<FieldType, (context: ReadingContext) => Reading> = {
  text: asText,
  password: asText,
  integer: ({ model, field, locale, conventions }) => ({
    notation: locale || conventions.decimalMark ? { ...numberNotation(), fits: isWhole } : wholeNumberNotation(),
    convert(value) {
      if (Number.isSafeInteger(Number(value))) return Number(value);
      return model.keyFields.includes(field.name) && isBigIntegerText(value) ? value : undefined;
    },
  }),
  number: () => ({
    notation: numberNotation(),
    convert: (value) => (Number.isFinite(Number(value)) ? Number(value) : undefined),
  }),
  decimal: ({ field }) => ({ notation: numberNotation(), convert: (value) => toScale(value, field.scale) }),
  boolean: () => ({ notation: booleanNotation(true), convert: (value) => value === 'true' }),
  date: ({ cells, locale, conventions }) => ({
    notation: dateNotation(cells, { ...conventions, locale }, true),
    convert: (value) => (hasTimeOfDay(value.replace('Z', '')) ? undefined : value.slice(0, 10)),
  }),
  datetime: ({ cells, locale, conventions }) => ({
    notation: dateNotation(cells, { ...conventions, locale }, true),
    convert: toInstant,
  }),
  time: ({ locale }) => ({ readCell: (cell) => readTime(cell, locale) }),
  enum: asChoice,
  reference: asChoice,
  file: () => ({ readCell: () => undefined }),
  object: () => ({ readCell: readRecords }),
  list: () => ({ readCell: readRecords }),
  json: () => ({ readCell: readJson }),
};

function* readBuiltIn(context: ReadingContext): Work<FieldColumn> {
  const { cells, field, locale, conventions } = context;
  const reading = (rowOf(READINGS, field.type) ?? asText)(context);
  if ('readCell' in reading) {
    return {
      valueAt: (row) => (isBlank(cells[row]) ? null : reading.readCell(cells[row])),
      isAmbiguousAt: () => false,
    };
  }
  const notation = withMarks(reading.notation, field, localeOrDefault(locale));
  const { values, ambiguous, verdict } = yield* readColumn(cells, notation, { ...conventions, locale });
  const ambiguousRows = new Set(ambiguous);
  const valueAt = (row: number): unknown => {
    const cell = cells[row];
    // A sum in a workbook has noise past its fifteenth digit, which the workbook does not show.
    if (field.type === 'decimal' && typeof cell === 'number') {
      return reading.convert(reading.notation.readings[0](cell.toExponential(14))!);
    }
    return values[row] && reading.convert(values[row]);
  };
  return { valueAt, isAmbiguousAt: (row) => ambiguousRows.has(row), verdict };
}

/** A function of the application that throws costs its own cell, and not the whole file. */
function catching(valueAt: (row: number) => unknown): FieldColumn {
  const failures = new Map<number, string>();
  return {
    valueAt(row) {
      try {
        return valueAt(row);
      } catch (error) {
        failures.set(row, toError(error).message);
        return undefined;
      }
    },
    isAmbiguousAt: () => false,
    failureAt: (row) => failures.get(row),
  };
}

/** Without a `parse`, a unit may mean anything: `$12.00` could be 1200 cents. So the value must look like the cell. */
function checkedByFormat(cells: Cell[], column: FieldColumn, type: CustomType, locale: string): FieldColumn {
  const checked = catching((row) => {
    const value = column.valueAt(row);
    const text = String(cells[row]).trim();
    const isBare = typeof cells[row] === 'number' || /^[-\d.,\s]*$/.test(text);
    return value == null || isBare || type.format!(value, { locale }) === text ? value : undefined;
  });
  return { ...checked, isAmbiguousAt: (row) => column.isAmbiguousAt(row), verdict: column.verdict };
}

function* readPlainField(
  cells: Cell[],
  model: Model<unknown>,
  field: Field,
  locale?: string,
  conventions: Conventions = {},
): Work<FieldColumn> {
  const { customType, type } = field;
  if (customType?.parse) {
    const context = { locale: localeOrDefault(locale) };
    return catching((row) => customType.parse!(String(cells[row]), context));
  }
  const column = yield* readBuiltIn({ cells, model, field, locale, conventions });
  const hasUnit = customType?.format && hasTrait(type, 'numeric');
  return hasUnit ? checkedByFormat(cells, column, customType, localeOrDefault(locale)) : column;
}

export function* readField(
  cells: Cell[],
  model: Model<unknown>,
  field: Field,
  locale?: string,
  conventions?: Conventions,
): Work<FieldColumn> {
  // An application's `parse` is given what the sheet shows.
  const type = field.customType?.parse ? 'text' : field.type;
  let plain = cells;
  for (let row = 0; row < cells.length; row++) {
    if (row % ROWS_PER_STEP === 0) yield;
    const cell = cells[row];
    if (typeof cell !== 'object') continue;
    if (plain === cells) plain = cells.slice();
    plain[row] = cell.valueFor(type);
  }
  const column = yield* readPlainField(plain, model, field, locale, conventions);
  const isPercent = field.percent && type !== 'text';
  if (plain === cells && !isPercent) return column;
  const doubtAt = isPercent ? percentDoubts(cells, (row) => column.valueAt(row), localeOrDefault(locale)) : undefined;
  return {
    ...column,
    valueAt: (row) => (isMissing(cells[row]) || doubtAt?.(row) ? undefined : column.valueAt(row)),
    failureAt(row) {
      const cell = cells[row];
      return isMissing(cell) ? cell.cause : (doubtAt?.(row) ?? column.failureAt?.(row));
    },
  };
}

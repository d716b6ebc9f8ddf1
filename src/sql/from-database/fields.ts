// From a column to the options of its field.
import type { ColumnInfo, ColumnKind, TableInfo } from '../catalog/schema.js';
import type { DialectName } from '../dialects/index.js';
import { allowedValues, constantOf, defaultValueOf } from './constants.js';
import { labelFor, wordsOf } from './names.js';
import { hasSameNames, type FieldOptions, type FieldPlan, type TablePlan } from './plan.js';

const UNKNOWN = { type: 'text', readOnly: true };
const MAX_SCALE = 100;
/** Texts up to this length are taken for one line, whatever their name. */
const LINE_LENGTH = 255;
/** MySQL gives its `text` types a length, which counts bytes. */
const UNLIMITED = 65_535;
const PROSE = /^(description|desc|notes?|comments?|body|content|summary|remarks?|message|bio|biography|details)$/;
const PICTURE = /^(photo|picture|image|logo|avatar|thumbnail)$/;

const lastWordOf = (name: string): string => wordsOf(name).at(-1) ?? '';

function enumOf(values: string[] = []): FieldOptions | undefined {
  // The empty text is no value of a field.
  const labels = [...new Set(values)].filter(Boolean);
  return labels.length > 0 ? { type: 'enum', values: labels } : undefined;
}

function textOf({ name, length = UNLIMITED, baseType }: ColumnInfo): FieldOptions {
  const isProse = length > LINE_LENGTH && PROSE.test(lastWordOf(name));
  const isLimited = length !== UNLIMITED && !baseType.endsWith('text');
  return { type: 'text', ...(isLimited && { maxLength: length }), ...(isProse && { multiline: true }) };
}

function integerOf(column: ColumnInfo, table: TableInfo): FieldOptions {
  if (hasSameNames(allowedValues(table, column) ?? [], ['0', '1'])) return { type: 'boolean' };
  const isLabel =
    table.primaryKey.includes(column.name) || /^(id|year|number|no|code|zip)$/.test(lastWordOf(column.name));
  return { type: 'integer', ...(column.unsigned && { min: 0 }), ...(isLabel && { noGrouping: true }) };
}

function decimalOf({ scale }: ColumnInfo): FieldOptions {
  return { type: 'decimal', ...(scale !== undefined && scale <= MAX_SCALE && { scale: Math.max(scale, 0) }) };
}

const TYPES: Record<ColumnKind, (column: ColumnInfo, table: TableInfo) => FieldOptions> = {
  text: (column, table) => enumOf(allowedValues(table, column)) ?? textOf(column),
  integer: integerOf,
  decimal: decimalOf,
  float: () => ({ type: 'number' }),
  boolean: () => ({ type: 'boolean' }),
  date: () => ({ type: 'date' }),
  timestamp: () => ({ type: 'datetime' }),
  time: () => ({ type: 'time' }),
  uuid: () => ({ type: 'text' }),
  enum: ({ values }) => enumOf(values) ?? UNKNOWN,
  json: () => ({ type: 'json' }),
  binary: ({ name }) => ({ type: 'file', ...(PICTURE.test(lastWordOf(name)) && { picture: true }) }),
  other: () => UNKNOWN,
};

/** The type of a column's field, and the options that belong to that type. */
export function typeOptionsOf(column: ColumnInfo, table: TableInfo): FieldOptions {
  if (!column.array) return { ...TYPES[column.kind](column, table) };
  // A MySQL `set` is text with commas, and not an array.
  const choice = column.baseType === 'set' ? undefined : enumOf(column.values);
  return choice ? { ...choice, multiple: true } : { ...UNKNOWN };
}

/** A constant would serve only one row, and MySQL does not tell what an expression gave. */
export function makesKey(column: ColumnInfo, dialect: DialectName): boolean {
  if (column.identity || column.generated) return true;
  return column.default !== undefined && constantOf(column) === undefined && dialect !== 'mysql';
}

function keyOptions(column: ColumnInfo, plan: TablePlan, options: FieldOptions): object {
  if (options.type === 'integer' && (column.identity || column.generated)) return { readOnly: true };
  if (!plan.nextKey && !makesKey(column, plan.dialect)) {
    const value = plan.key.length > 1 ? defaultValueOf(column, options) : undefined;
    return value === undefined ? {} : { default: value };
  }
  // A user may have a number or a code of their own, but nobody types a uuid.
  return { sourceDefault: true, ...((column.kind === 'uuid' || column.generated) && { readOnly: true }) };
}

/** Whether a value must be given, and what a new record has without one. */
function fillingOf(column: ColumnInfo, options: FieldOptions): object {
  if (column.generated || options.readOnly) return { readOnly: true, ...(column.default && { sourceDefault: true }) };
  // Such a column holds an empty value in place of `NULL`.
  if (options.multiple || (options.type === 'text' && constantOf(column) === '')) return {};
  const required = column.nullable ? {} : { required: true };
  const value = defaultValueOf(column, options);
  if (value !== undefined) return { ...required, default: value };
  return { ...required, ...((column.default !== undefined || column.identity) && { sourceDefault: true }) };
}

/** The options that any type has. They are added last, when the field's type is settled. */
export function commonOptionsOf({ name, options, columns }: FieldPlan, plan: TablePlan): object {
  if (columns.length !== 1) return {};
  const [column] = columns;
  const texts = {
    ...labelFor(name, column.name, options.type === 'reference'),
    ...(column.comment && { hint: column.comment }),
  };
  if (plan.isReadOnly) return texts;
  return { ...texts, ...(plan.key.includes(name) ? keyOptions(column, plan, options) : fillingOf(column, options)) };
}

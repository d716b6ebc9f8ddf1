// Whether a model fits its table. A pair of types that works for some values is checked value by value.
import { describeValue } from '../../base/errors.js';
import { valueTypeOf } from '../../data/query/model-path.js';
import { refuseField } from '../../data/sources/writes.js';
import type { FieldType, Model } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import type { ColumnInfo, ColumnKind } from '../catalog/schema.js';
import type { DialectName } from '../dialects/index.js';
import { isBinaryUuid } from '../dialects/mysql/uuids.js';
import { UUID } from '../values.js';
import { refuseOptions } from './columns.js';
import type { Column } from './options.js';

const NUMBERS: ColumnKind[] = ['integer', 'decimal', 'float'];
const ALL_BUT_BYTES: ColumnKind[] = [
  ...NUMBERS,
  'text',
  'boolean',
  'date',
  'timestamp',
  'time',
  'uuid',
  'enum',
  'json',
];

/** The kinds of column that can hold each type. Nothing is known against the kind `other`. */
const KINDS: Record<FieldType, ColumnKind[]> = {
  text: ALL_BUT_BYTES,
  enum: ALL_BUT_BYTES,
  json: ALL_BUT_BYTES,
  password: [...ALL_BUT_BYTES, 'binary'],
  reference: ALL_BUT_BYTES,
  integer: NUMBERS,
  number: NUMBERS,
  decimal: [...NUMBERS, 'text'],
  boolean: ['boolean', 'integer', 'decimal', 'text', 'enum', 'json'],
  date: ['date', 'timestamp', 'text'],
  datetime: ['timestamp', 'date', 'text'],
  time: ['time', 'timestamp', 'text'],
  file: ['binary'],
  object: ['json'],
  list: ['json'],
};

function fits({ field, read }: Column, stored: ColumnInfo, dialect: DialectName): boolean {
  const { kind, array } = stored;
  const type = valueTypeOf(field);
  if (read || (type === 'text' && field.readOnly) || (kind === 'other' && !array)) return true;
  if (type === 'file') return (kind === 'binary' || isBinaryUuid(stored)) && !array;
  if (field.multiple || hasTrait(type, 'nested')) {
    // Only PostgreSQL will not take text for JSON.
    return !!array || kind === 'json' || (kind === 'text' && dialect !== 'postgres');
  }
  if (array) return type === 'text' || type === 'json';
  // PostgreSQL spells bytes in hex, MySQL keeps short codes in binary columns, and SQLite keeps anything anywhere.
  if (kind === 'binary' && type === 'text') return true;
  // Only PostgreSQL fails a cast of what is no number. The others would compare it as 0.
  if (hasTrait(type, 'numeric') && dialect === 'postgres' && ['text', 'enum', 'json'].includes(kind)) return true;
  // SQLite compares a boolean column as the integer that it is, and MySQL's `boolean` is a `tinyint(1)`.
  if (kind === 'boolean' && type === 'integer' && dialect !== 'postgres') return true;
  // Only PostgreSQL reads `true` and `false` from text.
  if (type === 'boolean' && dialect !== 'postgres') return kind === 'boolean' || NUMBERS.includes(kind);
  return KINDS[type].includes(kind);
}

function typeNameOf({ field }: Column): string {
  const type = field.type === 'reference' ? `reference (${valueTypeOf(field)})` : field.type;
  return field.multiple ? `multiple ${type}` : type;
}

function refuseMisfit(model: Model<unknown>, column: Column, detail = ''): never {
  const { path, name, stored } = column;
  const pair = `the ${typeNameOf(column)} field "${path}" to the ${stored ? `${stored.type} ` : ''}column "${name}"`;
  refuseOptions(model, `maps ${pair}${detail}. Change the field's type, or give the column "read" and "write"`);
}

export function checkFit(model: Model<unknown>, column: Column, dialect: DialectName): void {
  if (column.stored && !fits(column, column.stored, dialect)) refuseMisfit(model, column);
}

/** The text that each type can be read from, where a column may hold other text too. */
const READABLE: Partial<Record<FieldType, RegExp>> = {
  integer: /^ *([+-]?\d+(\.0*)?|[+-]?[\d.]+e\+?\d+|NaN|-?Infinity|null|) *$/i,
  number: /^ *([+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|NaN|-?Inf(inity)?|null|) *$/i,
  boolean: /^(true|false|-?\d+(\.0*)?|)$/,
};

/** SQLite keeps anything in a column of the right type, and then the fault is the row's and not the model's. */
function mayStray({ field, stored }: Column, dialect: DialectName): boolean {
  if (dialect !== 'sqlite') return false;
  return valueTypeOf(field) === 'number' || !stored || stored.kind === 'integer' || stored.kind === 'other';
}

/** Whether text is no value of its field, and is given as it is so that a user can mend it. Throws if the model is at fault. */
export function isStray(model: Model<unknown>, column: Column, text: string, dialect: DialectName): boolean {
  const pattern = READABLE[valueTypeOf(column.field)];
  if (!pattern || pattern.test(text)) return false;
  return mayStray(column, dialect) || refuseMisfit(model, column, `, which holds ${describeValue(text)}`);
}

/** Refuses a value of which the database would drop a part without a word. */
export function checkStorable({ path, name, field, written: stored }: Column, value: unknown): void {
  const problem = `"${path}" cannot be stored whole in the ${stored?.type} column "${name}".`;
  const isFraction = hasTrait(field.type, 'numeric') && /\.\d*[1-9]/.test(String(value));
  if (stored?.kind === 'integer' && isFraction) refuseField(path, 'type', problem);
  if (isBinaryUuid(stored) && !UUID.test(String(value))) refuseField(path, 'type', `"${path}" must be a uuid.`);
  const hasTime = field.type === 'datetime' && Date.parse(value as string) % 86_400_000;
  if (stored?.kind === 'date' && hasTime) refuseField(path, 'type', problem);
}

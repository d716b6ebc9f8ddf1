// The constants in a column's default and in its checks.
import { ruleError, typeError } from '../../model/built-in-rules.js';
import type { Field } from '../../model/model.js';
import type { ColumnInfo, TableInfo } from '../catalog/schema.js';
import { unquote } from '../catalog/sql-text.js';
import type { FieldOptions } from './plan.js';

// A text with a backslash is left to the database, since they do not agree on what it means.
const TEXT = String.raw`'(?:[^'\\]|'')*'`;
const CAST = String.raw`::(?:character varying|double precision|time without time zone|[\w."]+)(?:\([\d,]+\))?(?:\[\])?`;
const CONSTANT = new RegExp(String.raw`^\(*(?:b?(${TEXT})|(-?\d+(?:\.\d+)?|true|false))(?:\)|${CAST})*$`, 'i');
const FLAGS: Record<string, boolean> = { true: true, false: false, 1: true, 0: false };

const READERS: Record<string, (text: string) => unknown> = {
  text: String,
  enum: String,
  decimal: String,
  date: String,
  time: (text) => text.replace(/(?<=:\d\d):00$/, ''),
  integer: Number,
  number: Number,
  boolean: (text) => FLAGS[text.toLowerCase()],
};

/** A default that is a plain constant, as text. */
export function constantOf({ default: expression = '' }: ColumnInfo): string | undefined {
  const [, quoted, bare] = CONSTANT.exec(expression) ?? [];
  return quoted ? unquote(quoted) : bare;
}

/** A column's default as a value of its field, if it is a constant that the field can hold. */
export function defaultValueOf(column: ColumnInfo, options: FieldOptions): unknown {
  const text = constantOf(column);
  const value = text && !options.multiple ? READERS[options.type]?.(text) : undefined;
  const field = { ...options, pattern: undefined } as unknown as Field;
  return value === undefined || typeError(field, value) || ruleError(field, value) ? undefined : value;
}

const NOISE = new RegExp(String.raw`${CAST}|\b_(?:utf8\w*|latin1)(?=')|[()\s"\x60[\]]`, 'g');
const LISTED = new RegExp(String.raw`${TEXT}|(?<=[(,[]\s*)\d+(?=\s*[,)\]])`, 'g');

/** The values that a check such as `status in ('open', 'paid')` allows, which PostgreSQL rewrites with `= any`. */
export function allowedValues({ constraints }: TableInfo, { name }: ColumnInfo): string[] | undefined {
  for (const { columns, expression } of constraints) {
    if (!expression || columns.length !== 1 || columns[0] !== name) continue;
    const shape = expression.replace(NOISE, (noise) => (noise.startsWith('::') ? '' : noise));
    const skeleton = shape.replace(LISTED, '?').replace(NOISE, '').toLowerCase();
    const subject = /^(.+?)(?:in|=anyarray)\?(?:,\?)*$/.exec(skeleton)?.[1];
    if (subject !== 'value' && subject !== name.replace(NOISE, '').toLowerCase()) continue;
    return expression.match(LISTED)!.map(unquote);
  }
  return undefined;
}

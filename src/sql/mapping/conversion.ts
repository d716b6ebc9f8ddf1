// Columns that hold a field's values in a form of their own, through `read` and `write`.
import { sql } from 'kysely';
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { refuseField } from '../../data/sources/writes.js';
import { isBlankIn, typeError } from '../../model/built-in-rules.js';
import type { Field, FieldType } from '../../model/model.js';
import type { Column, Sql } from '../table.js';

/** Ascending values, on which the usual forms that lose the order go wrong: digits as text, or the day first. */
const ASCENDING: Partial<Record<FieldType, unknown[]>> = {
  integer: [2, 10, 100],
  number: [2, 10, 100],
  decimal: ['2', '10', '100'],
  date: ['2001-09-30', '2001-10-02', '2001-10-10', '2002-01-01'],
  datetime: ['2001-09-30T09:00:00.000Z', '2001-10-02T09:00:00.000Z', '2002-01-01T09:00:00.000Z'],
  time: ['09:30', '10:00', '13:00'],
  text: ['ab', 'ba', 'ca'],
};

export function readConverted({ path, name, field, read }: Column, text: string | null): unknown {
  if (text === null) return null;
  const value = read!(text);
  if (isBlankIn(field, value)) return null;
  if (!typeError(field, value)) return value;
  const problem = `returned ${describeValue(value)}, which is no value of the ${field.type} field "${path}"`;
  throw new TypeError(`The "read" of the column "${name}" ${problem}.`);
}

/** What is bound for a value. A `write` that throws refuses it. */
export function writeConverted({ path, field, write }: Column, value: unknown): unknown {
  if (isBlankIn(field, value)) return null;
  if (!write) refuseField(path, 'readOnly', `"${path}" has a column with "read" but no "write".`);
  try {
    return write(value) ?? null;
  } catch (error) {
    refuseField(path, 'type', `"${path}" cannot be stored: ${toError(error).message}`);
  }
}

function choicesOf({ type, values, multiple }: Field): readonly unknown[] | undefined {
  if (multiple) return undefined;
  return type === 'boolean' ? [true, false] : values;
}

/** The field's value in SQL, if it has few enough to list. */
export function decodedSql(column: Column, stored: Sql): Sql | undefined {
  const cases = (column.write && choicesOf(column.field))?.map((value) => {
    return sql`when ${stored} = ${sql.lit(writeConverted(column, value))} then ${sql.lit(value)}`;
  });
  return cases && sql`(case ${sql.join(cases, sql` `)} end)`;
}

export function refuseConverted({ path }: Column, what: string): never {
  const message = `The database cannot ${what} "${path}", which it holds in another form`;
  throw new CrosshatchError('unsupported', `${message}. Give its column an "expression".`);
}

function keepsOrder(column: Column): boolean {
  try {
    const written = ASCENDING[column.field.type]!.map((value) => writeConverted(column, value) as number);
    return written.every((value, at) => !at || written[at - 1] < value);
  } catch {
    return false;
  }
}

/** Refuses to go by the order of a converted column, unless that is the order of its field. */
export function checkOrdered(column: Column | undefined): void {
  if (column && !keepsOrder(column)) refuseConverted(column, 'sort by or compare');
}

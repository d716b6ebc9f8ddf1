// Between records, and the rows that PostgREST takes and gives.
import { isBigIntegerText } from '../../base/keys.js';
import { isEmpty } from '../../base/values.js';
import { withComputed } from '../../model/computed.js';
import { replaceLongNumbers } from '../rest/json-numbers.js';
import type { Values } from '../sources/writes.js';
import { identifier, type Column, type Table } from './table.js';

/** A decimal comes as text, since JSON would round it. */
export const selectionOf = (table: Table): string[] =>
  table.readable.map(({ name, type }) => identifier(name) + (type === 'decimal' ? '::text' : ''));

/** In UTC, with digits past the millisecond only if there are any. A column without a time zone is in UTC. */
function toInstant(text: string): string | null {
  const date = new Date(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);
  const finer = /\.\d{3}(\d+)/.exec(text)?.[1].padEnd(3, '0') ?? '';
  // Such as "infinity".
  return Number.isNaN(date.getTime()) ? null : date.toISOString().replace('Z', `${Number(finer) ? finer : ''}Z`);
}

function fromColumn(value: unknown, { type, field }: Column): unknown {
  if (type === 'json') return value ?? null;
  if (isEmpty(value) || (field.multiple && (value as unknown[]).length === 0)) return null;
  if (field.multiple) return value;
  if (type === 'datetime') return toInstant(value as string);
  if (type === 'time') return (value as string).replace(/^(\d\d:\d\d):00$/, '$1');
  // NaN and the infinities come as text.
  return (type === 'number' || type === 'decimal') && !/\d/.test(value as string) ? null : value;
}

/** A value as a column takes it. One without a time zone would drop an instant's offset. */
export function toColumn(value: unknown, { type }: Column): unknown {
  return type === 'datetime' && typeof value === 'string' ? toInstant(value) : value;
}

export function readRecords(table: Table, json: string): Values[] {
  const rows = JSON.parse(json) as Values[];
  const exactJson = replaceLongNumbers(json, (digits) => `"${digits}"`);
  const exactRows = exactJson === json ? rows : (JSON.parse(exactJson) as Values[]);
  const columns = table.readable;
  return rows.map((row, index) => {
    const entries = columns.map((column) => {
      const exact = exactRows[index][column.name];
      const isBig = column.type === 'integer' && isBigIntegerText(exact);
      return [column.field.name, isBig ? exact : fromColumn(row[column.name], column)];
    });
    return withComputed(table.model, Object.fromEntries(entries) as Values);
  });
}

export function toRow(table: Table, values: Values): Values {
  const given = [...table.columns.values()].filter(({ field }) => Object.hasOwn(values, field.name));
  return Object.fromEntries(given.map((column) => [column.name, toColumn(values[column.field.name], column)]));
}

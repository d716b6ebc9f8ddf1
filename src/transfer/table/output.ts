import { pathReader } from '../../base/paths.js';
import { runInSlices, type Work } from '../../base/slices.js';
import { isEmpty, isRecord, jsonText } from '../../base/values.js';
import { valueFormatter } from '../../i18n/formats.js';
import { resolveType } from '../../model/custom-types.js';
import type { FieldType, FieldTypeName } from '../../model/model.js';
import { dateAsText, isStoredFile, toDecimal, typeTests } from '../../model/scalars.js';
import { hasTrait, rowOf } from '../../model/traits.js';
import { toInstant } from './dates.js';

export interface OutputColumn<T> {
  header: string;
  /** Where an item has the value, unless `value` is given; by default the header. */
  path?: string;
  value?(item: T): unknown;
  /** Says that text such as `'9.50'` or `'2026-01-31'` is a number or a date, or names a type of the application's. */
  type?: FieldTypeName;
  /** The number of decimal places to show. */
  scale?: number;
  /** The numbers are fractions, which a spreadsheet is to show as percentages. */
  percent?: boolean;
}

export interface OutputTable<T> {
  columns: readonly OutputColumn<T>[];
  /** The items, or batches of them as they are fetched. */
  items: readonly T[] | AsyncIterable<readonly T[]>;
}

export interface WriteTableOptions {
  /** Whose spreadsheet a CSV file is for: it sets the separator and the decimal mark. */
  locale?: string;
  signal?: AbortSignal;
}

/** A value in its standard spelling. A `datetime` is the time on the writer's wall, since spreadsheets have no zones. */
export interface OutputCell {
  kind: 'empty' | 'text' | 'number' | 'boolean' | 'date' | 'datetime' | 'time';
  text: string;
}

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

function instantCell(instant: Date): OutputCell {
  if (Number.isNaN(instant.getTime())) return { kind: 'empty', text: '' };
  const wall = new Date(instant.getTime() - instant.getTimezoneOffset() * 60_000).toISOString().slice(0, -1);
  // When the clocks go back, an hour on the wall comes twice; the second time needs its zone to be told apart.
  const isExact = toInstant(wall) === instant.toISOString();
  return isExact ? { kind: 'datetime', text: wall } : { kind: 'text', text: instant.toISOString() };
}

function textOf(value: unknown): string {
  if (isStoredFile(value) || value instanceof File) return value.name;
  const isList = Array.isArray(value) && !value.some((entry) => isRecord(entry) && !isStoredFile(entry));
  if (isList) return value.map(textOf).join('; ');
  return typeof value === 'string' ? value : typeof value === 'number' ? String(value) : JSON.stringify(value);
}

const textCell = (text: string): OutputCell => ({ kind: 'text', text });
const numberCell = (text: string): OutputCell => ({ kind: NUMBER.test(text) ? 'number' : 'text', text });
const dayCell = (text: string): OutputCell => ({ kind: typeTests.date(text) ? 'date' : 'text', text });

function timeCell(text: string): OutputCell {
  // Spreadsheets would round a fraction of a second.
  return typeTests.time(text) && text.length <= 8 ? { kind: 'time', text } : textCell(text);
}

/** What the text of a value is to a spreadsheet. */
const CELLS: Record<FieldType, (text: string) => OutputCell> = {
  text: textCell,
  password: textCell,
  integer: numberCell,
  number: numberCell,
  decimal: numberCell,
  boolean: textCell,
  date: dayCell,
  datetime: (text) => (typeTests.datetime(text) ? instantCell(new Date(text)) : dayCell(text)),
  time: timeCell,
  enum: textCell,
  reference: textCell,
  file: textCell,
  object: textCell,
  list: textCell,
  json: textCell,
};

export function toCell(value: unknown, type?: FieldType): OutputCell {
  if (value != null && hasTrait(type, 'keepsBlanks')) return textCell(jsonText(value));
  if (isEmpty(value)) return { kind: 'empty', text: '' };
  if (typeof value === 'boolean') return { kind: 'boolean', text: String(value) };
  if (typeof value === 'bigint') return { kind: 'number', text: String(value) };
  if (Number.isFinite(value) && type !== 'text') return { kind: 'number', text: toDecimal(value as number) };
  const cellOf = rowOf(CELLS, type) ?? textCell;
  if (!(value instanceof Date)) return cellOf(textOf(value));
  const text = hasTrait(type, 'temporal') && dateAsText(value, type);
  return text ? cellOf(text) : instantCell(value);
}

export function cellWriter<T>(column: OutputColumn<T>, locale?: string): (item: T) => OutputCell {
  const read = column.value?.bind(column) ?? pathReader(column.path ?? column.header);
  const { type, customType } = resolveType(column.type);
  if (!customType?.format) return (item) => toCell(read(item), type);
  const format = valueFormatter({ type, customType }, locale);
  return (item) => toCell(format(read(item)), 'text');
}

/** Hands each item to `write`, without freezing the page. */
export async function forEachItem<T>(
  items: OutputTable<T>['items'],
  signal: AbortSignal | undefined,
  write: (item: T) => void,
): Promise<void> {
  function* writeBatch(batch: readonly T[]): Work {
    for (const item of batch) yield write(item);
  }
  for await (const batch of Symbol.asyncIterator in items ? items : [items])
    await runInSlices(writeBatch(batch), signal);
  signal?.throwIfAborted();
}

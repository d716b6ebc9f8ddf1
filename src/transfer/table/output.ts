import { pathReader } from '../../base/paths.js';
import { runInSlices, type Work } from '../../base/slices.js';
import { isEmpty, isRecord } from '../../base/values.js';
import { isNumericType } from '../../data/query/compare.js';
import type { FieldType } from '../../model/model.js';
import { isStoredFile, toDecimal, typeTests } from '../../model/scalars.js';
import { toInstant } from './dates.js';

export interface OutputColumn<T> {
  header: string;
  /** Where an item has the value, unless `value` is given; by default the header. */
  path?: string;
  value?(item: T): unknown;
  /** Says that text such as `'9.50'` or `'2026-01-31'` is a number or a date. */
  type?: FieldType;
  /** The number of decimal places to show. */
  scale?: number;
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
  kind: 'empty' | 'text' | 'number' | 'boolean' | 'date' | 'datetime';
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

export function toCell(value: unknown, type?: FieldType): OutputCell {
  if (isEmpty(value)) return { kind: 'empty', text: '' };
  if (typeof value === 'boolean') return { kind: 'boolean', text: String(value) };
  if (typeof value === 'bigint') return { kind: 'number', text: String(value) };
  if (Number.isFinite(value) && type !== 'text') return { kind: 'number', text: toDecimal(value as number) };
  if (value instanceof Date) {
    const cell = instantCell(value);
    return type === 'date' && cell.kind === 'datetime' ? { kind: 'date', text: cell.text.slice(0, 10) } : cell;
  }
  const text = textOf(value);
  if (isNumericType(type) && NUMBER.test(text)) return { kind: 'number', text };
  if ((type === 'date' || type === 'datetime') && typeTests.date(text)) return { kind: 'date', text };
  return type === 'datetime' && typeTests.datetime(text) ? instantCell(new Date(text)) : { kind: 'text', text };
}

/** Hands each item to `write` as cells, without freezing the page. */
export async function forEachRow<T>(
  { columns, items }: OutputTable<T>,
  signal: AbortSignal | undefined,
  write: (cells: OutputCell[]) => void,
): Promise<void> {
  const readers = columns.map((column) => column.value?.bind(column) ?? pathReader(column.path ?? column.header));
  function* writeBatch(batch: readonly T[]): Work {
    for (const item of batch) yield write(readers.map((read, index) => toCell(read(item), columns[index].type)));
  }
  for await (const batch of Symbol.asyncIterator in items ? items : [items])
    await runInSlices(writeBatch(batch), signal);
  signal?.throwIfAborted();
}

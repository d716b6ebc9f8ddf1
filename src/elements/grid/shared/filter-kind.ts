import { OPERATORS, type Operator } from '../../../data/query/query.js';
import { canTest } from '../../../data/query/support.js';
import type { FieldType } from '../../../model/model.js';
import { rowOf } from '../../../model/traits.js';
import type { Column } from '../columns/column.js';
import type { RecordStore } from '../records/record-store.js';

/** A custom element's name, but not a likely misspelling of `startsWith`. */
export const TAG = /^(?!starts-with$)[a-z]\w*-[\w-]*$/;

export const FILTERS: Record<FieldType, 'contains' | 'range' | 'boolean' | 'choices' | 'none'> = {
  text: 'contains',
  password: 'none',
  integer: 'range',
  number: 'range',
  decimal: 'range',
  boolean: 'boolean',
  date: 'range',
  datetime: 'range',
  time: 'range',
  enum: 'choices',
  reference: 'choices',
  file: 'none',
  object: 'none',
  list: 'none',
  json: 'contains',
};

/** The nearest kind of filter whose conditions the source has. */
function supportedKind(
  kind: string,
  { path, type }: Column,
  source: RecordStore['source'],
  hasOperators: boolean,
): string {
  const has = (...operators: Operator[]): boolean => canTest(source, path, ...operators);
  if (hasOperators && kind !== 'values' && OPERATORS.some((op) => has(op))) return kind;
  if (kind === 'contains' || kind === 'startsWith') {
    return ([kind, 'contains', 'startsWith'] as const).find((op) => has(op)) ?? 'none';
  }
  if (kind === 'range') return has('ge', type === 'datetime' ? 'lt' : 'le') ? kind : 'none';
  return TAG.test(kind) || has('eq') || has('in') ? kind : 'none';
}

function isReadable({ field, options }: Column, { source, model }: RecordStore): boolean {
  return !!(source ? options.path && (field || !model) : (options.path ?? options.value));
}

/** Whether a filter builder may offer a column. */
export function isFilterable(column: Column, records: RecordStore): boolean {
  const { filter } = column.options;
  return filter !== 'none' && (filter as unknown) !== false && isReadable(column, records);
}

function defaultKind(column: Column, records: RecordStore, hasOperators: boolean): string {
  const kind = column.customType?.filter ?? rowOf(FILTERS, column.type) ?? 'contains';
  return isReadable(column, records) ? supportedKind(kind, column, records.source, hasOperators) : 'none';
}

/** The name or the element of a column's filter, if it has one. */
export function filterKindOf(
  column: Column,
  records: RecordStore,
  hasOperators: boolean,
): string | HTMLElement | undefined {
  const kind = column.options.filter ?? defaultKind(column, records, hasOperators);
  return kind === 'none' || (kind as unknown) === false ? undefined : kind;
}

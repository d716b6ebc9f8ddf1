import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import { withPath } from '../../../../base/paths.js';
import type { FieldType } from '../../../../model/model.js';
import { hasTrait, rowOf } from '../../../../model/traits.js';
import type { Operator } from '../../../../data/query/query.js';
import { canTest } from '../../../../data/query/support.js';
import { PAUSE_MS } from '../../../../data/sources/matches.js';
import type { Column } from '../../columns/column.js';
import type { RecordStore } from '../../records/record-store.js';
import '../../filters/index.js';
import { relatedAt } from '../../filters/value-filter.js';

/** The filter that a column calls for: one of ours by its tag, with its properties, or the application's own. */
export type FilterPlan = { kind: string | HTMLElement; path: string; properties?: object };

/** A custom element's name, but not a likely misspelling of `startsWith`. */
const TAG = /^(?!starts-with$)[a-z]\w*-[\w-]*$/;

function textOf(column: Column, value: unknown): string {
  const { format } = column.options;
  if (typeof format !== 'function') return column.format(value);
  try {
    return format(value as never, withPath({}, column.path, value));
  } catch {
    // The function needs more of an item than this one value.
    return column.format(value);
  }
}

const FILTERS: Record<FieldType, 'contains' | 'range' | 'boolean' | 'choices' | 'none'> = {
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
function supportedKind(kind: string, { path, type }: Column, source: RecordStore['source']): string {
  const has = (...operators: Operator[]): boolean => canTest(source, path, ...operators);
  if (kind === 'contains' || kind === 'startsWith') {
    return ([kind, 'contains', 'startsWith'] as const).find((op) => has(op)) ?? 'none';
  }
  if (kind === 'range') return has('ge', type === 'datetime' ? 'lt' : 'le') ? kind : 'none';
  return TAG.test(kind) || has('eq') || has('in') ? kind : 'none';
}

function defaultKind(column: Column, { source, model }: RecordStore): string {
  const { type, customType, field, options } = column;
  const isReadable = source ? options.path && (field || !model) : (options.path ?? options.value);
  return isReadable ? supportedKind(customType?.filter ?? rowOf(FILTERS, type) ?? 'contains', column, source) : 'none';
}

function ownPlan(kind: string, column: Column, { source }: RecordStore): [tag: string, properties: object] | undefined {
  const { type, customType, field, path } = column;
  const format = (value: unknown): string => textOf(column, value);
  if (kind === 'contains' || kind === 'startsWith') {
    return ['x-text-filter', { op: kind, delay: source ? PAUSE_MS : 0, customType }];
  }
  if (kind === 'boolean') return ['x-boolean-filter', {}];
  if (kind === 'range') {
    const isTemporal = hasTrait(type, 'temporal');
    const { currency = '', unit = '', percent = false } = column.numberStyle;
    const properties = {
      type: rowOf(FILTERS, type) === 'range' ? type : 'number',
      customType,
      currency,
      unit,
      percent,
      noGrouping: !isTemporal && !customType?.format && column.format(12_345).includes('12345'),
    };
    return ['x-range-filter', properties];
  }
  if (kind === 'choices') {
    const items = field?.values?.map((value) => ({ value, label: format(value) }));
    const related = relatedAt(source, path);
    if (items ?? related) return ['x-choice-filter', { items, source: related }];
  }
  return kind === 'choices' || kind === 'values'
    ? ['x-value-filter', { source, type: customType?.name ?? type, format }]
    : undefined;
}

/** Works out a column's filter, if it has one. Throws if its `filter` option makes no sense. */
export function planFor(column: Column, records: RecordStore): FilterPlan | undefined {
  const { options, key } = column;
  const kind = options.filter ?? defaultKind(column, records);
  if (kind === 'none' || (kind as unknown) === false) return undefined;
  const path = options.value && !records.source ? key : column.path;
  if (kind instanceof HTMLElement || TAG.test(kind)) return { kind, path };
  const own = ownPlan(kind, column, records);
  if (own) return { kind: own[0], path, properties: own[1] };
  throw new CrosshatchError(
    'invalid',
    `The column "${key}" has the unknown filter ${describeValue(kind)}. Use contains, startsWith, range, boolean, values, none, or an element or its tag.`,
  );
}

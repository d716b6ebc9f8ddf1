import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import { withPath } from '../../../../base/paths.js';
import { isHtmlElement } from '../../../../core/windows.js';
import { readableTitlePath } from '../../../../data/sources/related.js';
import { hasTrait, rowOf } from '../../../../model/traits.js';
import { PAUSE_MS } from '../../../../data/sources/matches.js';
import type { Column } from '../../columns/column.js';
import type { RecordStore } from '../../records/record-store.js';
import { filterKindOf, FILTERS, TAG } from '../../shared/filter-kind.js';
import '../../filters/index.js';
import { relatedAt } from '../../filters/value-filter.js';

/** The filter that a column calls for: one of ours by its tag, with its properties, or the application's own. */
export type FilterPlan = { kind: string | HTMLElement; path: string; properties?: object };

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
    const titlePath = related?.model && readableTitlePath(source, path, related.model);
    if (items ?? related) return ['x-choice-filter', { items, source: related, ...(titlePath && { titlePath }) }];
  }
  return kind === 'choices' || kind === 'values'
    ? ['x-value-filter', { source, type: customType?.name ?? type, format }]
    : undefined;
}

/** Works out a column's filter, if it has one. Throws if its `filter` option makes no sense. */
export function planFor(column: Column, records: RecordStore): FilterPlan | undefined {
  const { options, key } = column;
  const kind = filterKindOf(column, records);
  if (kind === undefined) return undefined;
  const path = options.value && !records.source ? key : column.path;
  if (isHtmlElement(kind) || TAG.test(kind)) return { kind, path };
  const own = ownPlan(kind, column, records);
  if (own) return { kind: own[0], path, properties: own[1] };
  throw new CrosshatchError(
    'invalid',
    `The column "${key}" has the unknown filter ${describeValue(kind)}. Use contains, startsWith, range, boolean, values, none, or an element or its tag.`,
  );
}

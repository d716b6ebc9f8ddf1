import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import { isHtmlElement } from '../../../../core/windows.js';
import { readableTitlePath, relatedAt } from '../../../../data/sources/related.js';
import { rowOf } from '../../../../model/traits.js';
import { PAUSE_MS } from '../../../../data/sources/typing-pause.js';
import type { FilterFields } from '../../../filter-builder/conditions/fields.js';
import type { Column } from '../../columns/column.js';
import type { RecordStore } from '../../records/record-store.js';
import { filterPathOf, showsNoGrouping, valueText } from '../../shared/column-values.js';
import { filterKindOf, FILTERS, TAG } from '../../shared/filter-kind.js';

/** The filter that a column calls for: one of ours by its tag, with its properties, or the application's own. */
export type FilterPlan = { kind: string | HTMLElement; path: string; properties?: object };

/** A filter in which the user chooses the operator. A list of values keeps its own ways to say "is not" and "empty". */
function operatorPlan(
  kind: string,
  column: Column,
  records: RecordStore,
  fields: FilterFields,
): FilterPlan | undefined {
  const path = filterPathOf(column, records);
  const field = fields.at(path);
  if (fields.testsFor(field).length === 0) return undefined;
  const isText = (rowOf(FILTERS, field.type) ?? 'contains') === 'contains';
  if (!isText) return { kind: 'x-clause-filter', path, properties: { fields } };
  return { kind: 'x-text-clause-filter', path, properties: { fields, op: kind, delay: records.source ? PAUSE_MS : 0 } };
}

function ownPlan(kind: string, column: Column, { source }: RecordStore): [tag: string, properties: object] | undefined {
  const { type, customType, field, path } = column;
  const format = (value: unknown): string => valueText(column, value);
  if (kind === 'contains' || kind === 'startsWith') {
    return ['x-text-filter', { op: kind, delay: source ? PAUSE_MS : 0, customType }];
  }
  if (kind === 'boolean') return ['x-boolean-filter', {}];
  if (kind === 'range') {
    const { currency = '', unit = '', percent = false } = column.numberStyle;
    const properties = {
      type: rowOf(FILTERS, type) === 'range' ? type : 'number',
      customType,
      currency,
      unit,
      percent,
      noGrouping: showsNoGrouping(column),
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

/** Works out a column's filter, if it has one: with operators, if given `fields`. Throws if its `filter` makes no sense. */
export function planFor(column: Column, records: RecordStore, fields?: FilterFields): FilterPlan | undefined {
  const { key } = column;
  const kind = filterKindOf(column, records, !!fields);
  if (kind === undefined) return undefined;
  const path = filterPathOf(column, records);
  if (isHtmlElement(kind) || TAG.test(kind)) return { kind, path };
  const own = ownPlan(kind, column, records);
  const isListed = own?.[0] === 'x-value-filter';
  if (own && fields && !isListed) return operatorPlan(kind, column, records, fields);
  if (own) return { kind: own[0], path, properties: own[1] };
  throw new CrosshatchError(
    'invalid',
    `The column "${key}" has the unknown filter ${describeValue(kind)}. Use contains, startsWith, range, boolean, values, none, or an element or its tag.`,
  );
}

import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import { isHtmlElement } from '../../../../core/windows.js';
import { rowOf } from '../../../../model/traits.js';
import { PAUSE_MS } from '../../../../data/sources/typing-pause.js';
import type { FilterFields } from '../../../filter-builder/conditions/fields.js';
import type { Column } from '../../columns/column.js';
import type { RecordStore } from '../../records/record-store.js';
import { filterPathOf, showsNoGrouping, valueText } from '../../shared/column-values.js';
import { filterKindOf, FILTERS, TAG } from '../../shared/filter-kind.js';
import { choices, type Parts } from './parts.js';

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

function ownPlan(kind: string, column: Column, records: RecordStore): [tag: string, properties: object] | undefined {
  const { source } = records;
  const { type, customType } = column;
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
    const properties = choices.current!.choicesOf(column, records);
    if (properties) return ['x-choice-filter', properties];
  }
  return kind === 'choices' || kind === 'values'
    ? ['x-value-filter', { source, type: customType?.name ?? type, format }]
    : undefined;
}

/**
 * Works out a column's filter, if it has one and its code is here: with operators, if given `fields`. Throws if its
 * `filter` makes no sense.
 */
export function planFor(
  column: Column,
  records: RecordStore,
  parts: Parts,
  fields?: FilterFields,
): FilterPlan | undefined {
  const { key } = column;
  const kind = filterKindOf(column, records, !!fields);
  if (kind === undefined) return undefined;
  const path = filterPathOf(column, records);
  if (isHtmlElement(kind) || TAG.test(kind)) return parts.hasAll() ? { kind, path } : undefined;
  if (kind === 'choices' && !parts.get(choices)) return undefined;
  const own = ownPlan(kind, column, records);
  const isListed = own?.[0] === 'x-value-filter';
  if (own) {
    const plan =
      fields && !isListed ? operatorPlan(kind, column, records, fields) : { kind: own[0], path, properties: own[1] };
    return plan && parts.hasFilter(plan.kind as string) ? plan : undefined;
  }
  throw new CrosshatchError(
    'invalid',
    `The column "${key}" has the unknown filter ${describeValue(kind)}. Use contains, startsWith, range, boolean, values, none, or an element or its tag.`,
  );
}

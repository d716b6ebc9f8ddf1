import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import { readPath, type Reader } from '../../../../base/paths.js';
import { isEmpty } from '../../../../base/values.js';
import { bucketsOf, checkBucket, groupTypeOf, type Buckets } from '../../../../data/pivot/buckets.js';
import { parseDimension } from '../../../../data/pivot/notation.js';
import { isBetweenValues, isCounting, type Dimension } from '../../../../data/pivot/query.js';
import { MEASURE_OPERATORS } from '../../../../data/query/aggregates.js';
import { inferType } from '../../../../data/query/infer-type.js';
import { compileSort, type Order } from '../../../../data/query/order.js';
import { identityReader } from '../../../../data/query/value-identity.js';
import { valueFormatter } from '../../../../i18n/formats.js';
import type { FieldType } from '../../../../model/model.js';
import { isComparable } from '../../../../model/traits.js';
import type { Column } from '../../columns/column.js';
import type { RecordStore } from '../../records/record-store.js';
import type { QueryHost, QueryProperties } from '../../results/query.js';
import { timeZoneOf } from '../column-zone.js';
import type { Group, Level, Measure } from './group.js';
import { readerAt } from '../../columns/reader.js';

export interface PlanHost extends QueryHost {
  readonly element: QueryProperties & { readonly groupBy?: string | readonly string[] | null };
}

export function groupPathsOf({ element }: PlanHost): string[] {
  return [...new Set([element.groupBy || []].flat())];
}

/** What a term of `groupBy` stands for. A name such as `sales:2026` is taken whole if anything has it. */
export function dimensionOf({ columnSet, records }: QueryHost, term: string): Dimension {
  const isName = !!columnSet.at(term) || records.sample.some((item) => readPath(item, String(term)) !== undefined);
  return isName ? { path: term } : parseDimension(String(term));
}

/** What names a column in `groupBy`. */
export function groupPathOf({ key, path, options }: Column): string {
  return options.value ? key : path;
}

export function isGroupable({ options, field, type, builtIn }: Column, { source, model }: RecordStore): boolean {
  if (builtIn || (source && !source.groups)) return false;
  const hasValue = source ? options.path && !options.value && (field ?? !model) : (options.path ?? options.value);
  return options.groupable ?? (!!hasValue && !field?.multiple && isComparable(type));
}

/** The aggregates of all columns, hidden ones too, in an order that moving a column does not change. */
export function measuresOf({ columnSet }: QueryHost): Measure[] {
  return columnSet.all
    .filter(({ options }) => options.aggregate)
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ key, path, read, type, field, options }) => ({
      key,
      path,
      read,
      type,
      scale: field?.scale,
      aggregate: options.aggregate!,
    }));
}

export function checkMeasures(measures: readonly Measure[]): void {
  for (const { key, aggregate } of measures) {
    if (typeof aggregate === 'function' || MEASURE_OPERATORS.includes(aggregate)) continue;
    throw new CrosshatchError(
      'invalid',
      `The aggregate of "${key}" must be ${MEASURE_OPERATORS.join(', ')} or a function, not ${describeValue(aggregate)}.`,
    );
  }
}

/** What the figures of some columns depend on, to be compared by content. */
export function signatureOf(grid: QueryHost, paths: readonly string[]): unknown[] {
  return paths.map((path) => {
    const { path: name, by } = dimensionOf(grid, path);
    const column = grid.columnSet.at(name);
    const { type, options } = column ?? {};
    // The types of a source's columns may be inferred from its first page, which must not start it all again.
    return [
      path,
      !grid.records.source && type,
      options?.path,
      options?.value,
      options?.aggregate,
      by && timeZoneOf(column),
    ];
  });
}

/** Groups follow the first sorted column that is theirs or has an aggregate, and otherwise their values. */
function orderOf(grid: PlanHost, path: string, type: FieldType | undefined, measures: Measure[]): Order<Group> {
  const { columnSet, locale } = grid;
  const keyOf = (name: string): string => columnSet.at(name)?.key ?? name;
  const terms = (grid.element.sort ?? []).flatMap(({ path: sorted, direction }) => {
    if (keyOf(sorted) === keyOf(path)) return { path: 'value', direction };
    const at = measures.findIndex(({ key }) => key === keyOf(sorted));
    return at < 0 ? [] : { path: String(at), direction };
  });
  const typeOfMeasure = ({ aggregate, type }: Measure): FieldType | undefined =>
    isCounting(aggregate) || typeof aggregate === 'function' ? undefined : type;
  return compileSort<Group>([...terms, { path: 'value', direction: 'asc' }], {
    locale,
    typeOf: (term) => (term === 'value' ? type : typeOfMeasure(measures[+term])),
    readerOf: (term) => (term === 'value' ? ({ value }) => value : (group) => group.aggregateAt(+term)),
  });
}

/** Reads the start of the period or range that a record is in. */
function startReader(read: Reader, buckets: Buckets): Reader {
  const starts = new Map<unknown, unknown>();
  return (item) => {
    const code = buckets.codeOf(read(item));
    if (code === null) return null;
    return starts.get(code) ?? starts.set(code, buckets.startOf(code)).get(code);
  };
}

/** A source's records, read in order to be grouped in memory. */
export interface HeldRecords {
  /** Those of `groupBy` when the reading began. */
  terms: readonly string[];
  items: readonly unknown[];
  /** For the paths that lead through a reference, whose values the records lack. */
  readers: ReadonlyMap<string, Reader>;
}

/** Periods are found by the zone for instants, and so those must be told from days. */
function heldTypeOf({ items }: HeldRecords, read: Reader): FieldType | undefined {
  const value = read(items.find((item) => !isEmpty(read(item))));
  return inferType([value]) === 'datetime' ? 'datetime' : undefined;
}

export function levelsOf(grid: PlanHost, measures: Measure[], held?: HeldRecords): Level[] {
  const { columnSet, records } = grid;
  return (held?.terms ?? groupPathsOf(grid)).map((term) => {
    if (typeof term !== 'string')
      throw new CrosshatchError('invalid', `groupBy is a path or a list of paths, not ${describeValue(term)}.`);
    const dimension = dimensionOf(grid, term);
    const { path, by } = dimension;
    const column = columnSet.at(path);
    const field = column?.field ?? records.model?.fieldAt(path);
    const read = held?.readers.get(column?.path ?? path) ?? column?.read ?? readerAt(records.model, path);
    if (field?.multiple)
      throw new CrosshatchError('invalid', `"${path}" holds several values, so it cannot group rows.`);
    if (!column && !field && records.sample.length > 0 && records.sample.every((item) => read(item) === undefined))
      throw new CrosshatchError('invalid', `groupBy names "${path}", which is no column and no member of the rows.`);
    // Over a source, a type that was only inferred may differ from one result to the next.
    const isCertain = !records.source || !!(column?.options.type ?? field);
    const inferred = by && !column && !records.source ? inferType(records.sample.map(read)) : undefined;
    const type = isCertain
      ? (column?.type ?? field?.type ?? inferred)
      : by && held
        ? heldTypeOf(held, read)
        : undefined;
    checkBucket(dimension, type);
    const timeZone = timeZoneOf(column);
    const buckets = bucketsOf(dimension, type, timeZone);
    const groupType = groupTypeOf(dimension, type);
    const identityOf = identityReader(groupType);
    return {
      path: (records.source && column?.path) || path,
      by,
      type,
      timeZone,
      read: buckets ? startReader(read, buckets) : read,
      identify: (value) => (isEmpty(value) ? null : identityOf(value)),
      order: orderOf(grid, path, groupType, measures),
    };
  });
}

export const formatCount = (count: unknown, locale: string): string =>
  valueFormatter({ type: 'integer' }, locale)(count);

/** An aggregate as text, in the form of its column's values where it is one of their kind. */
export function aggregateText(column: Column, value: unknown, locale: string): string {
  const { aggregate, format, currency = column.field?.currency } = column.options;
  if (isEmpty(value)) return '';
  if (isCounting(aggregate)) return formatCount(value, locale);
  if (typeof aggregate === 'function' && typeof value === 'string') return value;
  // A format that needs the item has none here.
  if (typeof format === 'function' && format.length < 2) return format(value as never, undefined);
  if (isBetweenValues(aggregate) && !format && !currency && !column.customType?.format && column.type !== 'decimal')
    return valueFormatter(
      { ...column.numberStyle, type: 'number', format: { maximumFractionDigits: 2 } },
      column.options.locale ?? locale,
    )(value);
  return column.format(value);
}

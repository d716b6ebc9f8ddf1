import type { FieldType } from '../../model/model.js';
import { hasTrait, isComparable } from '../../model/traits.js';
import type { Filter } from './query.js';

/** What any source's `groups` and `totals` can be asked for. */
export const AGGREGATE_OPERATORS = ['sum', 'avg', 'min', 'max', 'count'] as const;

export type AggregateOperator = (typeof AGGREGATE_OPERATORS)[number];

/** What its `pivot` can be asked for. `distinct` is the number of different values. */
export const MEASURE_OPERATORS = [...AGGREGATE_OPERATORS, 'distinct', 'median'] as const;

export type MeasureOperator = (typeof MEASURE_OPERATORS)[number];

/** Whether values of a type have such a figure. */
export function fitsAggregate(op: MeasureOperator, type: FieldType | undefined): boolean {
  if (op === 'sum' || op === 'avg' || op === 'median') return hasTrait(type, 'numeric');
  return op === 'count' || isComparable(type);
}

/** One figure over the non-empty values at a path. With no such values, the counts are 0 and the others are `null`. */
export interface Aggregate {
  path: string;
  op: AggregateOperator;
}

export interface TotalsQuery {
  filter?: Filter;
  aggregates?: Aggregate[];
  locale?: string;
}

export interface Totals {
  /** The number of rows. */
  count: number;
  /** One value for each aggregate asked for, in the same order. Those of a decimal are exact strings. */
  aggregates: unknown[];
}

/** Asks for a page of the values at a path, in order, with the empty value last. */
export interface DistinctQuery {
  path: string;
  offset: number;
  limit: number;
  direction?: 'asc' | 'desc';
  filter?: Filter;
  locale?: string;
}

export interface DistinctValue {
  /** `null` stands for all empty values. */
  value: unknown;
  /** The number of rows that have the value. */
  count: number;
}

/** Asks for one level of groups. For the level below, add a group's value to the filter. */
export interface GroupQuery extends DistinctQuery, TotalsQuery {}

export interface Group extends DistinctValue, Totals {}

/** The filter that finds the rows of a group. */
export function groupFilter(path: string, value: unknown): Filter {
  return value === null ? { path, op: 'empty' } : { path, op: 'eq', value };
}

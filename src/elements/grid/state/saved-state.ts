import { isRecord } from '../../../base/values.js';
import { MEASURE_OPERATORS, type MeasureOperator } from '../../../data/query/aggregates.js';
import { checkFilter } from '../../../data/query/filter.js';
import { checkSort } from '../../../data/query/order.js';
import type { Filter, Sort } from '../../../data/query/query.js';

/** What a user can change in a grid, as plain JSON. Columns are named by their keys. */
export interface GridState {
  version: 1;
  order: string[];
  /** In pixels, for the columns that were resized. */
  widths: Record<string, number>;
  /** For the columns that were hidden or shown. */
  hidden: Record<string, boolean>;
  /** For the columns that were frozen or set free. */
  frozen?: Record<string, 'start' | 'end' | false>;
  /** For the columns whose total was chosen or removed. */
  aggregates?: Record<string, MeasureOperator | false>;
  sort: Sort[];
  filter?: Filter;
  groupBy?: string[];
}

export const MIN_COLUMN_WIDTH = 40;
export const MAX_COLUMN_WIDTH = 4000;

const isWidth = (value: unknown): boolean => typeof value === 'number' && value > 0 && value <= MAX_COLUMN_WIDTH;

const holdsOnly = (record: unknown, allowed: unknown[]): boolean =>
  isRecord(record) && Object.values(record).every((value) => allowed.includes(value));

/** A state, given as an object or as JSON text. One that is damaged or of an unknown version gives nothing. */
export function readState(input: unknown): GridState | undefined {
  try {
    const value: unknown = typeof input === 'string' ? JSON.parse(input) : input;
    if (!isRecord(value) || value.version !== 1) return undefined;
    const {
      order = [],
      widths = {},
      hidden = {},
      frozen = {},
      aggregates = {},
      sort = [],
      filter,
      groupBy = [],
    } = value;
    checkSort(sort);
    if (filter != null) checkFilter(filter);
    const isWhole =
      [order, groupBy].every((list) => Array.isArray(list) && list.every((key) => typeof key === 'string')) &&
      isRecord(widths) &&
      Object.values(widths).every(isWidth) &&
      holdsOnly(hidden, [true, false]) &&
      holdsOnly(frozen, ['start', 'end', false]) &&
      holdsOnly(aggregates, [...MEASURE_OPERATORS, false]);
    return isWhole
      ? ({
          version: 1,
          order,
          widths,
          hidden,
          frozen,
          aggregates,
          sort,
          filter: filter ?? undefined,
          groupBy,
        } as GridState)
      : undefined;
  } catch {
    return undefined;
  }
}

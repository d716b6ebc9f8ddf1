import { fromJson, isRecord } from '../../base/values.js';
import type { GridExpansion } from '../grid/index.js';

export const AXES = ['rows', 'columns'] as const;
export const ZONES = [...AXES, 'values'] as const;

export type AxisName = (typeof AXES)[number];
export type Zone = (typeof ZONES)[number];

/** The order of the rows within each level. */
export interface PivotSort {
  direction: 'asc' | 'desc';
  /** The entry of `values` to sort by. Without it, rows are sorted by their own labels. */
  value?: string;
  /** The values of the column to sort by, the outermost first. Without it, that is the grand total. */
  column?: unknown[];
}

/** The open groups of each axis; all unless given. */
export type PivotExpansion = Partial<Record<AxisName, GridExpansion>>;

/** What a user can change in a pivot, as plain JSON. */
export interface PivotState {
  version: 1;
  rows: string[];
  columns: string[];
  values: string[];
  sort?: PivotSort;
  expansion?: PivotExpansion;
}

export type Arrangement = Pick<PivotState, Zone>;

const isTexts = (list: unknown): boolean => Array.isArray(list) && list.every((entry) => typeof entry === 'string');

export const isSort = (sort: unknown): boolean =>
  isRecord(sort) &&
  (sort.direction === 'asc' || sort.direction === 'desc') &&
  typeof (sort.value ?? '') === 'string' &&
  Array.isArray(sort.column ?? []);

export const isExpansion = (expansion: unknown): boolean =>
  isRecord(expansion) &&
  AXES.map((axis) => expansion[axis]).every(
    (open) => open === undefined || (isRecord(open) && isTexts('except' in open ? open.except : open.keys)),
  );

/** The entries of a list, or of a text that separates them with commas. */
export function entriesOf(given: string | readonly string[] | null | undefined): string[] {
  if (typeof given === 'string') return given.match(/[^,\s]([^,]*[^,\s])?/g) ?? [];
  return [given ?? []].flat().map(String);
}

/** A state, given as an object or as JSON text. One that is damaged or of an unknown version gives nothing. */
export function readState(input: unknown): PivotState | undefined {
  const given = typeof input === 'string' ? fromJson(input) : input;
  if (!isRecord(given) || given.version !== 1) return undefined;
  const { rows = [], columns = [], values = [], sort, expansion } = given;
  const isWhole = [rows, columns, values].every(isTexts) && (!sort || isSort(sort)) && isExpansion(expansion ?? {});
  if (!isWhole) return undefined;
  return {
    version: 1,
    rows,
    columns,
    values,
    ...(!!sort && { sort }),
    ...(!!expansion && { expansion }),
  } as PivotState;
}

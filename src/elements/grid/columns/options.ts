import type { Key } from '../../../base/keys.js';
import type { Renderer } from '../../../core/renderer.js';
import type { AggregateOperator, MeasureOperator } from '../../../data/query/aggregates.js';
import type { Field, FieldTypeName } from '../../../model/model.js';
import type { PathHint } from '../../../model/path-types.js';
import type { GridColumnRules } from '../plugins/editing/options.js';

/** What a cell's renderer is told besides its item. */
export interface GridCellContext<T = unknown> {
  /** The row's key. */
  key: Key;
  value: unknown;
  /** The value as the column would show it. */
  text: string;
  /** The row's place in the grid as it is sorted and filtered now. */
  index: number;
  /** Set in a pinned row, whose `index` is its place among the rows pinned there. */
  pinned?: 'top' | 'bottom';
  column: GridColumn<T>;
  locale: string;
}

/** What stands in one row of a header or footer. */
export type GridHeading = string | Renderer<[]>;

export type GridBadgeTone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger';

export interface GridButton<T = unknown> {
  /** Without a label, the button shows the column's value. */
  label?: string | ((item: T) => string);
  labelKey?: string;
  disabled?: (item: T) => boolean;
  onClick: (item: T) => void;
}

interface SharedOptions {
  /** Text or a renderer. A list gives one header row to each entry. */
  header?: GridHeading | GridHeading[];
  /** The key of a message, to use in place of `header`. */
  headerKey?: string;
  footer?: GridHeading | GridHeading[];
  /** Stays in view at the start (`true` or `'start'`) or at the end. */
  frozen?: boolean | 'start' | 'end';
  hidden?: boolean;
}

/**
 * A column. The properties of `<x-column>` are the same, and are described there. `More` lets its `aggregate` be
 * `median` or `distinct`, which a source's `totals` does not take.
 */
export interface GridColumn<
  T = unknown,
  Path extends string = PathHint<T>,
  More extends MeasureOperator = never,
> extends SharedOptions {
  key?: string;
  path?: Path;
  value?: (item: T) => unknown;
  type?: FieldTypeName;
  width?: string | number;
  minWidth?: number;
  maxWidth?: number;
  flex?: number;
  align?: 'start' | 'center' | 'end';
  renderer?: Renderer<[item: T, context: GridCellContext<T>]>;
  format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions | ((value: never, item: T) => string);
  currency?: string;
  locale?: string;
  emptyText?: string;
  link?: boolean | ((item: T) => string | null | undefined);
  badge?: boolean | ((item: T) => GridBadgeTone | undefined);
  sparkline?: boolean | 'line' | 'area' | 'bar';
  bar?: boolean | { min?: number; max?: number };
  button?: GridButton<T>;
  thumbnail?: boolean;
  cellParts?: (item: T) => string | null | undefined;
  colSpan?: number | ((item: T) => number | null | undefined);
  mergeRows?: boolean | ((above: T, item: T) => boolean);
  sortable?: boolean;
  comparator?: (a: T, b: T) => number;
  sortPaths?: string[];
  aggregate?: AggregateOperator | More | ((values: never[], items: T[]) => unknown);
  groupable?: boolean;
  filter?: 'contains' | 'startsWith' | 'range' | 'boolean' | 'values' | 'none' | `${string}-${string}` | HTMLElement;
  menu?: boolean;
  resizable?: boolean;
  reorderable?: boolean;
  editable?: boolean | ((item: T) => boolean);
  editor?: string | ((field: Field) => HTMLElement);
  rules?: GridColumnRules<T>;
  parser?: (text: string) => unknown;
}

/** Columns under one header, which are frozen, hidden and moved together. */
export interface GridColumnGroup<
  T = unknown,
  Path extends string = string,
  More extends MeasureOperator = never,
> extends SharedOptions {
  columns: GridColumns<T, Path, More>;
}

/** A string is the path of a column that needs no options. */
export type GridColumns<T = unknown, Path extends string = string, More extends MeasureOperator = never> = readonly (
  // A bare path gets no hint, which would keep generic code from telling it from the other entries.
  Path | GridColumn<T, string extends Path ? PathHint<T> : Path, More> | GridColumnGroup<T, Path, More>
)[];

import type { Work } from '../../base/slices.js';
import type { Field, FieldType, Model } from '../../model/model.js';
import { valueTypeOf } from '../query/model-path.js';
import { compileSort } from '../query/order.js';
import { allOf, type Filter } from '../query/query.js';
import { sortWhole } from '../rows/sort-whole.js';
import { dimensionFilter, groupTypeOf } from './buckets.js';
import { Crosstab } from './crosstab.js';
import type { Member } from './member.js';
import type { CubeMeasure } from './notation.js';
import type { CheckedPivotQuery, Dimension, PivotCell, PivotResult } from './query.js';

/** What is known of the values at a path. */
export interface Described {
  /** The type that they compare by, which for a reference is that of the key. */
  type?: FieldType;
  field?: Field;
}

export interface CubeAxis {
  dimensions: readonly (Dimension & Described)[];
  /** Stands for all records, and has the outermost groups as its children. */
  root: Member;
}

export type CubeCell = Pick<PivotCell, 'count' | 'values'>;

/** A pivot's figures, with the trees of groups along its two axes. */
export interface Cube {
  rows: CubeAxis;
  columns: CubeAxis;
  /** A cell has a figure for each of these. */
  values: readonly (CubeMeasure & Described)[];
  timeZone: string;
  /** The figures of any two groups, and so also subtotals and totals. Only the grand total is there without records. */
  cell(row: Member, column: Member): CubeCell | undefined;
  /** The filter that finds a cell's records. It includes that of the query. */
  filterOf(row: Member, column: Member): Filter | undefined;
}

function* sortMembers({ root, dimensions }: CubeAxis, locale: string | undefined): Work {
  let parents = [root];
  for (const dimension of dimensions) {
    const typeOf = (): FieldType | undefined => groupTypeOf(dimension, dimension.type);
    const order = compileSort<Member>([{ path: 'value', direction: 'asc' }], { locale, typeOf });
    for (const parent of parents) {
      const { children } = parent;
      if (children.length < 2) continue;
      const indexes = Uint32Array.from(children.keys());
      yield* sortWhole(children, indexes, order);
      parent.children = Array.from(indexes, (index) => children[index]);
      yield;
    }
    parents = parents.flatMap(({ children }) => children);
  }
}

/** Arranges a source's answer. `measures` are the query's values, with the counts of records among them. */
export function* cubeOf(
  result: PivotResult,
  query: CheckedPivotQuery,
  measures: readonly CubeMeasure[],
  model: Model<unknown> | undefined,
): Work<Cube> {
  const types = new Map(Object.entries(result.types ?? {}));
  function describe(path: string): Described {
    const field = model?.fieldAt(path);
    return { field, type: field ? valueTypeOf(field) : types.get(path) };
  }

  const table = new Crosstab<CubeCell>(query, (path) => describe(path).type);
  for (const cell of result.cells) {
    const { count } = cell;
    let next = 0;
    const values = measures.map(({ path }) => (path === undefined ? count : cell.values[next++]));
    table.add(table.rows.memberAt(cell.row), table.columns.memberAt(cell.column), { count, values });
    yield;
  }

  const [rows, columns] = (['rows', 'columns'] as const).map((name) => ({
    dimensions: query[name].map((dimension) => ({ ...dimension, ...describe(dimension.path) })),
    root: table[name].root,
  }));
  yield* sortMembers(rows, query.locale);
  yield* sortMembers(columns, query.locale);

  const { timeZone } = query;
  const conditionsOf = ({ dimensions }: CubeAxis, member: Member): Filter[] =>
    member.values.map((value, at) => dimensionFilter(dimensions[at], dimensions[at].type, timeZone, value));
  return {
    rows,
    columns,
    values: measures.map((measure) => (measure.path ? { ...measure, ...describe(measure.path) } : measure)),
    timeZone,
    cell: (row, column) => table.get(row, column),
    filterOf: (row, column) => allOf(query.filter, ...conditionsOf(rows, row), ...conditionsOf(columns, column)),
  };
}

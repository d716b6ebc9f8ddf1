import type { MeasureOperator } from '../../../data/query/aggregates.js';
import type { Column } from './column.js';

/** What users have done to the columns, by key. It may name columns that are not there, and leave out any. */
export interface Arrangement {
  order: readonly string[];
  widths: ReadonlyMap<string, number>;
  hidden: ReadonlyMap<string, boolean>;
  frozen: ReadonlyMap<string, 'start' | 'end' | false>;
  aggregates: ReadonlyMap<string, MeasureOperator | false>;
}

export const NO_ARRANGEMENT: Arrangement = {
  order: [],
  widths: new Map(),
  hidden: new Map(),
  frozen: new Map(),
  aggregates: new Map(),
};

/** Splits columns into runs that move as one at a depth of grouping: each is a group or a single column. */
export function siblingsAt(columns: readonly Column[], depth: number): Column[][] {
  const runs: Column[][] = [];
  columns.forEach((column, index) => {
    const group = column.groups[depth];
    const before = columns[index - 1];
    if (group && before?.groups[depth] === group && before.frozen === column.frozen) runs.at(-1)!.push(column);
    else runs.push([column]);
  });
  return runs;
}

function inOrder(columns: readonly Column[], ranks: ReadonlyMap<string, number>, depth: number): Column[] {
  const rankOf = (run: Column[]): number => Math.min(...run.map(({ key }) => ranks.get(key) ?? Infinity));
  const runs = siblingsAt(columns, depth);
  const ranked = runs.filter((run) => rankOf(run) < Infinity).sort((a, b) => rankOf(a) - rankOf(b));
  // A column that the order does not know keeps the place where it was declared.
  return runs
    .map((run) => (rankOf(run) < Infinity ? ranked.shift()! : run))
    .flatMap((run) => (run[0].groups[depth] ? inOrder(run, ranks, depth + 1) : run));
}

/** The columns as they are drawn: frozen ones at their end, the rest in the user's order, and groups kept whole. */
export function arrange(columns: readonly Column[], order: readonly string[]): Column[] {
  const ranks = new Map(order.map((key, rank) => [key, rank]));
  return (['start', undefined, 'end'] as const).flatMap((side) =>
    inOrder(
      columns.filter(({ frozen }) => frozen === side),
      ranks,
      0,
    ),
  );
}

export function isHidden(column: Column, { hidden }: Arrangement): boolean {
  return hidden.get(column.key) ?? [...column.groups, column.options].some((holder) => holder.hidden);
}

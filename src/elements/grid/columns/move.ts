import { siblingsAt } from './arrangement.js';
import type { Column } from './column.js';

/** A column, or the group around it at some depth, together with all that it can trade places with. */
export interface Movable {
  /** The columns that move as one. */
  run: Column[];
  /** The runs in the same group and the same frozen part, this one included. */
  siblings: Column[][];
}

export function movableAt(columns: readonly Column[], key: string, depth: number): Movable | undefined {
  const column = columns.find((each) => each.key === key);
  if (!column || column.builtIn) return undefined;
  const isNeighbour = (other: Column): boolean =>
    !other.builtIn && other.frozen === column.frozen && other.groups[depth - 1] === column.groups[depth - 1];
  const siblings = siblingsAt(columns.filter(isNeighbour), depth);
  const run = siblings.find((each) => each.includes(column))!;
  return run.some(({ options }) => options.reorderable === false) ? undefined : { run, siblings };
}

/** The order of all columns, hidden ones too, after a run has moved to a position among its visible siblings. */
export function orderAfterMove(
  all: readonly Column[],
  { run, siblings }: Movable,
  depth: number,
  position: number,
): string[] {
  const wholeRunOf = ([{ key }]: Column[]): string[] =>
    siblingsAt(all, depth)
      .find((whole) => whole.some((column) => column.key === key))
      ?.map((column) => column.key) ?? [];
  const moved = wholeRunOf(run);
  const displaced = wholeRunOf(siblings[position]);
  const order = all.filter(({ key, builtIn }) => !builtIn && !moved.includes(key)).map(({ key }) => key);
  const isForward = position > siblings.indexOf(run);
  return order.toSpliced(isForward ? order.indexOf(displaced.at(-1)!) + 1 : order.indexOf(displaced[0]), 0, ...moved);
}

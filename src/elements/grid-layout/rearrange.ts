import { clamp } from '../../base/values.js';
import { movedTo, overlaps, type LayoutArea } from './area.js';
import { CellGrid, MAX_TRACKS } from './cell-grid.js';

export type EditKind = 'move' | 'resize';

/** An area that has been moved, or had its far corner moved, by some cells, but no further than the edges. */
export function nudged(area: LayoutArea, kind: EditKind, across: number, down: number, columns: number): LayoutArea {
  if (kind === 'resize') {
    const lastColumn = clamp(area.lastColumn + across, area.column, columns - 1);
    return { ...area, lastColumn, lastRow: Math.max(area.row, area.lastRow + down) };
  }
  const column = area.column + clamp(across, -area.column, columns - 1 - area.lastColumn);
  return movedTo(area, { column, row: Math.max(0, area.row + down) });
}

/** The one item in the way takes the place that was left, if it fits there. */
function swapInto<Item>(areas: Map<Item, LayoutArea>, grid: CellGrid<Item>, item: Item, target: LayoutArea): void {
  const [rival, ...more] = grid.itemsIn(target).filter((other) => other !== item);
  if (rival === undefined || more.length > 0) return;
  const swapped = movedTo(areas.get(rival)!, grid.areaOf(item)!);
  const isFree =
    !overlaps(swapped, target) && grid.itemsIn(swapped).every((other) => other === item || other === rival);
  if (isFree && swapped.lastColumn < grid.columns) areas.set(rival, swapped);
}

/**
 * A copy of `grid` in which `item` has the area `target`. What is in the way swaps places with it, or else is pushed
 * down, and pushes on. There is none if that would take too many rows.
 */
export function rearranged<Item>(grid: CellGrid<Item>, item: Item, target: LayoutArea): CellGrid<Item> | undefined {
  const others = new Map(grid.entries);
  others.delete(item);
  swapInto(others, grid, item, target);

  const next = new CellGrid<Item>();
  next.columns = grid.columns;
  next.rows = grid.rows;
  for (const [each, wanted] of [[item, target] as const, ...others]) {
    let area = wanted;
    let above = next.itemsIn(area).at(0);
    while (above !== undefined) {
      area = movedTo(area, { column: area.column, row: next.areaOf(above)!.lastRow + 1 });
      above = next.itemsIn(area).at(0);
    }
    if (area.lastRow >= MAX_TRACKS) return undefined;
    next.growTo(area.lastRow + 1);
    next.place(each, area);
  }
  next.cursor = grid.cursor;
  return next;
}

/** A grid with the columns and the cursor of `like`, in which each item has its area. */
function gridOf<Item>(like: CellGrid<Item>, rows: number, entries: [Item, LayoutArea][]): CellGrid<Item> {
  const next = new CellGrid<Item>();
  next.columns = like.columns;
  next.rows = Math.max(rows, ...entries.map(([, area]) => area.lastRow + 1));
  for (const [item, area] of entries) next.place(item, area);
  next.cursor = { ...like.cursor, row: Math.min(like.cursor.row, next.rows) };
  return next;
}

/** A copy of `grid` without the empty rows at its end, as far as that leaves it `least` rows. */
export function trimmed<Item>(grid: CellGrid<Item>, least: number): CellGrid<Item> {
  return gridOf(grid, least, grid.entries);
}

/** A copy of `grid` without any empty row. */
export function compacted<Item>(grid: CellGrid<Item>): CellGrid<Item> {
  let filledTo = 0;
  let skipped = 0;
  const entries = grid.entries.map(([item, area]): [Item, LayoutArea] => {
    skipped += Math.max(0, area.row - filledTo);
    filledTo = Math.max(filledTo, area.lastRow + 1);
    return [item, movedTo(area, { column: area.column, row: area.row - skipped })];
  });
  return gridOf(grid, 1, entries);
}

/**
 * A copy of `grid` in which `item` has the turn of `other` in reading order. Each item keeps its size, and takes the
 * first place where it fits after the one before it. There is none if that would take too many rows.
 */
export function reordered<Item>(grid: CellGrid<Item>, item: Item, other: Item): CellGrid<Item> | undefined {
  if (item === other) return grid;
  const order = grid.entries.map(([each]) => each);
  const turn = order.indexOf(other);
  order.splice(order.indexOf(item), 1);
  order.splice(turn, 0, item);

  const entries: [Item, LayoutArea][] = [];
  const fits = (area: LayoutArea): boolean =>
    area.lastColumn < grid.columns && !entries.some(([, taken]) => overlaps(area, taken));
  for (const each of order) {
    let area = movedTo(grid.areaOf(each)!, entries.at(-1)?.[1] ?? { column: 0, row: 0 });
    while (!fits(area)) {
      const hasRoom = area.lastColumn + 1 < grid.columns;
      area = movedTo(area, hasRoom ? { column: area.column + 1, row: area.row } : { column: 0, row: area.row + 1 });
    }
    if (area.lastRow >= MAX_TRACKS) return undefined;
    entries.push([each, area]);
  }
  return gridOf(grid, grid.rows, entries);
}

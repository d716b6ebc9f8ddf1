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

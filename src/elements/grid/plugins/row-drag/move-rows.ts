import { treePathsOf, type Load, type RowDragHost } from './host.js';
import type { GridDropDetail } from './options.js';
import { pack, putIn, takeOut, type Collection } from './rearrange.js';

function collectionOf(grid: RowDragHost, items: readonly unknown[]): Collection {
  const identify = (item: unknown): unknown => {
    const key = grid.origin.keyOf(item, NaN);
    return Number.isNaN(key) ? item : key;
  };
  return { items, identify, ...treePathsOf(grid) };
}

/** Carries out a drop of rows on a grid over an array, by giving it, and the grid that they leave, new `items`. */
export function moveRows(to: RowDragHost, { grid: from }: Load, drop: GridDropDetail): void {
  const { items, location, targetItem, effect } = drop;
  if (to.origin.source || to.origin.loading) return;
  const source = collectionOf(from, from.origin.items ?? items);
  const target = collectionOf(to, to.origin.items ?? []);
  if (location === 'on-top' && !target.childrenPath && !target.parentPath) return;
  const positions = new Map(items.map((item, position) => [source.identify(item), position]));
  const positionOf = (item: unknown): number => positions.get(source.identify(item)) ?? -1;
  const { tops, below } = pack(source, (item) => positionOf(item) >= 0);
  const parcel = { tops: tops.toSorted((a, b) => positionOf(a) - positionOf(b)), below };
  to.items = putIn(target, parcel, location, targetItem);
  if (from !== to && effect === 'move' && from.moveRows && from.origin.items) from.items = takeOut(source, parcel);
}

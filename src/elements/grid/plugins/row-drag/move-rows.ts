import type { BuiltInContext } from '../../contract/context.js';
import { treePathsOf, type Load } from './load.js';
import type { GridDropDetail } from './options.js';
import { pack, putIn, takeOut, type Collection } from './rearrange.js';

function collectionOf(grid: BuiltInContext, items: readonly unknown[]): Collection {
  const identify = (item: unknown): unknown => {
    const key = grid.records.keyOf(item, NaN);
    return Number.isNaN(key) ? item : key;
  };
  return { items, identify, ...treePathsOf(grid) };
}

/** Carries out a drop of rows on a grid over an array, by giving it, and the grid that they leave, new `items`. */
export function moveRows(to: BuiltInContext, { grid: from }: Load, drop: GridDropDetail): void {
  const { items, location, targetItem, effect } = drop;
  if (to.records.source || to.records.loading) return;
  const source = collectionOf(from, from.records.items ?? items);
  const target = collectionOf(to, to.records.items ?? []);
  if (location === 'on-top' && !target.childrenPath && !target.parentPath) return;
  const positions = new Map(items.map((item, position) => [source.identify(item), position]));
  const positionOf = (item: unknown): number => positions.get(source.identify(item)) ?? -1;
  const { tops, below } = pack(source, (item) => positionOf(item) >= 0);
  const parcel = { tops: tops.toSorted((a, b) => positionOf(a) - positionOf(b)), below };
  to.records.replaceAll(putIn(target, parcel, location, targetItem));
  const leavesOther = from !== to && effect === 'move' && from.element.moveRows && from.records.items;
  if (leavesOther) from.records.replaceAll(takeOut(source, parcel));
}

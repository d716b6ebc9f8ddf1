// Moves items among arrays and trees. Whatever changes is copied, so the user's objects stay as they were.
import { readPath } from '../../../../base/paths.js';
import { withValue } from '../../shared/edits/with-value.js';
import type { GridDropLocation } from './options.js';

type Items = readonly unknown[];
type Test = (item: unknown) => boolean;

/** A list, or a tree of nested lists, or a tree in one list whose items name their parents. */
export interface Collection {
  items: Items;
  childrenPath?: string;
  parentPath?: string;
  /** An item's key, or the item itself if it has none. */
  identify(item: unknown): unknown;
}

/** What leaves a collection: the topmost of the chosen items, and in a one-list tree, all that is below them. */
export interface Parcel {
  tops: Items;
  below: Items;
}

function childrenOf({ childrenPath }: Collection, item: unknown): Items {
  const children = childrenPath && readPath(item, childrenPath);
  return Array.isArray(children) ? children : [];
}

export function pack(collection: Collection, isChosen: Test): Parcel {
  const { items, parentPath, identify } = collection;
  const topsOf = (level: Items): Items =>
    level.flatMap((item) => (isChosen(item) ? [item] : topsOf(childrenOf(collection, item))));
  const chosen = topsOf(items);
  if (!parentPath) return { tops: chosen, below: [] };
  const byParent = new Map<unknown, unknown[]>();
  for (const item of items) {
    const parent = readPath(item, parentPath);
    if (!byParent.get(parent)?.push(item)) byParent.set(parent, [item]);
  }
  const below = new Set(chosen.flatMap((item) => byParent.get(identify(item)) ?? []));
  for (const item of below) for (const child of byParent.get(identify(item)) ?? []) below.add(child);
  return { tops: chosen.filter((item) => !below.has(item)), below: items.filter((item) => below.has(item)) };
}

/** Replaces each item, at any depth, by what `change` gives. `updated` is the item with its children changed. */
function rewrite(collection: Collection, change: (item: unknown, updated: unknown) => Items): Items {
  const rewriteLevel = (level: Items): Items => {
    const next = level.flatMap((item) => {
      const children = childrenOf(collection, item);
      const rewritten = children.length ? rewriteLevel(children) : children;
      return change(item, rewritten === children ? item : withValue(item, collection.childrenPath!, rewritten));
    });
    return next.length === level.length && next.every((item, index) => item === level[index]) ? level : next;
  };
  return rewriteLevel(collection.items);
}

export function takeOut(collection: Collection, { tops, below }: Parcel): Items {
  const leaving = new Set([...tops, ...below]);
  return rewrite(collection, (item, updated) => (leaving.has(item) ? [] : [updated]));
}

/** Puts a parcel at a place, or at the end if there is no such place. What was there already is moved, not doubled. */
export function putIn(collection: Collection, parcel: Parcel, location: GridDropLocation, target: unknown): Items {
  const { childrenPath, parentPath, identify } = collection;
  const parent = location === 'on-top' ? identify(target) : parentPath && (readPath(target, parentPath) ?? null);
  const tops = parentPath ? parcel.tops.map((item) => withValue(item, parentPath, parent)) : parcel.tops;
  const arrivals = [...tops, ...parcel.below];
  const arriving = new Set([...parcel.tops, ...parcel.below]);
  let isPlaced = false;
  const items = rewrite(collection, (item, updated) => {
    if (arriving.has(item)) return [];
    const goesLast = location === 'empty' || (location === 'on-top' && !childrenPath);
    if (isPlaced || goesLast || identify(item) !== identify(target)) return [updated];
    isPlaced = true;
    if (location !== 'on-top') return location === 'above' ? [...arrivals, updated] : [updated, ...arrivals];
    return [withValue(updated, childrenPath!, [...childrenOf(collection, updated), ...arrivals])];
  });
  return isPlaced ? items : [...items, ...arrivals];
}

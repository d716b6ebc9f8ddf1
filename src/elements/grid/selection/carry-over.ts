import type { Key } from '../../../base/keys.js';
import type { KeyReader, RowModel } from '../../../data/rows/row-model.js';
import { Selection } from '../../../data/rows/selection.js';

/** What is left of a selection when one array takes the place of another: the records that are in both. */
export function carryOver(selection: Selection, before: RowModel, after: RowModel, keyOf: KeyReader): Selection {
  const { keys } = selection.scope ? selection.within(before.loaded()) : selection;
  const present = new Set<Key>();
  const placesOfKeyless = new Map<unknown, Key>();
  for (const { key, item } of after.loaded()) {
    if (keys.has(key)) present.add(key);
    if (keyOf(item, -1) === -1) placesOfKeyless.set(item, key);
  }
  // An item without a key is known by its place. If the same objects came back, it is followed to its new one.
  const moves = new Map<Key, Key | undefined>();
  if (placesOfKeyless.size > 0) {
    for (const { key, item } of before.loaded()) if (keyOf(item, -1) === -1) moves.set(key, placesOfKeyless.get(item));
  }
  const follows = [...moves.values()].some((key) => key !== undefined);
  return new Selection(
    [...keys].flatMap((key) => (follows && moves.has(key) ? (moves.get(key) ?? []) : present.has(key) ? key : [])),
  );
}

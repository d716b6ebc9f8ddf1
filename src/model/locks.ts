// Which changes a `readOnly` function forbids. Forms, grids, imports and sources all ask here.
import { withPath } from '../base/paths.js';
import { isSame } from '../base/values.js';
import { isBlank } from './built-in-rules.js';
import { placesIn, type Place } from './conditions.js';
import type { Model } from './model.js';

function wasLockedAndChanged(place: Place): boolean {
  const { before, isChanged, isNew, isAsInNewRow, visible, value, choices } = place;
  if (!isChanged || isAsInNewRow || !before().readOnly) return false;
  const mayBeEmptied = isNew || !visible || !isSame(choices, before().choices);
  return !(mayBeEmptied && isBlank(value));
}

/**
 * Those of a record's places that were changed although they are locked. A value may change together with what locks
 * or unlocks it, as it could in two writes. Locked fields cannot unlock each other, since none of them could go first.
 */
export function brokenLocks(
  model: Model<unknown>,
  record: unknown,
  earlier: unknown,
  places: Iterable<Place>,
): Place[] {
  let waiting = [...places].filter(wasLockedAndChanged);
  const stillLocked = waiting.filter(({ readOnly }) => readOnly);
  if (stillLocked.length > 0 || waiting.length < 2) return stillLocked;
  for (;;) {
    const withoutThem = waiting.reduceRight((held, { path, previous }) => withPath(held, path, previous), record);
    const locked = new Set(
      placesIn(model, withoutThem, earlier).flatMap(({ path, readOnly }) => (readOnly ? path : [])),
    );
    const stuck = waiting.filter(({ path }) => locked.has(path));
    if (stuck.length === 0 || stuck.length === waiting.length) return stuck;
    waiting = stuck;
  }
}

// The places in a list of rows where something can land, with no DOM.
import { clamp } from '../../../../base/values.js';
import type { RowModel } from '../../../../data/rows/row-model.js';
import { parentOf } from './load.js';
import type { GridDropLocation, GridDropMode } from './options.js';

export interface Spot {
  location: GridDropLocation;
  /** The row that `location` refers to. Empty space counts as the row after the last. */
  index: number;
}

const LOCATIONS = ['above', 'on-top', 'below'] as const;

export const emptySpace = (rows: RowModel): Spot => ({ location: 'empty', index: rows.count });

function hasChildBelow(rows: RowModel, index: number): boolean {
  const parent = parentOf(rows.rowAt(index + 1));
  return !!parent && parent.key === rows.rowAt(index)?.key;
}

/** Whether the row after this one has the same parent, so that "below" one is "above" the other. */
export function hasSiblingBelow(rows: RowModel, index: number): boolean {
  const next = rows.rowAt(index + 1);
  return index + 1 < rows.count && !next?.synthetic && parentOf(next)?.key === parentOf(rows.rowAt(index))?.key;
}

/** The spot at a share of a row's height. */
export function spotInRow(rows: RowModel, mode: GridDropMode, index: number, share: number): Spot {
  const edge = mode === 'between' ? 0.5 : 0.25;
  if (mode === 'on-top' || (share >= edge && share < 1 - edge)) return { location: 'on-top', index };
  if (share < edge) return { location: 'above', index };
  // The line under an open branch is drawn before its first child, so that is where the drop must go.
  return hasChildBelow(rows, index) ? { location: 'above', index: index + 1 } : { location: 'below', index };
}

/** Whether the keyboard stops at a spot. Of two that mean the same, it stops at one. */
function isStop(rows: RowModel, mode: GridDropMode, { location, index }: Spot): boolean {
  if (location === 'empty') return mode === 'on-top' || !rows.count || !!parentOf(rows.rowAt(index - 1));
  if (location === 'on-top') return mode !== 'between';
  return mode !== 'on-top' && (location === 'above' || !(hasSiblingBelow(rows, index) || hasChildBelow(rows, index)));
}

/** The next stop in a direction, or for a longer way, the first stop that is about so many rows on. */
export function stepFrom(rows: RowModel, mode: GridDropMode, from: Spot, by: number): Spot | undefined {
  // Each row has three slots, and empty space the one after them.
  const last = rows.count * 3;
  const start = from.index * 3 + Math.max(0, LOCATIONS.indexOf(from.location as 'above'));
  const isLeap = Math.abs(by) > 1;
  let slot = isLeap ? clamp(start + by * 3, 0, last) : start + by;
  const onward = isLeap ? (slot === last ? -1 : 1) : by;
  for (; slot >= 0 && slot <= last; slot += onward) {
    const spot = slot === last ? emptySpace(rows) : { location: LOCATIONS[slot % 3], index: Math.floor(slot / 3) };
    if (isStop(rows, mode, spot)) return spot;
  }
  return undefined;
}

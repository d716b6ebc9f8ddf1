import type { Key } from '../../base/keys.js';
import type { RowModel } from './row-model.js';

/** Where a key is within a range, or -1. */
export function findRow(rows: RowModel, key: Key, from = 0, to = rows.count): number {
  if (rows.indexOf) {
    const index = rows.indexOf(key);
    return index >= from && index < to ? index : -1;
  }
  for (let index = from; index < to; index++) if (rows.rowAt(index)?.key === key) return index;
  return -1;
}

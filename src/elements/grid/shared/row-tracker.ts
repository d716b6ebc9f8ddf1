import type { Key } from '../../../base/keys.js';
import { clamp } from '../../../base/values.js';
import type { RowModel } from '../../../data/rows/row-model.js';

/** Where a key is among the rows that are known, or -1. A row that moved is most often close to where it was. */
export function findNear(rows: RowModel, key: Key | undefined, near: number): number {
  if (key === undefined) return -1;
  if (rows.indexOf) return rows.indexOf(key);
  const start = clamp(near, 0, rows.count - 1);
  for (let step = 0; step <= start || start + step < rows.count; step++) {
    if (start + step < rows.count && rows.rowAt(start + step)?.key === key) return start + step;
    if (step <= start && rows.rowAt(start - step)?.key === key) return start - step;
  }
  return -1;
}

/** Keeps up with one record while the rows are sorted, filtered, expanded or changed. */
export class RowTracker {
  readonly key: Key;
  /** -1 while the record is not among the rows. */
  index: number;
  #searched?: { rows: RowModel; count: number };

  constructor(key: Key, index: number) {
    this.key = key;
    this.index = index;
  }

  follow(rows: RowModel): void {
    const changed = rows !== this.#searched?.rows || rows.count !== this.#searched.count;
    this.#searched = { rows, count: rows.count };
    const there = this.index < 0 ? undefined : rows.rowAt(this.index);
    // A row whose page has left the cache is still where it was.
    if (there ? there.key !== this.key : changed) this.index = findNear(rows, this.key, this.index);
  }
}

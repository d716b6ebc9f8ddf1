import { checkExpected } from '../data/sources/expected.js';
import { selectByKeys } from './by-keys.js';
import type { Database } from './database.js';
import { hasAnyKey } from './keys.js';
import type { View } from './rows.js';
import { keysOf, lockRows, type RowWrite } from './write-rows.js';

/**
 * Locks the rows of the writes that expect values, and compares those as they are read. In SQL, a `real`, a file or a
 * converted value would not equal what it is read as.
 */
export async function holdExpected(db: Database, view: View, writes: RowWrite[]): Promise<void> {
  const expecting = writes.filter(({ expected }) => expected);
  if (!expecting.length) return;
  const keys = keysOf(expecting);
  await lockRows(db, view.table, hasAnyKey(view.table, keys));
  const { byKey } = await selectByKeys(db, view, keys);
  for (const { key, expected } of expecting) {
    const current = byKey.get(String(key));
    if (current) checkExpected(view.table.model, current, expected);
  }
}

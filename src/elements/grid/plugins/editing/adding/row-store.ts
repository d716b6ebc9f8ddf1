import { isSame } from '../../../../../base/values.js';
import type { Values } from '../../../../../data/sources/stored-records.js';
import type { Model } from '../../../../../model/model.js';
import type { RowEdit } from '../../../shared/edits/row-edit.js';

/** Where new rows go. Each method gives an edit its stored `item` and `key`, or else refuses it. */
export interface RowStore {
  add(edits: RowEdit[]): Promise<void> | void;
  /** Takes back rows that were added, unless they have been changed since. */
  remove(edits: RowEdit[]): Promise<void> | void;
}

/** Whether a record still has the values that it was added with. Its version and its stamps do not count. */
export function isAsAdded(model: Model<unknown> | undefined, added: unknown, current: unknown): boolean {
  const [before, now] = [added, current] as Values[];
  const counts = (name: string): boolean => !model?.fields[name]?.readOnly && !model?.fields[name]?.compute;
  const names = Object.keys({ ...before, ...now }).filter(counts);
  return names.every((name) => isSame(before[name] ?? null, now[name] ?? null));
}

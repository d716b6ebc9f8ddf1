import { isRecord, isSame } from '../base/values.js';

/**
 * Makes the change from `before` to `after` in a value that someone else may have changed too. Objects are merged
 * member by member, at any depth. Anything else, a list too, is replaced whole.
 */
export function mergeChange(before: unknown, after: unknown, stored: unknown): unknown {
  if (!isRecord(after) || !isRecord(stored)) return after;
  const from = new Map(Object.entries(isRecord(before) ? before : {}));
  const merged = new Map(Object.entries(stored));
  for (const name of from.keys()) {
    if (!Object.hasOwn(after, name)) merged.delete(name);
  }
  for (const [name, value] of Object.entries(after)) {
    if (!isSame(from.get(name), value)) merged.set(name, mergeChange(from.get(name), value, merged.get(name)));
  }
  return Object.fromEntries(merged);
}

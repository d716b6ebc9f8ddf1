import { readPath } from '../base/paths.js';
import { isRecord, isSame } from '../base/values.js';
import { isBlank } from './built-in-rules.js';

/** Whether two values look the same to a user, where every way of being empty is alike. */
export function isEquivalent(a: unknown, b: unknown): boolean {
  if (isSame(a, b) || (isBlank(a) && isBlank(b))) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((row, at) => isEquivalent(row, b[at]));
  if (!isRecord(a) || !isRecord(b) || [a, b].some((value) => value instanceof Blob || value instanceof Date))
    return false;
  return Object.keys({ ...a, ...b }).every((name) => isEquivalent(readPath(a, name), readPath(b, name)));
}

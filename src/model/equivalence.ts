import { readPath } from '../base/paths.js';
import { isRecord, isSame } from '../base/values.js';
import { isBlank } from './built-in-rules.js';
import type { Field } from './model.js';
import { hasTrait } from './traits.js';

/** A field, or a model as `{ target: model }`. */
type Shape = Partial<Pick<Field, 'type' | 'target'>>;

/** Whether two values look the same to a user, where every way of being empty is alike, except inside JSON. Computed members do not count. */
export function isEquivalent(a: unknown, b: unknown, shape?: Shape): boolean {
  if (hasTrait(shape?.type, 'keepsBlanks')) return isSame(a ?? null, b ?? null);
  if (isSame(a, b) || (isBlank(a) && isBlank(b))) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((row, at) => isEquivalent(row, b[at], shape));
  if (!isRecord(a) || !isRecord(b) || [a, b].some((value) => value instanceof Blob || value instanceof Date))
    return false;
  return Object.keys({ ...a, ...b }).every((name) => {
    const field = shape?.target?.fields[name];
    return !!field?.compute || isEquivalent(readPath(a, name), readPath(b, name), field);
  });
}

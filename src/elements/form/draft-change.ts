import { readPath } from '../../base/paths.js';
import { parentPath } from './form-paths.js';

/** One value of a form's draft became another. */
export interface FieldChangeDetail {
  /** From the form's record: `lines.2.quantity`. */
  path: string;
  value: unknown;
  previousValue: unknown;
  /** The record that the field is in, as it is now: the row, for a field in a list. */
  record: Record<string, unknown>;
  /** Whether a gesture made this change, rather than code or another field. */
  fromUser: boolean;
}

const valueAt = (draft: unknown, path: string): unknown => (path ? readPath(draft, path) : draft) ?? null;

export function changeAt(path: string, before: unknown, after: unknown, fromUser: boolean): FieldChangeDetail {
  const record = (valueAt(after, parentPath(path)) ?? {}) as Record<string, unknown>;
  return { path, value: valueAt(after, path), previousValue: valueAt(before, path), record, fromUser };
}

import { withPath } from '../../../../base/paths.js';

/** A copy of one of the user's items, of the same class, with another value at a path. */
export function withValue(item: unknown, path: string, value: unknown): unknown {
  return Object.setPrototypeOf(withPath(item, path, value), Object.getPrototypeOf(item ?? {}) as object);
}

import { CrosshatchError } from './errors.js';
import { memberReader } from './paths.js';

function withSteps(target: unknown, [name, ...rest]: string[], value: unknown): unknown {
  const next = rest.length ? withSteps(memberReader(name)(target), rest, value) : value;
  if (!Array.isArray(target)) return { ...(target as Record<string, unknown> | null | undefined), [name]: next };
  if (!/^\d+$/.test(name)) throw new CrosshatchError('invalid', `"${name}" is not a position in a list.`);
  return Object.assign([...(target as unknown[])], { [name]: next });
}

/** A copy of `item` with `value` at a dotted path. Only the objects along the path are copied. */
export function withPath<T>(item: T, path: string, value: unknown): T {
  const isOneName = item != null && Object.hasOwn(item, path);
  return withSteps(item, isOneName ? [path] : path.split('.'), value) as T;
}

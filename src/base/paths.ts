import { CrosshatchError } from './errors.js';
import { joinKey, keyFieldsOf, toKey, type Key } from './keys.js';

type Members = Record<string, unknown>;

export interface Reader<T = unknown> {
  (item: T): unknown;
  /** Set if it only reads this member, which a loop over many items can then do without a call. */
  member?: string;
}

/** Reads a member. The JSON text of several names, as in `model.key`, reads the composite key that they make. */
export function memberReader(name: string): Reader {
  const names = keyFieldsOf(name);
  if (names.length > 1) {
    const parts = names.map(memberReader);
    return (item) => joinKey(parts.map((read) => read(item)));
  }
  // Getters on a class are data, but what every object inherits (`constructor`, `__proto__`) is not.
  if (name in Object.prototype) {
    return (item) => (item != null && Object.hasOwn(item, name) ? (item as Members)[name] : undefined);
  }
  const read: Reader = (item) => (item as Members | null | undefined)?.[name];
  read.member = name;
  return read;
}

/** Makes a function that reads a dotted path. A member whose own name has the dots is found too. */
export function pathReader(path: string): Reader {
  const readWhole = memberReader(path);
  if (!path.includes('.')) return readWhole;
  const steps = path.split('.').map(memberReader);
  return (item) => {
    let value = item;
    // A method, such as an array's, is no way further.
    for (const step of steps) value = typeof value === 'function' ? undefined : step(value);
    return value ?? readWhole(item) ?? value;
  };
}

/** Makes a function that reads the key at a path, if there is one. */
export function keyAtPath(path: string): (item: unknown) => Key | undefined {
  const read = pathReader(path);
  return (item) => toKey(read(item));
}

export const readKey = (item: unknown, path: string): Key => toKey(readPath(item, path))!;

export function readPath(item: unknown, path: string): unknown {
  const isPlainName = !path.includes('.') && path[0] !== '[' && !(path in Object.prototype);
  return isPlainName ? (item as Members | null | undefined)?.[path] : pathReader(path)(item);
}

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

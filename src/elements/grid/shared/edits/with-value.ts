import { memberReader, withPath } from '../../../../base/paths.js';

type Members = Record<string, unknown>;

const dataMember = (value: unknown): PropertyDescriptor => ({
  value,
  enumerable: true,
  writable: true,
  configurable: true,
});

/** The names of an object's getters, its class's included. */
function* gettersOf(object: object): Generator<string> {
  for (let at: unknown = object; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
    for (const name of Object.getOwnPropertyNames(at))
      if ('get' in Object.getOwnPropertyDescriptor(at, name)!) yield name;
  }
}

function tryToRead(object: object, name: string): unknown {
  try {
    return (object as Members)[name];
  } catch {
    return undefined;
  }
}

/** A copy of the same class. It cannot have private fields, so a getter that needs them becomes the value it gave. */
function copyOf(original: object): object {
  const prototype = Object.getPrototypeOf(original) as object;
  const getters = [...gettersOf(original)];
  if (prototype === Object.prototype && getters.length === 0) return { ...original };
  const copy = Object.create(prototype) as object;
  for (const name of Reflect.ownKeys(original)) {
    const member = Object.getOwnPropertyDescriptor(original, name)!;
    Object.defineProperty(copy, name, { ...member, configurable: true, ...('value' in member && { writable: true }) });
  }
  for (const name of getters) {
    const lost = tryToRead(copy, name) === undefined ? tryToRead(original, name) : undefined;
    if (lost !== undefined) Object.defineProperty(copy, name, dataMember(lost));
  }
  return copy;
}

function withSteps(target: unknown, [name, ...rest]: string[], value: unknown): unknown {
  const next = rest.length > 0 ? withSteps(memberReader(name)(target), rest, value) : value;
  if (Array.isArray(target)) return withPath(target, name, next);
  const copy = typeof target === 'object' && target ? copyOf(target) : {};
  return Object.defineProperty(copy, name, dataMember(next));
}

/**
 * A copy of one of the user's items, of the same class, with another value at a path. With `isOneName`, dots in the
 * path are part of a member's name, unless this item nests them.
 */
export function withValue(item: unknown, path: string, value: unknown, isOneName = false): unknown {
  const steps = path.split('.');
  const hasMember = item != null && Object.hasOwn(item, path);
  const isNested = typeof memberReader(steps[0])(item) === 'object';
  return withSteps(item, hasMember || (isOneName && !isNested) ? [path] : steps, value);
}

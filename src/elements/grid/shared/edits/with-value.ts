import { memberReader, withPath } from '../../../../base/paths.js';
import { isSame } from '../../../../base/values.js';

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

const FAILED = Symbol('failed');

function attempt(action: () => unknown): unknown {
  try {
    return action();
  } catch {
    return FAILED;
  }
}

const tryToRead = (object: object, name: string): unknown => attempt(() => (object as Members)[name]);

/** The getters that work on an object and not on its copy, since they read what is private. */
function gettersLost(original: object, copy: object): string[] {
  return [...gettersOf(original)].filter((name) => {
    const [had, has] = [tryToRead(original, name), tryToRead(copy, name)];
    return had !== FAILED && (has === FAILED || (has === undefined && had !== undefined));
  });
}

/**
 * Another real instance, with private members of its own: from the class's `clone()`, or else from its constructor
 * and setters. It counts only if every member reads as the original's does, and it takes the new value.
 */
function rebuilt(original: object, name: string, value: unknown): object | undefined {
  const Class = original.constructor as new (values?: object) => object;
  const names = [...Object.keys(original), ...gettersOf(original)];
  const isAlike = (twin: object, each: string): boolean => isSame(tryToRead(twin, each), tryToRead(original, each));
  const makers = [() => (original as { clone(): object }).clone(), () => new Class(original), () => new Class()];
  for (const make of makers) {
    const twin = attempt(make);
    if (!(twin instanceof Class) || twin === original) continue;
    for (const each of names) {
      if (!isAlike(twin, each)) attempt(() => Reflect.set(twin, each, (original as Members)[each]));
    }
    if (!names.every((each) => isAlike(twin, each))) continue;
    if (attempt(() => Reflect.set(twin, name, value)) === true) return twin;
  }
  return undefined;
}

/** A copy of the same class, but without its private members. */
function copyOf(original: object): object {
  const prototype = Object.getPrototypeOf(original) as object;
  const getters = [...gettersOf(original)];
  if (prototype === Object.prototype && getters.length === 0) return { ...original };
  const copy = Object.create(prototype) as object;
  for (const name of Reflect.ownKeys(original)) {
    const member = Object.getOwnPropertyDescriptor(original, name)!;
    Object.defineProperty(copy, name, { ...member, configurable: true, ...('value' in member && { writable: true }) });
  }
  return copy;
}

function withMember(original: object, name: string, value: unknown): object {
  const copy = copyOf(original);
  const lost = gettersLost(original, copy);
  const twin = lost.length > 0 && rebuilt(original, name, value);
  if (twin) return twin;
  // With no way to make another instance, a getter becomes the value that it gave.
  for (const each of lost) Object.defineProperty(copy, each, dataMember((original as Members)[each]));
  return Object.defineProperty(copy, name, dataMember(value));
}

function withSteps(target: unknown, [name, ...rest]: string[], value: unknown): unknown {
  const next = rest.length > 0 ? withSteps(memberReader(name)(target), rest, value) : value;
  if (Array.isArray(target)) return withPath(target, name, next);
  return withMember(typeof target === 'object' && target ? target : {}, name, next);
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

// The values that a writer started from, which guard an update where there is no version.
import { CrosshatchError, describeValue } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import { exactJson, isRecord, isSame } from '../../base/values.js';
import { isBlank } from '../../model/built-in-rules.js';
import type { Field, Model } from '../../model/model.js';
import { hasTrait } from '../../model/traits.js';
import { valueTypeOf } from '../query/model-path.js';
import { identityReader } from '../query/value-identity.js';

type Values = Record<string, unknown>;
type AnyModel = Model<unknown> | undefined;

/** A value as it is once it has been sent, so that a `Date` equals its text. */
function asSent(value: unknown): unknown {
  try {
    return JSON.parse(exactJson(value ?? null));
  } catch {
    return value;
  }
}

const subMillisecondsOf = (instant: unknown): string => /\.\d{3}(\d*[1-9])/.exec(String(instant))?.[1] ?? '';

/** A page adds the server's origin to a file's address. */
function isSameFile(a: Values, b: Values): boolean {
  const [shorter, longer] = [String(a.url), String(b.url)].sort((x, y) => x.length - y.length);
  return longer.endsWith(shorter) && a.name === b.name && a.size === b.size;
}

function isSameScalar(a: unknown, b: unknown, field: Field): boolean {
  const type = valueTypeOf(field);
  if (type === 'datetime' && subMillisecondsOf(a) !== subMillisecondsOf(b)) return false;
  // Digit for digit, since an integer may be past 2⁵³.
  const identityOf = identityReader(type === 'integer' ? 'decimal' : type);
  return hasTrait(type, 'numeric') || hasTrait(type, 'temporal') ? identityOf(a) === identityOf(b) : false;
}

function isUnchanged(a: unknown, b: unknown, field?: Field): boolean {
  if (isSame(a, b) || field?.compute) return true;
  if (hasTrait(field?.type, 'keepsBlanks')) return isSame(a ?? null, b ?? null);
  if (isBlank(a) || isBlank(b)) return isBlank(a) && isBlank(b);
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((entry, at) => isUnchanged(entry, b[at], field));
  }
  if (!isRecord(a) || !isRecord(b)) return !!field && isSameScalar(a, b, field);
  if (field?.type === 'file') return isSameFile(a, b);
  return Object.keys({ ...a, ...b }).every((name) =>
    isUnchanged(readPath(a, name), readPath(b, name), field?.target?.fields[name]),
  );
}

/** The values that `record` has for the fields in `changes`, of those that it shows. Nothing, if there are none. */
export function valuesBefore(model: AnyModel, changes: unknown, record: unknown): Values | undefined {
  const isComparable = ([name, value]: [string, unknown]): boolean =>
    value !== undefined &&
    model?.fields[name]?.type !== 'password' &&
    ![value].flat().some((entry) => entry instanceof Blob);
  const names = Object.keys(changes ?? {}).filter((name) => readPath(changes, name) !== undefined);
  const entries = names.map((name): [string, unknown] => [name, readPath(record, name)]).filter(isComparable);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/**
 * What an element adds to a write of `changes` on top of `base`. A version guards the record already, but not a list
 * whose rows are in a table of their own, where others may write without raising it.
 */
export function expecting(model: AnyModel, changes: object, base: unknown): { expected?: Values } {
  const unguarded = Object.entries(changes).filter(([name]) => !model?.version || model.fields[name]?.type === 'list');
  const expected = valuesBefore(model, Object.fromEntries(unguarded), base);
  return expected ? { expected } : {};
}

/** The part of a caller's `expected` that counts, which is that about the fields which they change. */
export function readExpected(model: AnyModel, changes: unknown, expected: unknown): Values | undefined {
  if (expected == null) return undefined;
  if (isRecord(expected)) return valuesBefore(model, changes, expected);
  const message = `"expected" is an object with the values that were read, not ${describeValue(expected)}.`;
  throw new CrosshatchError('invalid', message, { fields: {} });
}

export function holdsExpected(model: AnyModel, current: unknown, expected: Values = {}): boolean {
  return Object.entries(expected).every(([name, value]) =>
    isUnchanged(asSent(value), asSent(readPath(current, name)), model?.fields[name]),
  );
}

export function conflict(model: AnyModel, current: unknown): never {
  const problem = `The ${model?.name ?? 'record'} was changed by someone else`;
  throw new CrosshatchError('conflict', `${problem}. Look at the current values, and try again.`, { current });
}

/** A field is written only by someone who has seen its latest value. */
export function checkExpected(model: AnyModel, current: unknown, expected: Values | undefined): void {
  if (!holdsExpected(model, current, expected)) conflict(model, current);
}

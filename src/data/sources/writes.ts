import { CrosshatchError, describeValue } from '../../base/errors.js';
import { toKey, type Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import { isBlankIn } from '../../model/built-in-rules.js';
import { checkWrite, type WriteOptions } from '../../model/check-write.js';
import type { Model } from '../../model/model.js';
import { toKeyOf } from '../query/keys.js';
import { conflict } from './expected.js';
import { misfitsAmong, type Related } from './choices.js';

export { conflict };

export type Values = Record<string, unknown>;

type AnyModel = Model<unknown> | undefined;

const nameOf = (model: AnyModel): string => model?.name ?? 'record';

export const notFoundError = (model: AnyModel, key: unknown): CrosshatchError =>
  new CrosshatchError('not-found', `There is no ${nameOf(model)} with the key ${describeValue(key)}.`);

export function notFound(model: AnyModel, key: unknown): never {
  throw notFoundError(model, key);
}

export function refuseField(field: string, code: string, message: string): never {
  throw new CrosshatchError('invalid', message, { fields: { [field]: { code } } });
}

export function refuseOutsideFilter(model: AnyModel): never {
  throw new CrosshatchError('forbidden', `These values would put the ${nameOf(model)} outside the rows you may write.`);
}

export function refuseCycle(model: Model<unknown>): never {
  refuseField(model.parent!, 'cycle', `The ${model.name} cannot be put under itself or one of its descendants.`);
}

export function refuseDeleteInUse(model: AnyModel): never {
  const message = `The ${nameOf(model)} cannot be deleted while other records refer to it. Change or delete them first.`;
  throw new CrosshatchError('invalid', message, { fields: {} });
}

/** The key in the type that the model has for it. No record has a key of another type. */
export function checkKey(model: AnyModel, key: unknown): Key {
  const typed = model ? toKeyOf(model, key) : toKey(key);
  return typed === undefined || typed === '' ? notFound(model, key) : typed;
}

export function checkVersionGiven(model: AnyModel, version: unknown): void {
  if (!model?.version || Number.isSafeInteger(version)) return;
  const message = `To change or delete this ${model.name}, give the version that was read, as a whole number.`;
  refuseField(model.version, isEmpty(version) ? 'required' : 'type', message);
}

/** A versioned record is written only by someone who has seen its latest version. */
export function checkVersion(model: AnyModel, current: unknown, version: unknown): void {
  checkVersionGiven(model, version);
  if (model?.version && readPath(current, model.version) !== version) conflict(model, current);
}

/** Values that have passed already. A second check would refuse a hashed password or a stamped read-only field. */
const approved = new WeakSet<object>();

export function approve<T extends object>(values: T): T {
  approved.add(values);
  return values;
}

/** Spells every empty value `null`, and leaves out those nobody gave, so that a store's own defaults can apply. */
function tidy(checked: object, input: object, model?: Model<unknown>): Values {
  const tidied: Values = { ...checked };
  for (const name of Object.keys(tidied)) {
    if (!isBlankIn(model?.fields[name], tidied[name])) continue;
    if (readPath(input, name) === undefined) delete tidied[name];
    else tidied[name] = null;
  }
  return tidied;
}

/** Checks a write, and gives the values to store. An update keeps the `null` of each field that it empties. */
export async function valuesToStore<T>(model: Model<T>, input: object, options: WriteOptions<T>): Promise<Values> {
  const checked = await checkWrite(model, input, options);
  return tidy(checked, options.current ? checked : input, model);
}

/** Checks a create, or an update of `current`, unless that has been done. */
export async function prepareWrite<T>(model: Model<T>, input: object, current?: T, related?: Related): Promise<Values> {
  if (approved.has(input)) return input as Values;
  return valuesToStore(model, input, { current, findMisfits: related && misfitsAmong(related) });
}

/** The record as it may be read. It is copied only if it has a password. */
export function withoutPasswords<T>(model: AnyModel, record: T): T {
  const isPassword = (name: string): boolean => model?.fields[name]?.type === 'password';
  if (!model || !Object.keys(record as object).some(isPassword)) return record;
  return Object.fromEntries(Object.entries(record as object).filter(([name]) => !isPassword(name))) as T;
}

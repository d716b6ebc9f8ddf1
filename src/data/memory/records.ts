import { CrosshatchError, describeValue } from '../../base/errors.js';
import { keyFieldsOf, toKey } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty, isRecord } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { refuseDeleteInUse, type Values } from '../sources/writes.js';

type AnyModel = Model<unknown> | undefined;

/** Copies plain data, so that the writer's later changes do not reach a store. `structuredClone` refuses proxies. */
export function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, copyOf(member)]));
}

/** A whole new record, for a store that makes keys and versions itself. */
export function newRecord(model: AnyModel, key: string, values: Values, nextKey: number): Values {
  const stored = Object.values(model?.fields ?? {}).filter(({ compute }) => !compute);
  const blanks = Object.fromEntries(stored.map(({ name }) => [name, null]));
  const record: Values = { ...blanks, ...(copyOf(values) as Values), ...(model?.version && { [model.version]: 1 }) };
  for (const name of keyFieldsOf(key)) if (isEmpty(record[name])) record[name] = nextKey;
  return record;
}

/** The highest whole number in a record's key, which the next key that a store makes has to pass. */
export function highestIn(model: AnyModel, key: string, record: unknown): number {
  const names = keyFieldsOf(key);
  const counted = names.length > 1 && model ? names.filter((name) => model.fields[name].generated) : names;
  return Math.max(0, ...counted.map((name) => Number(readPath(record, name))).filter(Number.isSafeInteger));
}

export function changedRecord(model: AnyModel, current: Values, changes: Values): Values {
  const version = model?.version && { [model.version]: Number(current[model.version]) + 1 };
  return { ...current, ...(copyOf(changes) as Values), ...version };
}

export function refuseTakenKey(key: string, value: unknown): never {
  const fields = Object.fromEntries(keyFieldsOf(key).map((name) => [name, { code: 'unique' }]));
  throw new CrosshatchError('invalid', `Another record already has the key ${describeValue(value)}.`, { fields });
}

/** Deleting a row of a tree would leave its children where nobody finds them. */
export function checkChildless(model: AnyModel, record: Values, rows: Iterable<Values>): void {
  if (!model?.parent) return;
  const key = String(model.keyOf(record));
  for (const row of rows) if (toKey(row[model.parent])?.toString() === key) refuseDeleteInUse(model);
}

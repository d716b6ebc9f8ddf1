import { describeValue } from '../../base/errors.js';
import { isEmpty, isRecord } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { refuseDeleteInUse, refuseField, type Values } from '../sources/writes.js';

type AnyModel = Model<unknown> | undefined;

/** Copies plain data, so that the writer's later changes do not reach a store. `structuredClone` refuses proxies. */
export function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (!isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, copyOf(member)]));
}

/** A whole new record, for a store that makes keys and versions itself. */
export function newRecord(model: AnyModel, key: string, values: Values, nextKey: number): Values {
  const blanks = Object.fromEntries(Object.keys(model?.fields ?? {}).map((name) => [name, null]));
  const record: Values = { ...blanks, ...(copyOf(values) as Values), ...(model?.version && { [model.version]: 1 }) };
  return isEmpty(record[key]) ? { ...record, [key]: nextKey } : record;
}

export function changedRecord(model: AnyModel, current: Values, changes: Values): Values {
  const version = model?.version && { [model.version]: Number(current[model.version]) + 1 };
  return { ...current, ...(copyOf(changes) as Values), ...version };
}

export function refuseTakenKey(key: string, value: unknown): never {
  refuseField(key, 'unique', `Another record already has the key ${describeValue(value)}.`);
}

/** Deleting a row of a tree would leave its children where nobody finds them. */
export function checkChildless(model: AnyModel, record: Values, rows: Iterable<Values>): void {
  if (!model?.parent) return;
  for (const row of rows) if (row[model.parent] === record[model.key]) refuseDeleteInUse(model);
}

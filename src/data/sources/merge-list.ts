import { isEmpty, isRecord } from '../../base/values.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { Model } from '../../model/model.js';
import type { Values } from './stored-records.js';

/** Three versions of one thing: as the user last saw it, as they have made it, and as it is stored now. */
export interface Versions<Value = unknown> {
  original: Value;
  yours: Value;
  current: Value;
}

/** Nothing unless each row has a key of its own. */
function rowsByKey(model: Model<unknown>, list: unknown): Map<unknown, Values> | undefined {
  const rows = list ?? [];
  if (!Array.isArray(rows) || !rows.every(isRecord)) return undefined;
  const byKey = new Map(rows.map((row) => [model.keyOf(row), row]));
  return byKey.size === rows.length && ![...byKey.keys()].some(isEmpty) ? byKey : undefined;
}

function mergedRow(model: Model<unknown>, { original, yours, current }: Versions<Values>): Values {
  const theirs = Object.values(model.fields).filter(
    (field) => !field.compute && field.name in current && isEquivalent(yours[field.name], original[field.name], field),
  );
  return { ...yours, ...Object.fromEntries(theirs.map(({ name }) => [name, current[name]])) };
}

/** A row that someone has deleted can only be stored as a new one. */
function asNewRow(model: Model<unknown>, row: Values): Values {
  return Object.fromEntries(Object.entries(row).filter(([name]) => !model.fields[name]?.generated));
}

/**
 * The user's list, in their order, with what someone else did to the rows and fields that they left alone. A row that
 * one removed and the other changed stays. Rows without keys cannot be matched, so such a list is the user's as it is.
 */
export function mergedList(model: Model<unknown>, { original, yours, current }: Versions): unknown {
  const [originals, currents] = [rowsByKey(model, original), rowsByKey(model, current)];
  const rows = yours ?? [];
  if (!originals || !currents || !Array.isArray(rows) || !rows.every(isRecord)) return yours;
  const isUnchanged = (row: Values): boolean => isEquivalent(row, originals.get(model.keyOf(row)), { target: model });
  const kept = rows.flatMap((row) => {
    const [before, now] = [originals.get(model.keyOf(row)), currents.get(model.keyOf(row))];
    if (!before) return [row];
    if (now) return [mergedRow(model, { original: before, yours: row, current: now })];
    return isUnchanged(row) ? [] : [asNewRow(model, row)];
  });
  const keys = new Set<unknown>(rows.map((row) => model.keyOf(row)));
  const theirs = [...currents].flatMap(([key, row]) => (keys.has(key) || isUnchanged(row) ? [] : [row]));
  return [...kept, ...theirs];
}

import { CrosshatchError } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isRecord, isSame } from '../base/values.js';
import type { Values } from '../data/sources/writes.js';
import { isBlank } from '../model/built-in-rules.js';
import type { Model } from '../model/model.js';

/** The stored row with the same key. A row without one may be meant for any of them. */
function rowsLike(model: Model<unknown>, row: Values, stored: unknown[]): unknown[] {
  const key = readPath(row, model.key);
  const same = isBlank(key) ? [] : stored.filter((each) => readPath(each, model.key) === key);
  return same.length ? same : stored;
}

/** `stored` has the records that are at this place now. */
function guard(model: Model<unknown>, value: unknown, stored: unknown[], path: string): unknown {
  // A row that is no record, such as a list in a list, is left for validation to refuse.
  if (Array.isArray(value))
    return value.map((row: unknown, at) =>
      isRecord(row) ? guard(model, row, rowsLike(model, row, stored), `${path}.${at}`) : row,
    );
  if (!isRecord(value)) return value;
  const guarded = { ...value };
  for (const { name, type, target, readOnly, generated, default: initial } of Object.values(model.fields)) {
    const isNested = type === 'object' || type === 'list';
    if (!(isNested || (path && readOnly)) || isBlank(readPath(value, name))) continue;
    const held = (): unknown[] => stored.map((record) => readPath(record, name));
    const place = path ? `${path}.${name}` : name;
    if (path && readOnly && !generated) {
      if (held().some((each) => isSame(each, value[name]))) continue;
      // A form gives a new row its defaults, and one such as the time of day is never the same twice.
      if (initial !== undefined) guarded[name] = readPath(model.defaults(), name);
      else {
        const fields = { [place]: { code: 'readOnly' } };
        throw new CrosshatchError('invalid', `"${place}" is read-only, so it cannot be given a new value.`, { fields });
      }
    } else if (isNested) guarded[name] = guard(target!, value[name], held().flat(), place);
  }
  return guarded;
}

/** A nested record is written whole, so its read-only members come along. They may be kept, but not made up. */
export function guardNestedReadOnly(model: Model<unknown>, values: Values, current?: Values): Values {
  const hasNested = Object.values(model.fields).some(({ type }) => type === 'object' || type === 'list');
  return hasNested ? (guard(model, values, [current], '') as Values) : values;
}

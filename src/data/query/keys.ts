// Keys in queries and addresses. No source has to know of a composite key: a query is put in terms of its parts.
import { isBigIntegerText, isKey, joinKey, keyFieldsOf, splitKey, type Key } from '../../base/keys.js';
import type { Model } from '../../model/model.js';
import { mapConditions } from './map-conditions.js';
import { valueTypeOf } from './model-path.js';
import { toValueOf } from './operands.js';
import type { Condition, Filter, Query, Sort } from './query.js';
import { MATCHES } from './words.js';

/** SQLite refuses an expression that is 1,000 terms deep. */
const TERMS_PER_GROUP = 100;

function toPart(model: Model<unknown>, name: string, given: unknown): Key | undefined {
  const field = model.fields[name];
  if (field.type === 'reference') return toKeyOf(field.target!, given);
  const type = valueTypeOf(field);
  const value = toValueOf(type, given);
  // Past 2⁵³ a key is its exact text. A number that large may have been rounded to another row's key.
  if (type === 'integer' && !Number.isSafeInteger(value) && !isBigIntegerText(value)) return undefined;
  return isKey(value) && value !== '' ? value : undefined;
}

/** The key as the model's records spell it, or nothing if no record can have it. */
export function toKeyOf(model: Model<unknown>, given: unknown): Key | undefined {
  const { keyFields } = model;
  if (keyFields.length === 1) return toPart(model, model.key, given);
  const parts = splitKey(given);
  if (parts?.length !== keyFields.length) return undefined;
  return joinKey(keyFields.map((name, at) => toPart(model, name, parts[at])));
}

/** The parts of a key, by field. */
export function valuesOfKey({ keyFields }: Model<unknown>, key: Key): Record<string, Key | undefined> {
  const parts = keyFields.length > 1 ? splitKey(key) : [key];
  return Object.fromEntries(keyFields.map((name, at) => [name, parts?.[at]]));
}

/** The paths that a path stands for: those of a composite key's parts, and otherwise itself. */
export function partPathsOf(path: string): string[] {
  const start = path.lastIndexOf('.') + 1;
  return keyFieldsOf(path.slice(start)).map((name) => path.slice(0, start) + name);
}

export function sortByParts(sort: readonly Sort[]): Sort[] {
  return sort.flatMap((term) => partPathsOf(term.path).map((path) => ({ ...term, path })));
}

function anyOf(filters: Filter[]): Filter {
  if (filters.length <= TERMS_PER_GROUP) return { or: filters };
  const groups: Filter[] = [];
  for (let at = 0; at < filters.length; at += TERMS_PER_GROUP)
    groups.push({ or: filters.slice(at, at + TERMS_PER_GROUP) });
  return anyOf(groups);
}

function isAmong([path, ...later]: string[], keys: Key[][]): Filter {
  const byFirst = new Map<Key, Key[][]>();
  for (const [first, ...rest] of keys) if (!byFirst.get(first)?.push(rest)) byFirst.set(first, [rest]);
  const value = [...byFirst.keys()];
  const hasFirst: Filter = value.length === 1 ? { path, op: 'eq', value: value[0] } : { path, op: 'in', value };
  if (!later.length || !value.length) return hasFirst;
  if (value.length === 1) return { and: [hasFirst, isAmong(later, byFirst.get(value[0])!)] };
  // The first test alone turns most rows away, and can use an index.
  const each = [...byFirst].map(([first, rests]): Filter => ({
    and: [{ path, op: 'eq', value: first }, isAmong(later, rests)],
  }));
  return { and: [hasFirst, anyOf(each)] };
}

function isBeyond([path, ...later]: string[], op: Condition['op'], [value, ...rest]: Key[]): Filter {
  if (!later.length) return { path, op, value };
  const isPast: Filter = { path, op: op === 'lt' || op === 'le' ? 'lt' : 'gt', value };
  return { or: [isPast, { and: [{ path, op: 'eq', value }, isBeyond(later, op, rest)] }] };
}

/** The same test in terms of the parts, if its path is a composite key of `model`. What is no key matches no row. */
export function conditionByParts(model: Model<unknown>, condition: Condition): Filter {
  const { path, op, value } = condition;
  const paths = partPathsOf(path);
  if (paths.length === 1) return condition;
  if (op === 'empty') return { or: paths.map((part) => ({ path: part, op })) };
  if (op === 'contains' || op === 'startsWith' || op === MATCHES) {
    const words = String((value as Key | null) ?? '').match(/[^\s,"[\]]+/g) ?? [];
    return { and: words.map((word) => ({ or: paths.map((part) => ({ path: part, op, value: word })) })) };
  }
  const owner = path.includes('.') ? model.fieldAt(path.slice(0, path.lastIndexOf('.')))!.target! : model;
  const keys = [value].flat().map((key) => splitKey(toKeyOf(owner, key)));
  const known = keys.filter((parts) => !!parts);
  if (op === 'ne') return { not: isAmong(paths, known) };
  return op === 'eq' || op === 'in' || !known.length ? isAmong(paths, known) : isBeyond(paths, op, known[0]);
}

/** A query that names only fields, for a source that does not check it. */
export function queryByParts<Q extends Query>(model: Model<unknown>, query: Q): Q {
  const { sort, filter } = query;
  return {
    ...query,
    ...(sort && { sort: sortByParts(sort) }),
    ...(filter && { filter: mapConditions(filter, (condition) => conditionByParts(model, condition)) }),
  };
}

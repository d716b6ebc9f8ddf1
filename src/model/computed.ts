import { CrosshatchError, describeValue, toError } from '../base/errors.js';
import { readPath, type Reader } from '../base/paths.js';
import { isEmpty, isRecord, isSame } from '../base/values.js';
import { typeError } from './built-in-rules.js';
import { joinPath } from './custom-rules.js';
import { decimal } from './decimal.js';
import type { Field, Model } from './model.js';
import { hasTrait } from './traits.js';

type Values = Record<string, unknown>;

/** Is told of a field whose function failed. Without one, the failure is thrown. */
export type OnFailure = (path: string, error: Error) => void;

export const isNested = (field: Field | undefined): boolean => hasTrait(field?.type, 'nested');

/** Makes a function that lists a model's fields that pass a test, or that hold records with such fields. */
export function fieldsWith(test: (field: Field) => unknown): (model: Model<unknown> | undefined) => readonly Field[] {
  const known = new WeakMap<Model<unknown>, Field[]>();
  return function list(model): Field[] {
    if (!model) return [];
    const counts = (field: Field): unknown => test(field) || (isNested(field) && list(field.target).length);
    if (!known.has(model)) known.set(model, Object.values(model.fields).filter(counts));
    return known.get(model)!;
  };
}

const computedFields = fieldsWith((field) => field.compute);

/** Whether a model, or one that it nests, has a computed field. */
export const hasComputed = (model: Model<unknown> | undefined): boolean => computedFields(model).length > 0;

/** Failures that name their field already, and so pass unchanged through the fields that depend on it. */
const named = new WeakSet<Error>();

function failure(code: 'invalid' | 'cycle', message: string, cause?: unknown): Error {
  const error = new CrosshatchError(code, message, { cause });
  named.add(error);
  return error;
}

/** Runs one of a field's functions. If it throws, the error names the field. */
export function runOption<Result>(field: Field, option: string, run: () => Result): Result {
  try {
    return run();
  } catch (error) {
    if (named.has(error as Error)) throw error;
    throw failure('invalid', `"${option}" of the field "${field.name}" failed: ${toError(error).message}`, error);
  }
}

function asValueOf(field: Field, result: unknown): unknown {
  if (isEmpty(result) || result === Infinity || result === -Infinity) return null;
  const { type, scale } = field;
  let value = result;
  if (hasTrait(type, 'numeric')) {
    const exact = scale === undefined ? decimal.add(result as string) : decimal.round(result as string, scale);
    value = type === 'decimal' ? exact : Number(exact);
  }
  if (typeError(field, value)) throw new Error(`It returned ${describeValue(result)}, which is no ${type}.`);
  return value;
}

/** The fields that are being computed, the outermost first. */
const underWay: { field: Field; view: Values }[] = [];

function compute(field: Field, view: Values, parent: Values | undefined): unknown {
  const start = underWay.findIndex((step) => step.field === field && step.view === view);
  if (start >= 0) {
    const circle = [...underWay.slice(start), { field }].map((step) => `"${step.field.name}"`).join(' → ');
    throw failure('cycle', `The computed field "${field.name}" depends on itself: ${circle}.`);
  }
  underWay.push({ field, view });
  try {
    return runOption(field, 'compute', () => asValueOf(field, field.compute!(view, parent)));
  } finally {
    underWay.pop();
  }
}

/** Changes each record of an `object` or `list` value. Returns the same value if none changed. */
export function mapNested(value: unknown, change: (record: Values, step: number | '') => unknown): unknown {
  if (!Array.isArray(value)) return isRecord(value) ? change(value, '') : value;
  const rows = value.map((row: unknown, index) => (isRecord(row) ? change(row, index) : row));
  return rows.every((row, index) => row === value[index]) ? value : rows;
}

const HIDDEN_INPUT = new Error('It reads a field that is hidden.');

/** Whether a field could not be computed because it needs a hidden one. */
export const readsHidden = (error: Error): boolean => error.cause === HIDDEN_INPUT;

/** The paths that lie inside a field, as seen from there. */
const inside = (paths: readonly string[], name: string): string[] =>
  paths.flatMap((path) => (path.startsWith(`${name}.`) ? path.slice(name.length + 1) : []));

/**
 * A record as a field's functions see it. A computed value is worked out when it is first read, so fields may depend
 * on each other in any order. An empty list is `[]`. Reading a `hidden` path throws.
 */
export function viewOf(model: Model<unknown>, record: object, parent?: Values, hidden: readonly string[] = []): Values {
  const results = new Map<Field, unknown>();
  const resultOf = (field: Field): unknown => {
    if (field.compute) return compute(field, view, parent);
    const value = readPath(record, field.name) ?? (field.type === 'list' ? [] : null);
    return mapNested(value, (inner) => viewOf(field.target!, inner, view, inside(hidden, field.name)));
  };
  // The target is a copy, since a proxy may not answer for a frozen object's members.
  const view: Values = new Proxy<Values>(
    { ...record },
    {
      ownKeys: (copy) => Object.keys(copy).filter((name) => !model.fields[name]?.compute),
      get(_, name: string) {
        if (hidden.includes(name)) throw HIDDEN_INPUT;
        const field = model.fields[name];
        if (!field?.compute && !isNested(field)) return (record as Values)[name];
        if (!results.has(field)) results.set(field, resultOf(field));
        return results.get(field);
      },
    },
  );
  return view;
}

/** Makes a reader see computed values. */
export function computedReader(model: Model<unknown>, read: Reader): Reader {
  return (record) => (isRecord(record) ? read(viewOf(model, record)) : undefined);
}

/** Returns what `read` does. If that fails and there is someone to tell, returns `undefined`. */
export function attempt<Result>(
  path: string,
  onFailure: OnFailure | undefined,
  read: () => Result,
): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!onFailure) throw error;
    onFailure(path, toError(error));
  }
}

function fill(model: Model<unknown>, record: Values, view: Values, prefix: string, onFailure?: OnFailure): Values {
  let filled = record;
  for (const { name, target, compute } of computedFields(model)) {
    const path = joinPath(prefix, name);
    const held = readPath(record, name);
    const value = compute
      ? (attempt(path, onFailure, () => view[name]) ?? null)
      : mapNested(held, (inner, step) => {
          const innerView = step === '' ? view[name] : (view[name] as unknown[])[step];
          return fill(target!, inner, innerView as Values, joinPath(path, step), onFailure);
        });
    if (compute ? !isSame(value, held) : value !== held) filled = { ...filled, [name]: value };
  }
  return filled;
}

/** The record with its computed values, also in nested records. Only the objects that differ are copied. */
export function withComputed<T>(
  model: Model<unknown> | undefined,
  record: T,
  onFailure?: OnFailure,
  hidden?: readonly string[],
): T {
  if (!hasComputed(model) || !isRecord(record)) return record;
  return fill(model!, record, viewOf(model!, record, undefined, hidden), '', onFailure) as T;
}

const reported = new WeakMap<Model<unknown>, string>();

/** A stored record with its computed values. One that fails is empty and logged, so that the record can be corrected. */
export function asRead<T>(model: Model<unknown> | undefined, record: T): T {
  return withComputed(model, record, (_, error) => {
    if (reported.get(model!) !== error.message) console.error(error);
    reported.set(model!, error.message);
  });
}

/** The values without any computed one, as they are to be written. Only the objects that differ are copied. */
export function withoutComputed<T>(model: Model<unknown> | undefined, values: T): T {
  let kept = values as Values;
  for (const { name, target, compute } of computedFields(model)) {
    if (!isRecord(kept) || !Object.hasOwn(kept, name)) continue;
    const { [name]: held, ...others } = kept;
    const value = compute ? undefined : mapNested(held, (inner) => withoutComputed(target, inner));
    if (compute) kept = others;
    else if (value !== held) kept = { ...kept, [name]: value };
  }
  return kept as T;
}

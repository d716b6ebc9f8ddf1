import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Field, FieldType, Model } from '../../model/model.js';

/** What a query needs to know about a path. */
export interface ModelPath {
  field: Field;
  /** The type that its values compare by. */
  type: FieldType;
  /** It gives a record any number of values. */
  many: boolean;
  /** The reference that it leads through, and the rest of the path in the other model. */
  via?: { path: string; target: Model<unknown>; rest: string };
}

export const isPosition = (step: string): boolean => /^\d+$/.test(step);

/** A reference holds the other record's key, so it is of that key's type. */
export function valueTypeOf({ type, target }: Field): FieldType {
  return type === 'reference' ? valueTypeOf(target!.fields[target!.key]) : type;
}

/** Finds a path that a query may use, or throws `invalid`. */
export function resolvePath(model: Model<unknown>, path: unknown): ModelPath {
  const field = typeof path === 'string' ? model.fieldAt(path) : undefined;
  if (!field) throw new CrosshatchError('invalid', `The model "${model.name}" has no field ${describeValue(path)}.`);
  if (field.type === 'password') {
    throw new CrosshatchError('invalid', `${describeValue(path)} is a password, so no query can use it.`);
  }
  const steps = (path as string).split('.');
  const resolved: ModelPath = { field, type: valueTypeOf(field), many: !!field.multiple && field.type !== 'file' };
  for (let length = 1; length < steps.length; length++) {
    const start = steps.slice(0, length).join('.');
    const { type, multiple, target } = model.fieldAt(start)!;
    const picksRow = isPosition(steps[length]) || isPosition(steps[length - 1]);
    if (isPosition(steps[length]) && isPosition(steps[length - 1])) {
      throw new CrosshatchError('invalid', `${describeValue(path)} has two positions in a row.`);
    }
    if (multiple || (type === 'list' && !picksRow)) resolved.many = true;
    if (type === 'reference') resolved.via = { path: start, target: target!, rest: steps.slice(length).join('.') };
  }
  return resolved;
}

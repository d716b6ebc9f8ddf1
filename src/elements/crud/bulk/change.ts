// One change to many records: which fields can have it, and what it makes of a value.
import { isBlankIn } from '../../../model/built-in-rules.js';
import { decimal } from '../../../model/decimal.js';
import { defineModel } from '../../../model/define-model.js';
import { locateField } from '../../../model/locate.js';
import type { Field, FieldType, Model } from '../../../model/model.js';
import { hasTrait } from '../../../model/traits.js';

export type Method = 'set' | 'clear' | 'add' | 'subtract' | 'raise' | 'lower';

export interface Change {
  field: Field;
  method: Method;
  /** The value to set, the amount, or the percentage as a fraction. */
  operand?: unknown;
}

const OWN_TO_EACH_RECORD: readonly FieldType[] = ['password', 'file', 'list', 'object'];

export function changeableFields(model: Model<unknown>): Field[] {
  const isIdentity = (name: string): boolean => model.keyFields.includes(name) || name === model.version;
  return Object.values(model.fields).filter(
    ({ name, type, readOnly, generated }) =>
      !readOnly && !generated && !isIdentity(name) && !OWN_TO_EACH_RECORD.includes(type),
  );
}

export function methodsFor({ type, required }: Field): Method[] {
  const clearing: Method[] = required || type === 'boolean' ? [] : ['clear'];
  const arithmetic: Method[] = hasTrait(type, 'numeric') ? ['add', 'subtract', 'raise', 'lower'] : [];
  return ['set', ...arithmetic, ...clearing];
}

const scaleOf = ({ type, scale }: Field): number | undefined => (type === 'integer' ? 0 : scale);

/** A model with the one field that the operand is typed into. It has the changed field's name. */
export function operandModel(model: Model<unknown>, { field, method }: Change): Model<unknown> {
  const { name, type, currency, unit, percent, noGrouping } = field;
  if (method !== 'set') {
    const isAmount = method === 'add' || method === 'subtract';
    const style = isAmount ? { scale: scaleOf(field), currency, unit, percent, noGrouping } : { percent: true };
    const given = Object.entries(style).filter(([, option]) => option !== undefined);
    const amount = { type: 'decimal', required: true, min: 0, ...Object.fromEntries(given) } as const;
    // The usual key would clash with a field that is called `id`.
    const key = `${name}Key`;
    return defineModel({ name: 'amount', key, fields: { [name]: amount, [key]: { type: 'integer', readOnly: true } } });
  }
  // What depends on the record is checked for each one, in the preview.
  const unconditional = { visible: undefined, requiredWhen: undefined, readOnlyWhen: undefined, copy: undefined };
  const choices = field.choices?.length === 0 ? field.choices : undefined;
  const alone: Field = {
    ...field,
    ...unconditional,
    target: field.target,
    choices,
    rules: [],
    required: type !== 'boolean',
  };
  const lone: Model<unknown> = {
    ...model,
    fields: Object.assign(Object.create(null) as object, { [name]: alone }),
    rules: [],
    defaults: () => ({ [name]: type === 'boolean' ? false : null }),
    fieldAt: (path) => locateField(lone, path)?.field,
  };
  return lone;
}

function calculated(value: string | number, { method, operand }: Change): string {
  const amount = operand as string;
  if (method === 'add') return decimal.add(value, amount);
  if (method === 'subtract') return decimal.subtract(value, amount);
  return decimal.multiply(value, method === 'raise' ? decimal.add(1, amount) : decimal.subtract(1, amount))!;
}

/** What a change makes of a record's value. A number that is not there stays empty. */
export function changedValue(value: unknown, change: Change): unknown {
  const { field, method, operand } = change;
  if (method === 'set') return operand;
  if (method === 'clear' || isBlankIn(field, value)) return null;
  const exact = calculated(value as string | number, change);
  const scale = scaleOf(field);
  const rounded =
    scale === undefined ? exact.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '') : decimal.round(exact, scale)!;
  // A float would change the last digits of a long integer.
  const staysText = field.type === 'decimal' || (field.type === 'integer' && !Number.isSafeInteger(Number(rounded)));
  return staysText ? rounded : Number(rounded);
}

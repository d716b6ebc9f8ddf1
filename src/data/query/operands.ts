import { isBigIntegerText } from '../../base/keys.js';
import type { FieldType } from '../../model/model.js';
import { toDecimal, typeTests } from '../../model/scalars.js';

/** Turns what a query holds into a value of one type, or gives `undefined`. */
type OperandReader = (value: unknown) => unknown;

const tested = (test: (value: unknown) => boolean, convert: OperandReader = (value) => value): OperandReader => {
  return (value) => {
    const converted = convert(value);
    return test(converted) ? converted : undefined;
  };
};

const digitsOf: OperandReader = (value) => (Number.isFinite(value) ? toDecimal(value as number) : value);
const text = tested(typeTests.text, digitsOf);
// A whole number can well be compared with 2.5.
const number = tested(typeTests.number, (value) => (typeTests.decimal(value) ? Number(value) : value));
const integer: OperandReader = (value) => (isBigIntegerText(value) ? value : number(value));
const none: OperandReader = () => undefined;

const OPERANDS: Record<FieldType, OperandReader> = {
  text,
  password: text,
  integer,
  number,
  decimal: tested(typeTests.decimal, digitsOf),
  boolean: tested(typeTests.boolean, (value) => (value === 'true' || value === 'false' ? value === 'true' : value)),
  date: tested(typeTests.date, (value) => (typeTests.datetime(value) ? (value as string).slice(0, 10) : value)),
  datetime: tested(typeTests.datetime, (value) => (typeTests.date(value) ? `${value as string}T00:00:00Z` : value)),
  time: tested(typeTests.time),
  enum: text,
  // A reference is compared as the key that it holds.
  reference: none,
  file: none,
  object: none,
  list: none,
  json: none,
};

/** A value from a query or a URL as a value of `type`, so that `'7'` finds 7; `undefined` if it cannot be one. */
export function toValueOf(type: FieldType, value: unknown): unknown {
  if (typeof value === 'bigint') return OPERANDS[type](String(value));
  return OPERANDS[type](value instanceof Date ? value.toJSON() : value);
}

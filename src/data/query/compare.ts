import { pathReader, type Reader } from '../../base/paths.js';
import { jsonText } from '../../base/values.js';
import type { FieldType } from '../../model/model.js';
import { secondsOf } from '../../model/time.js';
import { hasTrait, rowOf } from '../../model/traits.js';
import { textComparator, type Comparator } from './collation.js';

/** How a sort or a filter finds and understands the value at a path. */
export interface ValueContext<T> {
  locale?: string;
  typeOf?(path: string): FieldType | undefined;
  readerOf?(path: string): Reader<T> | undefined;
}

export function readerIn<T>(context: ValueContext<T>, path: string): Reader<T> {
  const read = context.readerOf?.(path) ?? pathReader(path);
  const { standIn } = comparisonOf(context.typeOf?.(path));
  return standIn ? (item) => standIn(read(item)) : read;
}

export const DECIMAL_TEXT = /^[+-]?\d+(\.\d+)?$/;

export function isNumericType(type: FieldType | undefined): boolean {
  return hasTrait(type, 'numeric');
}

function numberOf(value: unknown): number {
  return typeof value === 'string' && value.trim() === '' ? NaN : Number(value);
}

function instantOf(value: unknown): number {
  return typeof value === 'string' ? Date.parse(value) : Number(value);
}

/** The calendar day as a number such as 20260131. A `Date` stands for its day in the local time zone. */
function dayOf(value: unknown): number {
  if (typeof value === 'string' && value[4] === '-' && value[7] === '-') {
    return +value.slice(0, 4) * 10_000 + +value.slice(5, 7) * 100 + +value.slice(8, 10);
  }
  const date = new Date(instantOf(value));
  return date.getFullYear() * 10_000 + (date.getMonth() + 1) * 100 + date.getDate();
}

function truthOf(value: unknown): number {
  return value === 'true' ? 1 : value === 'false' ? 0 : numberOf(value);
}

function untypedMagnitudeOf(value: unknown): number {
  return typeof value === 'string' || Array.isArray(value) ? NaN : Number(value);
}

/** How the values of a type are ordered. */
interface Comparison {
  /** A value's place on the number line, or `NaN` if it has none and so counts as text. */
  magnitudeOf: (value: unknown) => number;
  /** No value has a magnitude. */
  isText?: true;
  /** Values of one magnitude may differ in digits that a double has no room for. */
  hasDigits?: true;
  /** Gives what a query sees in place of a value. */
  standIn?: (value: unknown) => unknown;
}

const AS_TEXT: Comparison = { magnitudeOf: () => NaN, isText: true };
const AS_NUMBER: Comparison = { magnitudeOf: numberOf, hasDigits: true };
const AS_FOUND: Comparison = { magnitudeOf: untypedMagnitudeOf };
const UNTYPED: Comparison = { ...AS_FOUND, hasDigits: true };

const COMPARISONS: Record<FieldType, Comparison> = {
  text: AS_TEXT,
  password: AS_FOUND,
  integer: AS_NUMBER,
  number: AS_NUMBER,
  decimal: AS_NUMBER,
  boolean: { magnitudeOf: truthOf },
  date: { magnitudeOf: dayOf },
  datetime: { magnitudeOf: instantOf },
  time: { magnitudeOf: secondsOf },
  enum: AS_FOUND,
  reference: AS_FOUND,
  file: AS_FOUND,
  object: AS_FOUND,
  list: AS_FOUND,
  json: { ...AS_TEXT, standIn: (value) => (value == null ? null : jsonText(value)) },
};

export const comparisonOf = (type: FieldType | undefined): Comparison => rowOf(COMPARISONS, type) ?? UNTYPED;

export function magnitudeReader(type: FieldType | undefined): (value: unknown) => number {
  return comparisonOf(type).magnitudeOf;
}

/** Tells apart decimals and big integers that are equal as doubles. */
function compareDigits(a: string, b: string): number {
  if (Math.max(a.length, b.length) < 16 || !DECIMAL_TEXT.test(a) || !DECIMAL_TEXT.test(b)) return 0;
  const [wholeA, fractionA = ''] = a.split('.');
  const [wholeB, fractionB = ''] = b.split('.');
  const scale = Math.max(fractionA.length, fractionB.length);
  return Math.sign(
    Number(BigInt(wholeA + fractionA.padEnd(scale, '0')) - BigInt(wholeB + fractionB.padEnd(scale, '0'))),
  );
}

/** Orders values that are not empty by their type. Those that do not fit the type come after the rest, as text. */
export function valueComparator(type: FieldType | undefined, locale?: string): Comparator<unknown> {
  let compareText: Comparator<string> | undefined;
  const asText: Comparator<unknown> = (a, b) => {
    compareText ??= textComparator(locale);
    return compareText(String(a), String(b));
  };
  const { magnitudeOf, isText, hasDigits } = comparisonOf(type);
  if (isText) return asText;
  return (a, b) => {
    if (a === b) return 0;
    const x = magnitudeOf(a);
    const y = magnitudeOf(b);
    if (x < y) return -1;
    if (x > y) return 1;
    if (x === y) return hasDigits ? compareDigits(String(a), String(b)) : 0;
    return Number(x !== x) - Number(y !== y) || asText(a, b);
  };
}

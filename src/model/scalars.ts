import { isRecord } from '../base/values.js';
import { isJson } from './json.js';
import type { FieldType, StoredFile } from './model.js';
import { isTime, secondsOf } from './time.js';

const DECIMAL = /^-?\d{1,1000}(\.\d{1,1000})?$/;
const DATE = /^(?!0000)\d{4}-\d\d-\d\d$/;
const TIME_AND_ZONE = /^T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,9})?)?(Z|[+-](0\d|1[0-4]):[0-5]\d)$/;

const isText = (value: unknown): value is string => typeof value === 'string';

// `Date` reads 30 February as a day in March, so the day has to survive a round trip.
const DAY_OF_EVERY_MONTH = /-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])$/;

const isDate = (value: unknown): boolean =>
  isText(value) &&
  DATE.test(value) &&
  (DAY_OF_EVERY_MONTH.test(value) || !!new Date(value).toJSON()?.startsWith(value));

export function isStoredFile(value: unknown): value is StoredFile {
  return isRecord(value) && [value.name, value.type, value.url].every(isText) && Number.isSafeInteger(value.size);
}

/** Whether a value is of a type, for the types that need nothing but the value to tell. */
export const typeTests = {
  text: isText,
  password: isText,
  enum: isText,
  integer: Number.isSafeInteger,
  number: Number.isFinite,
  decimal: (value) => isText(value) && DECIMAL.test(value),
  boolean: (value) => typeof value === 'boolean',
  date: isDate,
  datetime: (value) => isText(value) && isDate(value.slice(0, 10)) && TIME_AND_ZONE.test(value.slice(10)),
  time: (value): boolean => isTime(value),
  json: (value) => isJson(value),
  file: (value) => value instanceof Blob || isStoredFile(value),
  object: isRecord,
  list: isRecord,
} satisfies Record<Exclude<FieldType, 'reference'>, (value: unknown) => boolean>;

/** A number or a decimal as plain digits, with no exponent. */
export function toDecimal(value: number | string): string {
  const [, sign, whole, fraction = '', exponent] = /^(-?)(\d)\.?(\d+)?e(.+)$/.exec(String(value)) ?? [];
  if (!exponent) return String(value);
  const digits = whole + fraction;
  return (
    sign +
    (Number(exponent) > 0
      ? digits.padEnd(Number(exponent) + 1, '0')
      : `0.${'0'.repeat(-Number(exponent) - 1)}${digits}`)
  );
}

/** How many digits follow the point, trailing zeros aside. */
export function scaleOf(value: number | string): number {
  return /\.(\d*[1-9])/.exec(toDecimal(value))?.[1].length ?? 0;
}

/** Whether `a` comes before `b`. Decimals are compared digit for digit. */
export function isBefore(type: FieldType, a: number | string, b: number | string): boolean {
  if (type === 'datetime') return new Date(a) < new Date(b);
  if (type === 'time') return secondsOf(a) < secondsOf(b);
  if (type !== 'decimal') return a < b;
  const scale = Math.max(scaleOf(a), scaleOf(b));
  const scaled = (value: number | string): bigint => {
    const [whole, fraction = ''] = toDecimal(value).split('.');
    return BigInt(whole + fraction.padEnd(scale, '0').slice(0, scale));
  };
  return scaled(a) < scaled(b);
}

/** The time that is some seconds after midnight, in its shortest spelling. It goes round the clock. */
export function timeAt(seconds: number): string {
  return new Date(Math.round(seconds * 1000))
    .toISOString()
    .slice(11, -1)
    .replace(/(:00)?\.000$/, '');
}

/** A `Date` as a field of a type has it: the user's day or time of day, and otherwise the instant. */
export function dateAsText(date: Date, type: FieldType | undefined): string | undefined {
  if (Number.isNaN(date.getTime())) return undefined;
  if (type === 'time') return timeAt(secondsOf(date));
  return type === 'date' ? new Date(+date - date.getTimezoneOffset() * 60_000).toJSON().slice(0, 10) : date.toJSON();
}

export const formatTests = {
  email: (text: string): boolean => text.length <= 254 && /^[^\s@<>,;]+@[^\s@<>,;.]+(\.[^\s@<>,;.]+)+$/.test(text),
  // Other schemes are refused because the value is likely to become a link, and `javascript:` is a URL too.
  url: (text: string): boolean => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text),
};

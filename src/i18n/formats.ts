import { isEmpty, ISO_DATE, ISO_DATETIME, isRecord, jsonText } from '../base/values.js';
import { DECIMAL_TEXT } from '../data/query/compare.js';
import type { CustomType, FieldType, NumberStyle } from '../model/model.js';
import { secondsOf } from '../model/time.js';
import { hasTrait, rowOf } from '../model/traits.js';

/** How to show a value. A model's field is one. */
export interface ValueFormat extends NumberStyle {
  type?: FieldType;
  customType?: CustomType;
  /** The number of decimal places. */
  scale?: number;
  /** Options for `Intl`, which take the place of the type's own. */
  format?: Intl.NumberFormatOptions | Intl.DateTimeFormatOptions;
}

export type Formatter = (value: unknown) => string;

// Making an Intl format takes a thousand times as long as using one.
const formats = new Map<string, unknown>();

function cached<Format, Options>(
  Kind: new (locale?: string, options?: Options) => Format,
  locale: string | undefined,
  options: Options,
): Format {
  const key = JSON.stringify([Kind.name, locale, options]);
  if (!formats.has(key)) formats.set(key, new Kind(locale, options));
  return formats.get(key) as Format;
}

export function numberFormat(locale?: string, options: Intl.NumberFormatOptions = {}): Intl.NumberFormat {
  return cached(Intl.NumberFormat, locale, options);
}

export function dateFormat(locale?: string, options: Intl.DateTimeFormatOptions = {}): Intl.DateTimeFormat {
  return cached(Intl.DateTimeFormat, locale, options);
}

function plainText(value: unknown): string {
  const hasNoText = isRecord(value) && value.toString === Object.prototype.toString;
  if (!hasNoText) return String(value);
  return Object.values(value)
    .filter((member) => !isEmpty(member) && typeof member !== 'object')
    .join(', ');
}

/** What a field or a column says about the look of its numbers, and nothing else. */
export function numberStyleOf({ currency, unit, percent, noGrouping }: NumberStyle = {}): NumberStyle {
  return { currency, unit, percent, noGrouping };
}

/** The decimal places that users see. A percentage has two fewer than its value. */
export function shownScale(scale: number, { percent }: NumberStyle): number {
  return percent ? Math.max(0, scale - 2) : scale;
}

let intlUnits: string[] | undefined;

/** The options with which `Intl` writes a number's currency, unit or percent sign, if it knows that. */
export function markOptions({ currency, unit, percent }: NumberStyle): Intl.NumberFormatOptions | undefined {
  if (currency) return { style: 'currency', currency };
  if (percent) return { style: 'percent' };
  if (!unit) return undefined;
  intlUnits ??= Intl.supportedValuesOf('unit');
  const parts = unit.split('-per-');
  return parts.length <= 2 && parts.every((part) => intlUnits!.includes(part)) ? { style: 'unit', unit } : undefined;
}

function numberFormatter(style: ValueFormat, locale?: string): Formatter {
  const { currency, unit, noGrouping, format } = style;
  const scale = style.scale === undefined ? undefined : shownScale(style.scale, style);
  const mark = markOptions(style);
  const exact = numberFormat(locale, {
    ...mark,
    ...(!currency && !format && { maximumFractionDigits: 20 }),
    ...(scale !== undefined && { minimumFractionDigits: scale, maximumFractionDigits: scale }),
    ...(noGrouping && { useGrouping: false }),
    ...format,
  });
  const suffix = unit && !mark && !(format && 'style' in format) ? `\u00a0${unit}` : '';
  const isPlain = !format && !currency && scale === undefined;
  // Arithmetic leaves noise in a double's last digits: 0.1 + 0.2 should read 0.3.
  const denoised = (value: number): number => (isPlain && !Number.isInteger(value) ? +value.toPrecision(15) : value);
  return (value) => {
    if (typeof value === 'number') return exact.format(denoised(value)) + suffix;
    const text = plainText(value);
    // Intl reads a numeric string digit for digit.
    return DECIMAL_TEXT.test(text) ? exact.format(text as `${number}`) + suffix : text;
  };
}

function dateFormatter(options: Intl.DateTimeFormatOptions, locale?: string): Formatter {
  let local: Intl.DateTimeFormat | undefined;
  let utc: Intl.DateTimeFormat | undefined;
  return (value) => {
    const isText = typeof value === 'string';
    if (isText && !ISO_DATE.test(value) && !ISO_DATETIME.test(value)) return value;
    const date = new Date(value as string);
    if (Number.isNaN(date.getTime())) return plainText(value);
    if (!isText || value.length > 10) {
      local ??= dateFormat(locale, options);
      return local.format(date);
    }
    if (date.getUTCDate() !== +value.slice(8)) return value;
    // A day with no time is parsed as UTC, and must be shown so to stay the same day.
    utc ??= dateFormat(locale, { ...options, timeZone: 'UTC' });
    return utc.format(date);
  };
}

function timeFormatter({ format }: ValueFormat, locale?: string): Formatter {
  const [short, long] = (['short', 'medium'] as const).map((timeStyle) =>
    dateFormat(locale, { ...(format ?? { timeStyle }), timeZone: 'UTC' }),
  );
  return (value) => {
    const seconds = secondsOf(value);
    return Number.isNaN(seconds) ? plainText(value) : (seconds % 60 ? long : short).format(seconds * 1000);
  };
}

const asPlainText = (): Formatter => plainText;

const FORMATTERS: Record<FieldType, (format: ValueFormat, locale?: string) => Formatter> = {
  text: asPlainText,
  password: asPlainText,
  integer: numberFormatter,
  number: numberFormatter,
  decimal: numberFormatter,
  boolean: asPlainText,
  date: ({ format }, locale) => dateFormatter(format ?? { dateStyle: 'medium' }, locale),
  datetime: ({ format }, locale) => dateFormatter(format ?? { dateStyle: 'medium', timeStyle: 'short' }, locale),
  time: timeFormatter,
  enum: asPlainText,
  reference: asPlainText,
  file: asPlainText,
  object: asPlainText,
  list: asPlainText,
  json: () => jsonText,
};

/** A language tag for an application's function, which is always told one. */
export const localeOrDefault = (locale?: string): string => locale ?? dateFormat().resolvedOptions().locale;

function pickFormatter(format: ValueFormat, locale?: string): Formatter {
  const custom = format.customType?.format;
  if (custom && !format.format) {
    const context = { locale: localeOrDefault(locale) };
    return (value) => custom(value, context);
  }
  const make = format.currency ? numberFormatter : (rowOf(FORMATTERS, format.type) ?? asPlainText);
  return make(format, locale);
}

/** Makes a function that shows values in a locale. A value that does not fit the type is shown as it is. */
export function valueFormatter(format: ValueFormat, locale?: string): Formatter {
  const isWhole = hasTrait(format.type, 'keepsBlanks');
  let formatOne: Formatter | undefined;
  const formatAny: Formatter = (value) => {
    if (isEmpty(value)) return '';
    if (Array.isArray(value) && !isWhole) return value.map(formatAny).join(', ');
    formatOne ??= pickFormatter(format, locale);
    return formatOne(value);
  };
  return formatAny;
}

export function formatValue(value: unknown, format: ValueFormat, locale?: string): string {
  return valueFormatter(format, locale)(value);
}

const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

/** A number of bytes in the unit that suits it: `1.5 MB`. */
export function sizeText(bytes: number, locale?: string): string {
  const power = Math.min(Math.floor((bytes.toFixed().length - 1) / 3), SIZE_UNITS.length - 1);
  return (bytes / 1000 ** power).toLocaleString(locale, {
    style: 'unit',
    unit: SIZE_UNITS[power],
    unitDisplay: power ? 'short' : 'long',
    maximumFractionDigits: 1,
  });
}

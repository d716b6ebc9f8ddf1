import { CrosshatchError } from '../../base/errors.js';
import { isBigIntegerText } from '../../base/keys.js';
import { jsonText } from '../../base/values.js';
import { toKeyOf } from '../../data/query/keys.js';
import { parseStyled, shownDecimal } from '../../i18n/number-style.js';
import { parseDate, parseTime } from '../../i18n/parse-date.js';
import { parseJson } from '../../model/json.js';
import { type CustomType, type Field } from '../../model/model.js';
import { toDecimal } from '../../model/scalars.js';

export interface ConverterContext {
  field: Field;
  locale: string;
}

/** Carries a value between a model and a field element. Neither function is called for an empty value. */
export interface Converter<ModelValue = unknown, FieldValue = unknown> {
  toField(value: ModelValue, context: ConverterContext): FieldValue;
  /** Gives `undefined`, or throws, for what cannot be read. */
  toModel(value: FieldValue, context: ConverterContext): ModelValue | undefined;
}

/** A converter with the two types that it joins. A type that ends in `[]` is an array. */
export interface TypedConverter<ModelValue = unknown, FieldValue = unknown> extends Converter<ModelValue, FieldValue> {
  modelType: string;
  valueType: string;
}

const unchanged: Converter = { toField: (value) => value, toModel: (value) => value };

const toNumber = (digits: string, { type }: Field): number | string =>
  type === 'integer' && isBigIntegerText(digits) ? digits : Number(digits);

const numberAsDecimal: Converter<number | string, string> = {
  toField: toDecimal,
  toModel: (digits, { field }) => toNumber(digits, field),
};
const decimalAsNumber: Converter<string, number> = { toField: Number, toModel: toDecimal };

const amountAsText: Converter<number | string, string> = {
  toField: (value, { field, locale }) =>
    shownDecimal(toDecimal(value), field).replace('.', (1.5).toLocaleString(locale)[1]),
  toModel(text, { field, locale }) {
    const digits = parseStyled(text, field, locale);
    return digits === undefined || field.type === 'decimal' ? digits : toNumber(digits, field);
  },
};

const dateAsText: Converter<string, string> = {
  toField: (date) => date,
  toModel: (text, { locale }) => parseDate(text, locale),
};

const timeAsText: Converter<string, string> = {
  toField: (time) => time,
  toModel: (text, { locale }) => parseTime(text, locale),
};

const jsonAsText: Converter<unknown, string> = { toField: jsonText, toModel: parseJson };

const instantAsLocalTime: Converter<string, string> = {
  toField(instant) {
    const time = new Date(instant);
    return new Date(+time - time.getTimezoneOffset() * 60_000).toJSON()?.slice(0, -1) ?? '';
  },
  toModel: (text) => new Date(text).toISOString(),
};

// Markup can only spell a key as text, whatever it is in the record.
const keyAsText: Converter = {
  toField: String,
  toModel(key, { field: { target } }) {
    return toKeyOf(target!, key) ?? key;
  },
};

const BUILT_IN: [modelTypes: string, valueTypes: string, converter: Converter][] = [
  ['password enum', 'text', unchanged],
  ['text enum integer number', 'key', unchanged],
  ['integer number', 'integer number', unchanged],
  ['integer number', 'decimal', numberAsDecimal],
  ['decimal', 'integer number', decimalAsNumber],
  ['integer number decimal', 'text', amountAsText],
  ['date', 'text', dateAsText],
  ['time', 'text', timeAsText],
  ['text', 'time', unchanged],
  ['json', 'text json-text', jsonAsText],
  ['datetime', 'local-datetime', instantAsLocalTime],
  ['reference', 'text decimal', keyAsText],
  ['reference', 'key integer number', { ...keyAsText, toField: (key) => key }],
];

const registered: TypedConverter[] = [];

/**
 * Adds a converter for every form. The latest for a pair of types wins.
 *
 * @remarks
 * The built-in value types are `text`, `integer`, `number`, `decimal`, `key` (of selects, combo boxes and groups),
 * `boolean`, `date`, `datetime`, `local-datetime` and `file`; a multiple value adds `[]`. Your own element names its
 * type in `valueType`, or gets the model's value as it is. Empty values skip the converter. A pair of types without one
 * is an error.
 */
export function registerConverter<ModelValue, FieldValue>(converter: TypedConverter<ModelValue, FieldValue>): void {
  registered.push(converter);
}

function forEachEntry(converter: Converter): Converter<unknown[], unknown[]> {
  return {
    toField: (values, context) => values.map((value) => converter.toField(value, context)),
    toModel: (values, context) => values.map((value) => converter.toModel(value, context)),
  };
}

function given(modelType: string, valueType: string, own: readonly TypedConverter[]): Converter | undefined {
  return [...registered, ...own].findLast((entry) => entry.modelType === modelType && entry.valueType === valueType);
}

/** For an application's type: its own converter, or its `format` and `parse` where the element holds text. */
function ofCustomType(type: CustomType, valueType: string, own: readonly TypedConverter[]): Converter | undefined {
  const { name, format, parse } = type;
  const converter = given(name, valueType, own) ?? (valueType === name ? unchanged : undefined);
  if (converter || valueType !== 'text' || !parse) return converter;
  return {
    toField: (value, { locale }) =>
      format?.(value, { locale }) ?? (typeof value === 'string' ? value : jsonText(value)),
    toModel: (text, { locale }) => parse(text as string, { locale }),
  };
}

function lookUp(modelType: string, valueType: string, own: readonly TypedConverter[]): Converter | undefined {
  const converter = given(modelType, valueType, own);
  if (converter || modelType === valueType) return converter ?? unchanged;
  if (modelType.endsWith('[]') && valueType.endsWith('[]')) {
    const single = lookUp(modelType.slice(0, -2), valueType.slice(0, -2), own);
    return single && forEachEntry(single);
  }
  return BUILT_IN.find(([from, to]) => from.split(' ').includes(modelType) && to.split(' ').includes(valueType))?.[2];
}

/** The converter between a model's field and an element's type of value. An element of no known type takes any. */
export function findConverter(
  field: Field,
  valueType: string | undefined,
  own: readonly TypedConverter[] = [],
): Converter {
  const modelType = field.type + (field.multiple ? '[]' : '');
  const custom = field.customType && valueType ? ofCustomType(field.customType, valueType, own) : undefined;
  const converter = custom ?? lookUp(modelType, valueType ?? modelType, own);
  if (converter) return converter;
  throw new CrosshatchError(
    'unsupported',
    `The field "${field.name}" has no converter between the model's type "${modelType}" and its element's type "${valueType}". Add one with registerConverter(), or use another element.`,
  );
}

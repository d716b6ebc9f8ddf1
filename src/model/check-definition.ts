import { CrosshatchError, describeValue } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { customTypes, resolveType } from './custom-types.js';
import type { FieldType, Model } from './model.js';
import { isBefore, typeTests } from './scalars.js';

type Options = Record<string, unknown>;
type Expectation = [description: string, test: (value: unknown) => boolean];

const isModel = (value: unknown): value is Model<unknown> => isRecord(value) && typeof value.fieldAt === 'function';
const isRule = (value: unknown): boolean => typeof value === 'function' || (isRecord(value) && '~standard' in value);

const anything: Expectation = ['', () => true];
const text: Expectation = ['a string', typeTests.text];
const name: Expectation = ['a name', (value) => typeTests.text(value) && value !== ''];
const flag: Expectation = ['true or false', typeTests.boolean];
const count: Expectation = ['a whole number from 0 up', (value) => typeTests.integer(value) && (value as number) >= 0];
const number: Expectation = ['a number', typeTests.number];
const rules: Expectation = ['functions or Standard Schemas', (value) => [value].flat().every(isRule)];
const pattern: Expectation = ['a string or a RegExp', (value) => typeTests.text(value) || value instanceof RegExp];
const of: Expectation = ['a model', isModel];

const callback: Expectation = ['a function', (value) => typeof value === 'function'];
const condition: Expectation = ['true, false or a function', (value) => flag[1](value) || callback[1](value)];
const choices: Expectation = ['a list of values or a function', (value) => Array.isArray(value) || callback[1](value)];

const bounds = (bound: Expectation): Record<string, Expectation> => ({ min: bound, max: bound });
const lengths = { minLength: count, maxLength: count };
const choice = { multiple: flag, ...lengths };
const wholeAmount = {
  currency: ['a code such as "EUR"', (value) => typeTests.text(value) && /^[A-Z]{3}$/.test(value)],
  unit: ['a unit such as "kilogram" or "kWh"', name[1]],
  noGrouping: flag,
} satisfies Record<string, Expectation>;
const amount = {
  scale: ['a whole number from 0 to 100', (value) => count[1](value) && (value as number) <= 100],
  ...wholeAmount,
  percent: flag,
} satisfies Record<string, Expectation>;

const isKeyOption = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 && value.every(name[1]) : name[1](value);

const MODEL_OPTIONS = {
  name,
  key: ['a name or an array of names', isKeyOption] as Expectation,
  version: name,
  title: name,
  parent: name,
  fields: ['an object', isRecord] as Expectation,
  rules,
};
const COMMON_OPTIONS = {
  type: anything,
  label: text,
  hint: text,
  required: condition,
  readOnly: condition,
  visible: callback,
  compute: callback,
  sourceDefault: flag,
  default: anything,
  rules,
};

const TYPE_OPTIONS: Record<FieldType, Record<string, Expectation>> = {
  text: {
    ...lengths,
    pattern,
    multiline: flag,
    choices,
    format: ['"email" or "url"', (value) => value === 'email' || value === 'url'],
  },
  password: { ...lengths, pattern },
  integer: { ...bounds(number), ...wholeAmount, choices },
  number: { ...bounds(number), ...amount },
  decimal: {
    ...bounds(['a number or a decimal', (value) => typeTests.number(value) || typeTests.decimal(value)]),
    ...amount,
  },
  boolean: {},
  date: bounds(['a date such as "2026-01-31"', typeTests.date]),
  datetime: bounds(['an instant such as "2026-01-31T12:00:00Z"', typeTests.datetime]),
  time: bounds(['a time such as "13:45"', typeTests.time]),
  enum: {
    ...choice,
    choices,
    values: ['an array of strings', (value) => Array.isArray(value) && value.length > 0 && value.every(name[1])],
  },
  reference: {
    ...choice,
    choices: ['a filter, a list of keys or a function', (value) => isRecord(value) || choices[1](value)],
    copy: [
      "an object such as { price: 'listPrice' }",
      (value) => isRecord(value) && Object.values(value).every(name[1]),
    ],
    to: ['"self" or a function that gives a model', (value) => value === 'self' || typeof value === 'function'],
  },
  file: { ...choice, accept: text, maxSize: count, picture: flag },
  object: { of },
  list: { ...lengths, of },
  json: {},
};

export const takesOption = (type: FieldType, option: string): boolean =>
  Object.hasOwn(COMMON_OPTIONS, option) || Object.hasOwn(TYPE_OPTIONS[type], option);

/** What else a type can be: a model's key, and the base of an application's type. */
export const ROLES: Record<FieldType, ('key' | 'base')[]> = {
  text: ['key', 'base'],
  password: [],
  integer: ['key', 'base'],
  number: ['key', 'base'],
  decimal: ['key', 'base'],
  boolean: ['base'],
  date: ['key', 'base'],
  datetime: ['key', 'base'],
  time: ['key', 'base'],
  enum: ['key'],
  reference: ['key'],
  file: [],
  object: [],
  list: [],
  json: ['base'],
};

const isTag = (value: unknown): boolean => typeTests.text(value) && /^[a-z]\w*-[\w.-]*$/.test(value);
const FILTERS = ['contains', 'startsWith', 'range', 'boolean', 'values', 'none'];

const CUSTOM_TYPE_OPTIONS: Record<string, Expectation> = {
  base: anything,
  rules,
  format: callback,
  parse: callback,
  element: [
    'a tag, or a function that makes an element',
    (value) => callback[1](value) || isTag(value) || ['input', 'textarea'].includes(value as string),
  ],
  filter: [`a tag or one of ${FILTERS.join(', ')}`, (value) => isTag(value) || FILTERS.includes(value as string)],
};

/** Options that cannot be left out, wherever they apply. */
const NEEDED = ['name', 'fields', 'values', 'to', 'of'];

export function refuseDefinition(subject: string, problem: string): never {
  throw new CrosshatchError('invalid', `${subject} ${problem}.`);
}

function checkOptions(subject: string, options: Options, known: Record<string, Expectation>): void {
  for (const option of Object.keys(options)) {
    if (Object.hasOwn(known, option)) continue;
    refuseDefinition(subject, `has the unknown option "${option}". It takes ${Object.keys(known).join(', ')}`);
  }
  for (const [option, [description, test]] of Object.entries(known)) {
    const value = options[option];
    if (value === undefined ? !NEEDED.includes(option) : test(value)) continue;
    refuseDefinition(subject, `needs "${option}" to be ${description}, not ${describeValue(value)}`);
  }
}

export function checkModelOptions(definition: unknown): void {
  if (!isRecord(definition)) refuseDefinition('defineModel', `takes an object, not ${describeValue(definition)}`);
  checkOptions(`The model ${describeValue(definition.name)}`, definition, MODEL_OPTIONS);
}

export function checkTypeOptions(subject: string, options: Options): void {
  checkOptions(subject, options, CUSTOM_TYPE_OPTIONS);
}

export function checkFieldOptions(subject: string, options: unknown): void {
  if (!isRecord(options))
    refuseDefinition(subject, `must be an object such as { type: 'text' }, not ${describeValue(options)}`);
  const type = resolveType(options.type as string).type!;
  if (!Object.hasOwn(TYPE_OPTIONS, type)) {
    const known = [...Object.keys(TYPE_OPTIONS), ...customTypes.keys()].join(', ');
    refuseDefinition(
      subject,
      `has the unknown type ${describeValue(type)}. Use one of ${known}, or call defineFieldType() first`,
    );
  }
  checkOptions(subject, options, { ...COMMON_OPTIONS, ...TYPE_OPTIONS[type] });
  for (const [low, high] of [
    ['min', 'max'],
    ['minLength', 'maxLength'],
  ]) {
    const [from, to] = [options[low], options[high]] as (number | undefined)[];
    if (from === undefined || to === undefined || !isBefore(type, to, from)) continue;
    refuseDefinition(subject, `has a "${low}" above its "${high}"`);
  }
  const marks = ['currency', 'unit', 'percent'].filter((mark) => options[mark]);
  if (marks.length > 1) refuseDefinition(subject, `cannot have both "${marks[0]}" and "${marks[1]}"`);
  // A nested record is stored and read as one piece of JSON, which can neither hide a password nor hold a file.
  const nested = Object.values((options.of as Model<unknown> | undefined)?.fields ?? {});
  const misfit = nested.find((field) => field.type === 'password' || field.type === 'file');
  if (misfit) refuseDefinition(subject, `nests the ${misfit.type} "${misfit.name}". Move that to the outer model`);
}

export function checkKeyFields(subject: string, { keyFields, fields, version }: Model<unknown>): void {
  for (const [at, part] of keyFields.entries()) {
    const field = fields[part] ?? refuseDefinition(subject, `has no field "${part}" to be part of its key`);
    if (keyFields.indexOf(part) < at) refuseDefinition(subject, `has "${part}" twice in its key`);
    if (part === version) refuseDefinition(subject, `cannot have "${part}" as both key and version`);
    if (field.multiple || !ROLES[field.type].includes('key')) {
      refuseDefinition(subject, `cannot have "${part}" as its key: a key is one string or number`);
    }
  }
}

export function checkTarget(subject: string, target: unknown): Model<unknown> {
  return isModel(target)
    ? target
    : refuseDefinition(subject, `needs "to" to give a model, not ${describeValue(target)}`);
}

import { CrosshatchError, describeValue, toError } from '../base/errors.js';
import { isEmpty, isRecord } from '../base/values.js';
import { checkTypeOptions, refuseDefinition, ROLES } from './check-definition.js';
import { customTypes, resolveType } from './custom-types.js';
import type { ValueTypes } from './definition.js';
import type { CustomFieldTypes, CustomType, FieldRule, FieldType, FieldTypeContext } from './model.js';
import { dateAsText, toDecimal, typeTests } from './scalars.js';
import { isBuiltInType } from './traits.js';

type BaseValues = Omit<ValueTypes, 'password' | 'reference' | 'file'>;

/** What `defineFieldType` takes. */
export interface FieldTypeDefinition<Base extends keyof BaseValues = keyof BaseValues, Value = BaseValues[Base]> {
  /** How values are stored, compared and sent. A field of the new type takes this type's options. */
  base: Base;
  /** Run before a field's own rules. */
  rules?: FieldRule<Value> | readonly FieldRule<Value>[];
  /** Returns the text for cells, forms and exported files. It is not called for an empty value. */
  format?: (value: Value, context: FieldTypeContext) => string;
  /** Reads typed, pasted or imported text, which is trimmed and never blank. Returns `undefined` to refuse it. */
  parse?: (text: string, context: FieldTypeContext) => Value | null | undefined;
  /** The element that edits a value: a tag, or a function that makes it. */
  element?: CustomType['element'];
  /** The filter of its columns: the tag of an element, or one of a column's built-in filters. */
  filter?: CustomType['filter'];
}

/** The declared value of a type, where that narrows the value of its base. */
type ValueOf<Name, Base extends keyof BaseValues> = Name extends keyof CustomFieldTypes
  ? CustomFieldTypes[Name]
  : BaseValues[Base];

type Conversion<Input> = (input: Input, context: FieldTypeContext) => unknown;

/** Calls a function of the application, and makes any failure name the type and the input. */
function attempt(subject: string, input: unknown, work: () => unknown): unknown {
  try {
    return work();
  } catch (cause) {
    const message = `${subject} failed on ${describeValue(input)}: ${toError(cause).message}`;
    throw new CrosshatchError('invalid', message, { cause });
  }
}

/** Rows without a model may hold a `Date` or a number where a field has text. */
function asBaseValue(base: FieldType, value: unknown): unknown {
  if (value instanceof Date) return dateAsText(value, base);
  return base === 'decimal' && typeof value === 'number' ? toDecimal(value) : value;
}

function guardFormat(name: string, base: keyof BaseValues, format: Conversion<unknown>): CustomType['format'] {
  const subject = `"format" of the field type "${name}"`;
  // The average of integers has a fraction.
  const fits = typeTests[base === 'integer' ? 'number' : base];
  return (given, context) => {
    const value = asBaseValue(base, given);
    if (!fits(value)) return String(given);
    const text = attempt(subject, value, () => format(value, context));
    return typeof text === 'string'
      ? text
      : refuseDefinition(subject, `must return a string, not ${describeValue(text)}`);
  };
}

function guardParse(name: string, base: keyof BaseValues, parse: Conversion<string>): CustomType['parse'] {
  const subject = `"parse" of the field type "${name}"`;
  return (given, context) => {
    const text = given.trim();
    if (!text) return null;
    const value = attempt(subject, text, () => parse(text, context));
    // Text that gives nothing is refused, and never taken for an empty value.
    if (isEmpty(value)) return undefined;
    return typeTests[base](value)
      ? value
      : refuseDefinition(subject, `must return a value of the type ${base} or undefined, not ${describeValue(value)}`);
  };
}

function checkName(name: unknown): void {
  if (typeof name !== 'string' || !/^[a-z][\w-]*$/i.test(name)) {
    refuseDefinition('defineFieldType', `needs a name such as "phone", not ${describeValue(name)}`);
  }
  if (isBuiltInType(name)) {
    refuseDefinition(`The field type "${name}"`, 'is built in. Use another name, or registerFieldElement()');
  }
}

function checkBase(subject: string, name: string, base: unknown): void {
  const bases = (Object.keys(ROLES) as FieldType[]).filter((type) => ROLES[type].includes('base'));
  if (!bases.includes(base as FieldType)) {
    refuseDefinition(subject, `needs "base" to be one of ${bases.join(', ')}, not ${describeValue(base)}`);
  }
  // A module that is reloaded defines its types again, which must work.
  const earlier = resolveType(name).customType?.base ?? base;
  if (earlier !== base) refuseDefinition(subject, `is already defined, with the base ${describeValue(earlier)}`);
}

/**
 * Adds a type that models and columns can name. Call it before they do. A mistake throws `invalid`.
 *
 * @remarks
 * `parse` must read what `format` writes. Neither is called for an empty value. The message for refused text is
 * `error.` and the type's name. Defining a name again replaces the type for later models, but cannot change its base.
 */
export function defineFieldType<Name extends string, Base extends keyof BaseValues>(
  name: Name,
  definition: FieldTypeDefinition<Base, ValueOf<Name, Base>>,
): void;
export function defineFieldType(name: string, definition: FieldTypeDefinition<keyof BaseValues, unknown>): void {
  checkName(name);
  const subject = `The field type "${name}"`;
  if (!isRecord(definition)) {
    refuseDefinition(subject, `needs an object such as { base: 'text' }, not ${describeValue(definition)}`);
  }
  checkTypeOptions(subject, { ...definition });
  const { base, rules = [], format, parse, element, filter } = definition;
  checkBase(subject, name, base);
  customTypes.set(name, {
    name,
    base,
    rules: [rules].flat(),
    format: format && guardFormat(name, base, format),
    parse: parse && guardParse(name, base, parse),
    element,
    filter,
  });
}

import { toError } from '../base/errors.js';
import { keyPathOf } from '../base/keys.js';
import { pathReader, readKey } from '../base/paths.js';
import { ruleError, typeError } from './built-in-rules.js';
import {
  checkFieldOptions,
  checkKeyFields,
  checkModelOptions,
  checkTarget,
  refuseDefinition,
} from './check-definition.js';
import { computedReader, withComputed } from './computed.js';
import { resolveType } from './custom-types.js';
import type { FieldDefinition, FieldDefinitions, InferredRecord, ModelDefinition } from './definition.js';
import { checkDependencies, dependentOptions } from './dependent-options.js';
import { locateField } from './locate.js';
import type { Field, Model } from './model.js';
import { validateRecord } from './validate.js';

const GENERATED = { type: 'integer', readOnly: true, generated: true } as const;

type FieldOptions = Omit<Field, 'name' | 'pattern'> & {
  pattern?: string | RegExp;
  to?: 'self' | (() => unknown);
  of?: Model<unknown>;
};

function wholeMatch(subject: string, pattern: string): RegExp {
  try {
    return new RegExp(`^(?:${pattern})$`, 'u');
  } catch (error) {
    refuseDefinition(subject, `has a pattern that cannot be read: ${toError(error).message}`);
  }
}

function makeField(model: Model<unknown>, name: string, definition: FieldDefinition): Field {
  const subject = `The field "${name}" of the model "${model.name}"`;
  if (/^(__proto__)?$|\./.test(name))
    refuseDefinition(subject, 'needs another name: not empty, with no dot, and not __proto__');
  checkFieldOptions(subject, definition);
  const { to, of, pattern, rules, ...options } = { ...definition, ...resolveType(definition.type) } as FieldOptions;
  const allRules = [options.customType?.rules ?? [], rules ?? []].flat();
  // A source makes every version, and an integer key that nobody else can give.
  const isKey = model.keyFields.includes(name);
  const isCounted = options.type === 'integer' && options.readOnly === true && options.default === undefined;
  const isMade = name === model.version || (isKey && isCounted);
  if (isMade && options.type !== 'integer') refuseDefinition(subject, 'is the version, so it must be an integer');
  const field: Field = {
    name,
    ...(isKey && { required: true }),
    ...options,
    ...dependentOptions(subject, options),
    ...(options.sourceDefault && { required: false }),
    ...(isMade && GENERATED),
    ...(pattern && { pattern: typeof pattern === 'string' ? wholeMatch(subject, pattern) : pattern }),
    ...((rules ?? options.customType) && { rules: allRules }),
    ...(of && { target: of }),
  };
  if (to) {
    // Asked late, because the other model may be defined after this one.
    return Object.defineProperty(field, 'target', { get: () => (to === 'self' ? model : checkTarget(subject, to())) });
  }
  if (field.default != null && typeof field.default !== 'function') {
    const error =
      typeError(field, field.default) ?? (field.values && ruleError({ ...field, required: false }, field.default));
    if (error) refuseDefinition(subject, `has a default that is not a value of this ${field.type}`);
  }
  return field;
}

function defaultsOf(fields: Record<string, Field>): Record<string, unknown> {
  const record: Record<string, unknown> = {};
  for (const field of Object.values(fields))
    if (!field.generated && !field.compute) record[field.name] = defaultOf(field);
  return record;
}

export function defaultOf(field: Field): unknown {
  if (typeof field.default === 'function') return (field.default as () => unknown)() ?? null;
  const copy = typeof field.default === 'object' ? structuredClone(field.default) : field.default;
  return copy ?? (field.type === 'boolean' && (field.requiredWhen ?? field.required) ? false : null);
}

/**
 * Describes a record. A mistake in the description throws `invalid`, and names the field.
 *
 * @remarks
 * - A mistake in the definition throws `invalid`, with the field's name. A declared key can be written on create only.
 *   A model with a composite key cannot have `links`.
 * - With `multiple`, `minLength` and `maxLength` count entries; an empty array passes unless it is `required`.
 *   `required` refuses blank text, and accepts `false`.
 * - A `pattern` string must match the whole value. A value with more digits than `scale` is refused, not rounded.
 *   `min`, `max` and `scale` are about the stored value, so 15.5% needs a `scale` of 3.
 * - A nested model cannot have a password or a file. An empty password in an update keeps the stored one.
 * - In a `json` field only `null` is empty. A query sees its text, so it cannot compare it, group by it or look inside
 *   it.
 * - A stored value that breaks its rules, `choices` or `visible` may stay while other fields change. A field can change
 *   in the write that locks it.
 * - A field's rule is asked only about a value that is there and passed the built-in rules. A model's rule needs every
 *   value to be of its type, and a lone code from it has the path `''`.
 * - The built-in codes are `required`, `type`, `pattern`, `email`, `url`, `enum`, `duplicate`, `min`, `max`,
 *   `minLength`, `maxLength`, `minItems`, `maxItems`, `scale`, `accept`, `maxSize` and `custom`. Sources add `unknown`,
 *   `readOnly`, `unique`, `reference` and `cycle`, and SQL adds `check`, `tooLong`, `outOfRange`, `refused` and
 *   `forbidden`.
 */
export function defineModel<
  const Fields extends FieldDefinitions,
  KeyName extends string = 'id',
  Version extends string = never,
>(
  definition: ModelDefinition<Fields, KeyName, Version>,
): Model<InferredRecord<Fields, NoInfer<KeyName>, NoInfer<Version>>>;
export function defineModel(definition: ModelDefinition<FieldDefinitions, string, string>): Model<unknown> {
  checkModelOptions(definition);
  const { name, version, title, parent, rules = [] } = definition;
  const keyFields = [definition.key ?? 'id'].flat();
  const key = keyPathOf(keyFields);
  // No prototype, so that a name from a request finds a field or nothing.
  const fields = Object.create(null) as Record<string, Field>;
  const model: Model<unknown> = {
    name,
    key,
    keyFields,
    version,
    title,
    parent,
    fields,
    rules: [rules].flat(),
    fieldAt: (path) => locateField(model, path)?.field,
    keyOf: (record: unknown) => readKey(record, key),
    defaults: () => defaultsOf(fields),
    compute: (record) => withComputed(model, record),
    computedReader: (path) => computedReader(model, pathReader(path)),
    validate: (values) => validateRecord(model, values),
  };

  // A composite key can be looked up like a field, but is not listed: records hold only its parts.
  if (keyFields.length > 1) Object.defineProperty(fields, key, { value: { name: key, type: 'text', readOnly: true } });
  else if (!Object.hasOwn(definition.fields, key)) fields[key] = { name: key, ...GENERATED };
  for (const [fieldName, options] of Object.entries(definition.fields))
    fields[fieldName] = makeField(model, fieldName, options);
  if (version) fields[version] ??= { name: version, ...GENERATED };

  const subject = `The model "${name}"`;
  for (const [option, fieldName] of Object.entries({ title, parent })) {
    if (fieldName && !fields[fieldName]) refuseDefinition(subject, `has no field "${fieldName}" to be its ${option}`);
  }
  checkKeyFields(subject, model);
  checkDependencies(model);
  return model;
}

import { CrosshatchError, describeValue, type FieldError } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { ruleError, typeError } from '../model/built-in-rules.js';
import { defineModel } from '../model/define-model.js';
import type { FieldDefinition, InferredRecord } from '../model/definition.js';
import type { Model } from '../model/model.js';

const FIELD_TYPES = ['text', 'integer', 'number', 'decimal', 'boolean', 'date', 'datetime', 'enum'] as const;

type FieldOption = FieldDefinition & { type: (typeof FIELD_TYPES)[number]; rules?: never };

/** A field of a model; or `json` for what a program keeps and no form shows, such as a grid's state. */
export type OptionDefinition = FieldOption | { type: 'json'; default?: unknown };

export type OptionDefinitions = Readonly<Record<string, OptionDefinition>>;

type FieldValue<Option extends FieldDefinition> =
  InferredRecord<{ value: Option }, never, never> extends {
    value: infer Value;
  }
    ? Value
    : never;

/** The type of each option's value. One without a default may be `null`. */
export type OptionValues<Definitions extends OptionDefinitions> = {
  -readonly [Name in keyof Definitions]: Definitions[Name] extends infer Option extends FieldDefinition
    ? Exclude<FieldValue<Option>, Option extends { default: NonNullable<unknown> } ? null : never>
    : unknown;
};

/** Copies a value as it would come back from storage. What JSON cannot hold gives `undefined`. */
export function asStored(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value));
  } catch {
    return undefined;
  }
}

/** The names, types and defaults of a set of options. */
export class OptionSchema {
  /** The options that a form can show. */
  readonly model: Model<unknown>;
  readonly defaults = new Map<string, unknown>();

  constructor(name: string, definitions: OptionDefinitions, overrides: object = {}) {
    const fields: [string, FieldDefinition][] = [];
    for (const [option, definition] of Object.entries(definitions)) {
      if (definition?.type === 'json') continue;
      if (!FIELD_TYPES.includes(definition?.type) || definition.rules) {
        const types = [...FIELD_TYPES, 'json'].join(', ');
        throw new CrosshatchError('invalid', `The option "${option}" must be one of ${types}, with no custom rules.`);
      }
      fields.push([option, definition]);
    }
    // The key has a name that no option is likely to want.
    this.model = defineModel({ name, key: '$key', fields: Object.fromEntries(fields) });

    const fieldDefaults = new Map(Object.entries(this.model.defaults()));
    for (const [option, definition] of Object.entries(definitions)) {
      this.defaults.set(option, fieldDefaults.get(option) ?? definition.default ?? null);
    }
    for (const [option, value] of this.check(overrides)) this.defaults.set(option, value ?? null);
  }

  checkName(option: string): void {
    if (this.defaults.has(option)) return;
    const known = [...this.defaults.keys()].join(', ');
    throw new CrosshatchError('not-found', `There is no option ${describeValue(option)}. There are: ${known}.`);
  }

  errorOf(option: string, value: unknown): FieldError | undefined {
    if (asStored(value) === undefined) return { code: 'type' };
    const field = this.model.fields[option];
    if (!field) return undefined;
    // To a model, these are empty values of every type.
    if (value !== value || (value === '' && field.type !== 'text')) return { code: 'type' };
    return typeError(field, value) ?? ruleError(field, value);
  }

  /** Gives copies of the values, with `undefined` for `null`, or refuses them all. */
  check(values: object): [string, unknown][] {
    if (!isRecord(values)) throw new CrosshatchError('invalid', `Options are an object, not ${describeValue(values)}.`);
    const entries = Object.entries(values);
    const refused = entries.flatMap(([option, value]) => {
      this.checkName(option);
      const error = value == null ? undefined : this.errorOf(option, value);
      return error ? [{ option, value, error }] : [];
    });
    if (!refused.length) return entries.map(([option, value]) => [option, asStored(value) ?? undefined]);
    const [{ option, value, error }] = refused;
    throw new CrosshatchError('invalid', `The option "${option}" cannot be ${describeValue(value)} (${error.code}).`, {
      fields: Object.fromEntries(refused.map(({ option, error }) => [option, error])),
    });
  }
}

import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FieldError, FieldErrors } from '../base/errors.js';
import type { Key } from '../base/keys.js';

export type FieldType =
  | 'text'
  | 'password'
  | 'integer'
  | 'number'
  | 'decimal'
  | 'boolean'
  | 'date'
  | 'datetime'
  | 'time'
  | 'enum'
  | 'reference'
  | 'file'
  | 'object'
  | 'list'
  | 'json';

/**
 * The value of each type that `defineFieldType` adds, by name. Extend it, so that models infer their records:
 * `declare module 'crosshatch-ui/model' { interface CustomFieldTypes { phone: string } }`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CustomFieldTypes {}

/** The name of a built-in type, or of an application's. */
// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents
export type FieldTypeName = FieldType | keyof CustomFieldTypes;

/** What a type's `format` and `parse` are told. */
export interface FieldTypeContext {
  locale: string;
}

/** A type that `defineFieldType` added. A failure of `format` or `parse` throws `invalid`, and names the type. */
export interface CustomType {
  readonly name: string;
  readonly base: FieldType;
  readonly rules: readonly FieldRule<never>[];
  readonly format?: (value: unknown, context: FieldTypeContext) => string;
  /** Returns `null` for blank text, and `undefined` for text that it refuses. */
  readonly parse?: (text: string, context: FieldTypeContext) => unknown;
  readonly element?: string | ((field: Field) => object);
  readonly filter?: 'contains' | 'startsWith' | 'range' | 'boolean' | 'values' | 'none' | `${string}-${string}`;
}

/** How a `file` field is read. It is written as a `Blob`. */
export interface StoredFile {
  name: string;
  type: string;
  size: number;
  url: string;
}

/** A record that is being filled in: any value may be missing. */
export type Draft<T> = { [Name in keyof T]?: T[Name] | null };

/** A rule's answer about one value: a code or an error refuses it, and nothing accepts it. */
export type RuleVerdict = string | FieldError | null | undefined | void;

/** A custom rule on one field. It is asked only about a value that is there and passed the built-in rules. */
export type FieldRule<Value> =
  ((value: Value, record: Readonly<Record<string, unknown>>) => RuleVerdict | Promise<RuleVerdict>) | StandardSchemaV1;

type Verdicts = Record<string, RuleVerdict> | Exclude<RuleVerdict, FieldError>;

/** A rule across fields. It answers with verdicts by path, or with one code about the whole record. */
export type RecordRule<T> = ((record: Draft<T>) => Verdicts | Promise<Verdicts>) | StandardSchemaV1;

/**
 * A function of the record that a field is in. In a list or an object, that is the row, and `parent` is the record
 * around it. Any value may be empty. Both are untyped, because a model's type is inferred from its fields.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type RecordFunction<Result> = (record: any, parent?: any) => Result;

/** The shape of a `Filter`. */
type ChoiceFilter =
  | { path: string; op: string; value?: unknown }
  | { and: readonly ChoiceFilter[] }
  | { or: readonly ChoiceFilter[] }
  | { not: ChoiceFilter };

/** What a field may hold: a list of values, or for a reference a `Filter` on the records that it points to. */
export type Choices = readonly (string | number)[] | ChoiceFilter;

/** How a number is shown and typed. It has at most one of `currency`, `unit` and `percent`. */
export interface NumberStyle {
  /** A code such as `EUR`. */
  readonly currency?: string;
  /** A unit that `Intl` translates, such as `kilogram`, or any other text, such as `kWh`. */
  readonly unit?: string;
  /** The value is a fraction: `0.15` is shown and typed as 15%. */
  readonly percent?: boolean;
  /** Leaves out the thousands separator, as for a year. */
  readonly noGrouping?: boolean;
}

/** One field of a model, with its defaults filled in. */
export interface Field extends NumberStyle {
  readonly name: string;
  /** How its values are stored, compared and sent: for a type of the application's, the base of that type. */
  readonly type: FieldType;
  /** The application's type, if the field was declared with one. */
  readonly customType?: CustomType;
  readonly label?: string;
  readonly hint?: string;
  readonly required?: boolean;
  readonly readOnly?: boolean;
  /** The function that was given as `required`, which is then `false`. */
  readonly requiredWhen?: RecordFunction<unknown>;
  /** The function that was given as `readOnly`, which is then `false`. */
  readonly readOnlyWhen?: RecordFunction<unknown>;
  readonly visible?: RecordFunction<unknown>;
  readonly choices?: RecordFunction<Choices | null | undefined>;
  /** Works out the value, which is never stored. Such a field is also `readOnly`. */
  readonly compute?: RecordFunction<unknown>;
  /** By field of this model: the path in the chosen record that it is filled from. */
  readonly copy?: Readonly<Record<string, string>>;
  /** A key or version that the source makes. */
  readonly generated?: boolean;
  readonly default?: unknown;
  /** The source fills it where a new record leaves it empty. */
  readonly sourceDefault?: boolean;
  readonly multiple?: boolean;
  readonly multiline?: boolean;
  readonly min?: number | string;
  readonly max?: number | string;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: RegExp;
  readonly format?: 'email' | 'url';
  readonly scale?: number;
  readonly values?: readonly string[];
  readonly accept?: string;
  readonly maxSize?: number;
  /** A file that forms and grids show as a picture. */
  readonly picture?: boolean;
  readonly rules?: readonly FieldRule<never>[];
  /** What a reference points to, or what an object or list holds. */
  readonly target?: Model<unknown>;
}

/** The one description of a record. */
export interface Model<T> {
  readonly name: string;
  /** The path of a record's key. For a composite key it is the JSON text of `keyFields`, and no member of a record. */
  readonly key: string;
  /** The names of the fields that make the key: one, or the parts of a composite key in order. */
  readonly keyFields: readonly string[];
  readonly version?: string;
  readonly title?: string;
  readonly parent?: string;
  /** Every field, a generated key and version included. */
  readonly fields: Readonly<Record<string, Field>>;
  readonly rules: readonly RecordRule<never>[];
  /** The field at a dotted path, which may lead into objects, list rows and one step through a reference. */
  fieldAt(path: string): Field | undefined;
  /** A record's key. A composite key is the JSON text of its parts, such as `'[10248,11]'`. */
  keyOf(record: T): Key;
  /** A draft has no key while any part of it is missing. */
  keyOf(record: Draft<T>): Key | undefined;
  /** The values that a new record starts with: each field's default, or else `null`. */
  defaults(): Partial<T>;
  /** The record with the values of its computed fields. It is copied, not changed. A failure names the field. */
  compute(record: Draft<T>): Partial<T>;
  /** @internal Reads a path that leads to a computed field, and works out only what that needs. */
  computedReader(path: string): (record: unknown) => unknown;
  /** The refused values by path; empty when all is well. */
  validate(values: Draft<T>): Promise<FieldErrors>;
}

/** The type of a model's records: `RecordOf<typeof employee>`. */
export type RecordOf<M> = M extends Model<infer T> ? T : never;

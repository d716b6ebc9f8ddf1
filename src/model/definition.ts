import type { Key } from '../base/keys.js';
import type { JsonValue } from './json.js';
import type {
  Choices,
  CustomFieldTypes,
  FieldRule,
  Model,
  NumberStyle,
  RecordFunction,
  RecordOf,
  RecordRule,
  StoredFile,
} from './model.js';

type OneOrMany<T> = T | readonly T[];

interface Common<Type, Value> {
  type: Type;
  /** Shown where no translation of `model.field` exists. */
  label?: string;
  hint?: string;
  required?: boolean | RecordFunction<unknown>;
  readOnly?: boolean | RecordFunction<unknown>;
  /** While this returns false, the field is hidden, emptied and not required. */
  visible?: RecordFunction<unknown>;
  /** Works out the value from the record's others. It is shown everywhere, and never written. */
  compute?: RecordFunction<unknown>;
  default?: Readonly<Value> | null | (() => Value | null);
  /** The source has a default, such as a column's `now()`. A new record may leave the field empty, and gets that. */
  sourceDefault?: boolean;
  rules?: OneOrMany<FieldRule<Value>>;
}

interface Narrowed {
  /** Narrows what can be chosen. A function that returns nothing allows any value. */
  choices?: Choices | RecordFunction<Choices | null | undefined>;
}

interface Copying {
  /** Fills other fields when the user chooses a record: `{ price: 'listPrice' }` sets `price` to its `listPrice`. */
  copy?: Readonly<Record<string, string>>;
}

interface Bounds<Value> {
  min?: Value;
  max?: Value;
}

/** Counts the characters of a text, or the entries of an array. */
interface Length {
  minLength?: number;
  maxLength?: number;
}

interface Text extends Length {
  /** A string must match the whole value, as in HTML. A `RegExp` is used as it is. */
  pattern?: string | RegExp;
}

type Choice<Type, Value> =
  (Common<Type, Value> & { multiple?: false }) | (Common<Type, Value[]> & Length & { multiple: true });

type FileValue = StoredFile | (Blob & Partial<StoredFile>);

/** The options of every base. Those that a type's own base does not take are refused when the model is defined. */
interface BaseOptions extends Text, Bounds<number | string>, NumberStyle {
  format?: 'email' | 'url';
  multiline?: boolean;
  scale?: number;
}

type CustomDefinition = {
  [Name in keyof CustomFieldTypes]: Common<Name, CustomFieldTypes[Name]> & BaseOptions;
}[keyof CustomFieldTypes];

// eslint-disable-next-line @typescript-eslint/no-redundant-type-constituents
export type FieldDefinition = BuiltInDefinition | CustomDefinition;

type BuiltInDefinition =
  | (Common<'text', string> & Narrowed & Text & { format?: 'email' | 'url'; multiline?: boolean })
  | (Common<'password', string> & Text)
  | (Common<'integer', number> & Narrowed & Bounds<number> & Omit<NumberStyle, 'percent'>)
  | (Common<'number', number> & Bounds<number> & NumberStyle & { scale?: number })
  | (Common<'decimal', string> & Bounds<number | string> & NumberStyle & { scale?: number })
  | Common<'boolean', boolean>
  | (Common<'date' | 'datetime' | 'time', string> & Bounds<string>)
  | (Omit<Common<'json', JsonValue>, 'default'> & { default?: unknown })
  | (Choice<'enum', string> & Narrowed & { values: readonly string[] })
  // With a call signature here, the compiler would need each of two models that refer to each other before the other.
  | (Choice<'reference', Key> & Narrowed & Copying & { to: 'self' | CallableFunction })
  | (Choice<'file', FileValue> & { accept?: string; maxSize?: number; picture?: boolean })
  | (Common<'object', Record<string, unknown>> & { of: Model<unknown> })
  | (Common<'list', Record<string, unknown>[]> & Length & { of: Model<unknown> });

export type FieldDefinitions = Record<string, FieldDefinition>;

type Flat<T> = { [Name in keyof T]: T[Name] } & {};

/** No source generates keys for what is nested in a record. */
type Nested<T> = Flat<Omit<T, 'id'> & Partial<Pick<T, 'id' & keyof T>>>;

export interface ValueTypes {
  text: string;
  password: string;
  integer: number;
  number: number;
  decimal: string;
  boolean: boolean;
  date: string;
  datetime: string;
  time: string;
  json: JsonValue;
  reference: Key;
  file: FileValue;
}

type OneValue<F extends FieldDefinition> = F extends { values: readonly (infer Value)[] }
  ? Value
  : F extends { of: infer M }
    ? Nested<RecordOf<M>>
    : (ValueTypes & CustomFieldTypes)[F['type'] & keyof (ValueTypes & CustomFieldTypes)];

type ValueOf<F extends FieldDefinition> = F extends { multiple: true } | { type: 'list' } ? OneValue<F>[] : OneValue<F>;

type EmptyOf<F> = F extends { visible: unknown } ? null : F extends { required: true } ? never : null;

type Passwords<Fields extends FieldDefinitions> = {
  [Name in keyof Fields]: Fields[Name]['type'] extends 'password' ? Name : never;
}[keyof Fields];

export type InferredRecord<Fields extends FieldDefinitions, KeyName extends string, Version extends string> = Flat<
  Record<Exclude<KeyName | Version, keyof Fields>, number> &
    Partial<Record<Passwords<Fields>, string | null>> & {
      -readonly [Name in Exclude<keyof Fields, Passwords<Fields>>]:
        ValueOf<Fields[Name]> | (Name extends KeyName | Version ? never : EmptyOf<Fields[Name]>);
    }
>;

export interface ModelDefinition<Fields extends FieldDefinitions, KeyName extends string, Version extends string> {
  /** The first part of its message keys, and its name in a URL. */
  name: string;
  /** The field that tells records apart; `id` unless named. Several fields make a composite key. */
  key?: KeyName | readonly KeyName[];
  /** The field that counts a record's changes, so that a write over someone else's is refused. */
  version?: Version;
  /** The field that stands for a record wherever another refers to it. */
  title?: NoInfer<(keyof Fields & string) | KeyName>;
  /** In a tree: the field that holds the key of a record's parent. */
  parent?: NoInfer<keyof Fields & string>;
  fields: Fields;
  rules?: OneOrMany<RecordRule<NoInfer<InferredRecord<Fields, KeyName, Version>>>>;
}

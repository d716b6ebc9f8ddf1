import type { FieldErrors } from '../base/errors.js';

export type FieldType =
  | 'text'
  | 'password'
  | 'integer'
  | 'number'
  | 'decimal'
  | 'boolean'
  | 'date'
  | 'datetime'
  | 'enum'
  | 'reference'
  | 'file'
  | 'object'
  | 'list';

/** One field of a model, with its defaults filled in. */
export interface Field {
  readonly name: string;
  readonly type: FieldType;
  readonly required?: boolean;
  readonly readOnly?: boolean;
  /** A key or version that the source makes. */
  readonly generated?: boolean;
  readonly multiple?: boolean;
  readonly scale?: number;
  readonly currency?: string;
  readonly values?: readonly string[];
  /** What a reference points to, or what an object or list holds. */
  readonly target?: Model<unknown>;
}

/** The one description of a record. */
export interface Model<T> {
  readonly name: string;
  readonly key: string;
  readonly version?: string;
  readonly title?: string;
  readonly parent?: string;
  /** Every field, a generated key and version included. */
  readonly fields: Readonly<Record<string, Field>>;
  /** The field at a dotted path, which may lead into objects and one step through a reference. */
  fieldAt(path: string): Field | undefined;
  validate(values: Partial<T>): Promise<FieldErrors>;
}

// What a handler with `describe` answers at its base. A page ignores the members and options that it does not know.

/** It changes only if a page that knows the earlier one would misread the answer. */
export const DESCRIPTION_VERSION = 1;

/** A field's name, and those of its options that are data. */
export interface FieldDescription {
  name: string;
  /** Always a built-in type. */
  type: string;
  /** The application's type, for a page that has defined it too. */
  customType?: string;
  pattern?: { source: string; flags: string };
  /** The name of a reference's model, which is among those described. */
  to?: string;
  /** For `json` that is a list of keys of records which the caller may not read: the type of those. */
  keyType?: string;
  of?: ModelDescription;
  [option: string]: unknown;
}

export interface ModelDescription {
  name: string;
  key: readonly string[];
  version?: string;
  title?: string;
  parent?: string;
  fields: FieldDescription[];
}

export interface SourceDescription {
  model: ModelDescription;
  /** The operations that the source has and the caller may use. */
  operations: string[];
  sortKeys?: readonly string[];
}

export interface Description {
  version: number;
  sources: SourceDescription[];
}

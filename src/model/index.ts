export { decimal } from './decimal.js';
export { defineFieldType, type FieldTypeDefinition } from './define-field-type.js';
export { defineModel } from './define-model.js';
export type { FieldDefinition } from './definition.js';
export type { JsonValue } from './json.js';
export type {
  CustomFieldTypes,
  Draft,
  Field,
  FieldRule,
  FieldType,
  Model,
  RecordOf,
  RecordRule,
  RuleVerdict,
  StoredFile,
} from './model.js';
export type { PathHint, PathOf } from './path-types.js';
export { modelFromJsonSchema, type JsonSchemaModelOptions } from './json-schema.js';

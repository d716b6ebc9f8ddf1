export { defineModel } from './define-model.js';
export type { FieldDefinition } from './definition.js';
export type {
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
export { modelFromJsonSchema, type JsonSchemaModelOptions } from './json-schema.js';

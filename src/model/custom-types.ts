import type { CustomType, FieldType } from './model.js';

const REGISTRY = Symbol.for('crosshatch.fieldTypes');
const scope = globalThis as { [REGISTRY]?: Map<string, CustomType> };
// Global, because a companion of the classic script has its own copy of this module.
scope[REGISTRY] ??= new Map();

/** The types that `defineFieldType` was given, by name. */
export const customTypes = scope[REGISTRY];

/** What the name of a type stands for: a built-in type, and the application's own on top of it, if it names one. */
export function resolveType(name: string | undefined): { type?: FieldType; customType?: CustomType } {
  const customType = name === undefined ? undefined : customTypes.get(name);
  return customType ? { type: customType.base, customType } : { type: name as FieldType | undefined };
}

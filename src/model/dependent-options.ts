// The options by which a field depends on others: from a definition to a `Field`.
import { refuseDefinition } from './check-definition.js';
import type { Field, Model } from './model.js';
import { isOpaque } from './traits.js';

type Options = Partial<Record<keyof Field, unknown>>;

const NOT_WITH_COMPUTE = ['default', 'required', 'rules', 'choices', 'copy'] as const;

/** `Field.required` and `Field.readOnly` are flags, so a function goes into a member of its own. */
export function dependentOptions(subject: string, options: Options): Partial<Field> {
  const { required, readOnly, choices, compute } = options;
  if (compute) {
    const misfit = NOT_WITH_COMPUTE.find((option) => options[option] !== undefined);
    if (misfit) refuseDefinition(subject, `is computed, so it cannot have "${misfit}"`);
    if (isOpaque(options.type as Field['type'])) refuseDefinition(subject, 'is of a type that cannot be computed');
    return { readOnly: true };
  }
  return {
    ...(typeof required === 'function' && { required: false, requiredWhen: required }),
    ...(typeof readOnly === 'function' && { readOnly: false, readOnlyWhen: readOnly }),
    ...(typeof choices === 'object' && { choices: () => choices }),
  } as Partial<Field>;
}

/** Refuses what only the whole model shows to be wrong. */
export function checkDependencies({ name, fields, keyFields, version, parent }: Model<unknown>): void {
  for (const field of Object.values(fields)) {
    const subject = `The field "${field.name}" of the model "${name}"`;
    if (field.compute && [...keyFields, version, parent].includes(field.name)) {
      refuseDefinition(subject, 'is the key, version or parent, so it cannot be computed');
    }
    if (field.visible && keyFields.includes(field.name))
      refuseDefinition(subject, 'is the key, so it cannot have "visible"');
    if (field.copy && field.multiple) refuseDefinition(subject, 'holds several records, so it cannot have "copy"');
    for (const into of Object.keys(field.copy ?? {})) {
      if (fields[into] && !fields[into].readOnly && into !== field.name) continue;
      refuseDefinition(subject, `copies into "${into}", which must be another field of the model, and writable`);
    }
  }
}

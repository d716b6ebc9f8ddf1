// The application's word over the guesses about fields.
import { commonOptionsOf } from './fields.js';
import { refuseOptions, type FieldOverrides } from './options.js';
import { fieldNamed, type DatabasePlan, type FieldOptions, type FieldPlan, type TablePlan } from './plan.js';

function merged(guessed: FieldOptions | undefined, given: FieldOverrides): FieldOptions {
  const type = given.type ?? (given.to ? 'reference' : guessed!.type);
  return { ...(type === guessed?.type && guessed), type, ...given };
}

/** Settles which fields a table has, and their types. */
export function overrideFields(plan: TablePlan, { tables }: DatabasePlan): void {
  const { table, overrides } = plan;
  for (const [name, given] of Object.entries(overrides.fields ?? {})) {
    if (Object.hasOwn(overrides.children ?? {}, name)) continue;
    const field = fieldNamed(plan, name);
    const isAdded = given && given.type && (given.compute ?? overrides.columns?.[name] ?? overrides.links?.[name]);
    if (!field && !isAdded) {
      const names = plan.fields.map((each) => each.name).join(', ');
      refuseOptions(`finds no field "${name}" in "${table.name}". It has ${names}`);
    }
    if (!given) {
      if (plan.key.includes(name)) refuseOptions(`cannot leave out "${name}", which is the key of "${table.name}"`);
      plan.fields = plan.fields.filter((each) => each !== field);
      continue;
    }
    const options = merged(field?.options, given);
    if (options.to === 'self' && !tables.has('self')) options.to = table.name;
    if (typeof options.to === 'string' && !tables.has(options.to)) {
      refuseOptions(`has no source "${options.to}" for "${name}" of "${table.name}" to point to`);
    }
    if (field) field.options = options;
    else plan.fields.push({ name, options, columns: [] });
  }
}

/** A field's whole definition. What was given for it comes last. */
export function completed(field: FieldPlan, plan: TablePlan): FieldOptions {
  const guessed: Record<string, unknown> = { ...commonOptionsOf(field, plan) };
  // The source counts a version, and a constant may be in the column's form and not in the field's.
  if (field.name === plan.overrides.version) return field.options;
  const column = plan.overrides.columns?.[field.name];
  if ('default' in guessed && typeof column === 'object' && 'read' in column) {
    delete guessed.default;
    guessed.sourceDefault = true;
  }
  if ('default' in field.options) delete guessed.sourceDefault;
  return { ...field.options, ...guessed, ...field.options };
}

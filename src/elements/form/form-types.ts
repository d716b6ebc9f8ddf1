import { CrosshatchError } from '../../base/errors.js';
import type { Content } from '../../core/renderer.js';
import type { Model } from '../../model/model.js';
import type { FormEntry } from './field-elements.js';

/** What a form type builds with. Whatever these functions give is bound to the form already. */
export interface FormTypeContext {
  readonly model: Model<unknown>;
  /** The form's `fields`, or else every field that is not generated. */
  readonly entries: readonly FormEntry[];
  /** The value with the edits so far. */
  readonly draft: unknown;
  /** One field, object, list or section. */
  field(entry: FormEntry): Content;
  /** Entries in responsive columns. */
  columns(entries: readonly FormEntry[]): Content;
  /** The records of a `many` form as a table, with buttons to add and remove them. */
  table(entries: readonly FormEntry[]): Content;
}

/** A way to lay a model out. */
export interface FormType {
  /** Whether the form's value is an array of records. Its paths then start with a position: `0.name`. */
  many?: boolean;
  render(context: FormTypeContext): Content;
}

const registered = new Map<string, FormType>([
  ['simple', { render: (form) => form.columns(form.entries) }],
  ['list', { many: true, render: (form) => form.table(form.entries) }],
]);

/** Adds a form type for every form, or replaces one. */
export function registerFormType(name: string, type: FormType): void {
  registered.set(name, type);
}

export function findFormType(name: string, own: Readonly<Record<string, FormType>> = {}): FormType | undefined {
  return Object.hasOwn(own, name) ? own[name] : registered.get(name);
}

export function unknownFormType(name: string): never {
  const known = [...registered.keys()].join(', ');
  throw new CrosshatchError(
    'unsupported',
    `There is no form type "${name}". Use one of ${known}, or add it with registerFormType().`,
  );
}

// What a field's `visible`, `required`, `readOnly` and `choices` say about one record.
import { describeValue } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { attempt, fieldsWith, isNested, runOption, viewOf, type OnFailure } from './computed.js';
import type { Choices, Field, Model, RecordFunction } from './model.js';

type Values = Record<string, unknown>;

/** What a field's functions are given: views of its record, and of the record around that. */
export interface Scene {
  record: Values;
  parent?: Values;
}

export interface Conditions {
  visible: boolean;
  required: boolean;
  readOnly: boolean;
  /** Left out if the field takes any value. */
  choices?: Choices;
}

export const isConditional = (field: Field): boolean =>
  !!(field.visible ?? field.requiredWhen ?? field.readOnlyWhen ?? field.choices);

export const conditionalFields = fieldsWith(isConditional);

/** Whether a model, or one that it nests, has a field with conditions. */
export const hasConditions = (model: Model<unknown> | undefined): boolean => conditionalFields(model).length > 0;

function checkChoices(field: Field, choices: unknown): Choices | undefined {
  if (choices == null) return undefined;
  const takesFilter = field.type === 'reference';
  if (Array.isArray(choices) || (takesFilter && isRecord(choices) && !('then' in choices))) return choices as Choices;
  throw new Error(`It returned ${describeValue(choices)}, not a list of values${takesFilter ? ' or a filter' : ''}.`);
}

/** A function that fails counts as absent, so that it never hides or clears a value. */
export function conditionsIn(field: Field, { record, parent }: Scene, onFailure?: OnFailure, path = ''): Conditions {
  const ask = <Result>(option: string, run: () => Result): Result | undefined =>
    attempt(path, onFailure, () => runOption(field, option, run));
  const holds = (option: string, test?: RecordFunction<unknown>): boolean | undefined =>
    test && ask(option, () => !!test(record, parent));
  const visible = holds('visible', field.visible) ?? true;
  const hasChoices = visible && field.choices;
  return {
    visible,
    required: visible && !!(holds('required', field.requiredWhen) ?? field.required),
    readOnly: !!(holds('readOnly', field.readOnlyWhen) ?? field.readOnly),
    choices: hasChoices ? ask('choices', () => checkChoices(field, field.choices!(record, parent))) : undefined,
  };
}

/** The conditions of the field at a path, such as `lines.2.price`. It is also hidden or locked with what holds it. */
export function conditionsAt(model: Model<unknown>, view: Values, path: string, onFailure?: OnFailure): Conditions {
  let conditions: Conditions = { visible: true, required: false, readOnly: false };
  let scene: Scene = { record: view };
  let owner = model;
  const steps = path.split('.');
  while (steps.length) {
    const field = owner.fields[steps.shift()!];
    if (!field) break;
    const own = conditionsIn(field, scene, onFailure, path);
    conditions = { ...own, visible: conditions.visible && own.visible, readOnly: conditions.readOnly || own.readOnly };
    if (!isNested(field)) break;
    const held = scene.record[field.name];
    const inner = field.type === 'list' ? (held as Values)[steps.shift()!] : held;
    owner = field.target!;
    scene = { record: isRecord(inner) ? inner : viewOf(owner, {}, scene.record), parent: scene.record };
  }
  return conditions;
}

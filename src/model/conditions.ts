// What `visible`, `required`, `readOnly` and `choices` say about a record, and about a change to it.
import { describeValue } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isRecord } from '../base/values.js';
import { attempt, fieldsWith, isNested, runOption, viewOf, type OnFailure } from './computed.js';
import { joinPath } from './custom-rules.js';
import { isEquivalent } from './equivalence.js';
import type { Choices, Field, Model, RecordFunction } from './model.js';
import { mayReplace, pairRows } from './row-pairs.js';

type Values = Record<string, unknown>;

interface Conditions {
  visible: boolean;
  /** Whether its function requires it. */
  required: boolean;
  /** Whether its function locks it. */
  readOnly: boolean;
  /** Left out if the field takes any value. */
  choices?: Choices;
}

/** One field of one record or row, compared with an earlier version of that. */
export interface Place extends Conditions {
  path: string;
  field: Field;
  value: unknown;
  previous: unknown;
  isChanged: boolean;
  /** There is no earlier version, so the defaults stand in for one. */
  isNew: boolean;
  /** It has what a new row starts with, in a row that may have been added in the place of the earlier one. */
  isAsInNewRow: boolean;
  isInAbsentObject: boolean;
  /** The earlier version's, which most rows of a long list are never asked for. */
  before: () => Conditions;
}

/** A record, and what its fields' functions are given. */
interface Scene {
  values: Values;
  view: Values;
  parent?: Values;
}

const conditionalFields = fieldsWith(
  (field) => field.visible ?? field.requiredWhen ?? field.readOnlyWhen ?? field.choices,
);

/** Whether a model, or one that it nests, has a field with conditions. */
export const hasConditions = (model: Model<unknown> | undefined): boolean => conditionalFields(model).length > 0;

function checkChoices(field: Field, choices: unknown): Choices | undefined {
  if (choices == null) return undefined;
  const takesFilter = field.type === 'reference';
  if (Array.isArray(choices) || (takesFilter && isRecord(choices) && !('then' in choices))) return choices as Choices;
  throw new Error(`It returned ${describeValue(choices)}, not a list of values${takesFilter ? ' or a filter' : ''}.`);
}

/** A function that fails counts as absent, so that it never hides or clears a value. */
function conditionsIn(field: Field, { view, parent }: Scene, path: string, onFailure: OnFailure): Conditions {
  const ask = <Result>(option: string, run: () => Result): Result | undefined =>
    attempt(path, onFailure, () => runOption(field, option, run));
  const holds = (option: string, test?: RecordFunction<unknown>): boolean | undefined =>
    test && ask(option, () => !!test(view, parent));
  const visible = holds('visible', field.visible) ?? true;
  const hasChoices = visible && field.choices;
  return {
    visible,
    required: visible && !!holds('required', field.requiredWhen),
    readOnly: !!holds('readOnly', field.readOnlyWhen),
    choices: hasChoices ? ask('choices', () => checkChoices(field, field.choices!(view, parent))) : undefined,
  };
}

const sceneOf = (model: Model<unknown>, values: Values, parent?: Values): Scene => ({
  values,
  view: viewOf(model, values, parent),
  parent,
});

/** A default that a function makes may never be the same twice, so the record's own value is taken for it. */
function startOf(model: Model<unknown>, record: Values): Values {
  const startOfField = ({ name, default: initial }: Field): unknown =>
    (typeof initial === 'function' ? readPath(record, name) : initial) ?? null;
  return Object.fromEntries(Object.values(model.fields).map((field) => [field.name, startOfField(field)]));
}

/** Stands for an object that is empty, whose fields a form shows all the same. */
const ABSENT = {};

const IS_ROW = /(^|\.)\d+$/;

const ignore: OnFailure = () => {};

/**
 * The fields with conditions in a record or an array of records, and in the visible records that those nest. `earlier`
 * is the version that it is a change of, unless it is new.
 */
export function placesIn(model: Model<unknown>, record: unknown, earlier?: unknown, onFailure = ignore): Place[] {
  const places: Place[] = [];

  function visitField(
    owner: Model<unknown>,
    field: Field,
    now: Scene,
    then: Scene,
    prefix: string,
    isNew: boolean,
  ): void {
    const { name } = field;
    const path = joinPath(prefix, name);
    const value = readPath(now.values, name);
    const previous = readPath(then.values, name);
    const isChanged = !isEquivalent(value, previous, field);
    const conditions = conditionsIn(field, now, path, onFailure);
    let isAsInNewRow = false;
    if (isChanged && field.readOnlyWhen) {
      // A new value can neither lock nor unlock its own field.
      const unchanged = sceneOf(owner, { ...now.values, [name]: previous }, now.parent);
      conditions.readOnly = conditionsIn(field, unchanged, path, ignore).readOnly;
      const mayBeNewRow = IS_ROW.test(prefix) && mayReplace(owner, now.values, then.values);
      isAsInNewRow = mayBeNewRow && isEquivalent(value, startOf(owner, now.values)[name], field);
    }
    let before: Conditions | undefined;
    places.push({
      visible: conditions.visible,
      required: conditions.required,
      readOnly: conditions.readOnly,
      choices: conditions.choices,
      path,
      field,
      value,
      previous,
      isChanged,
      isNew,
      before() {
        before ??= conditionsIn(field, then, path, ignore);
        return before;
      },
      isAsInNewRow,
      isInAbsentObject: now.values === ABSENT,
    });
    if (!conditions.visible || !isNested(field) || !hasConditions(field.target)) return;
    const inner = value ?? (field.type === 'object' ? ABSENT : []);
    visit(field.target!, inner, isNew ? undefined : previous, path, [now.view, then.view]);
  }

  function visit(owner: Model<unknown>, value: unknown, previous: unknown, path: string, parents: Values[]): void {
    if (Array.isArray(value)) {
      const pairs = pairRows(owner, value, previous);
      value.forEach((row, at) => isRecord(row) && visit(owner, row, pairs[at], joinPath(path, at), parents));
    } else if (isRecord(value)) {
      const isNew = !isRecord(previous);
      const now = sceneOf(owner, value, parents[0]);
      const then = sceneOf(owner, isNew ? startOf(owner, value) : previous, parents[1]);
      for (const field of conditionalFields(owner)) visitField(owner, field, now, then, path, isNew);
    }
  }

  if (hasConditions(model)) visit(model, record, earlier, '', []);
  return places;
}

/** What an element is to offer. A list also has what the field holds, so that an old value is shown. */
export function choicesAt(place: Place | undefined): Choices | undefined {
  if (!Array.isArray(place?.choices)) return place?.choices;
  const held = [place.value ?? []].flat() as (string | number)[];
  return [...new Set([...(place.choices as (string | number)[]), ...held])].filter((value) => value !== '');
}

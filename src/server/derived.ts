// A field that is worked out from a hidden one would give that away, by its value or through a query.
import { inputsOf } from '../data/sources/field-inputs.js';
import { covers, overlap } from '../data/sources/permissions.js';
import { isNested, readsHidden, withComputed } from '../model/computed.js';
import type { Model } from '../model/model.js';

/** An empty record, but with a row in each list, so that the functions of rows are run too. */
function blankOf(model: Model<unknown>): object {
  const nested = Object.values(model.fields).filter(isNested);
  return Object.fromEntries(
    nested.map(({ name, type, target }) => [name, type === 'list' ? [blankOf(target!)] : blankOf(target!)]),
  );
}

/** A function may read a field for only some records. Those get an empty value as they are presented. */
function computedFrom(model: Model<unknown>, hidden: readonly string[]): string[] {
  const found: string[] = [];
  const note = (path: string, error: Error): unknown => readsHidden(error) && found.push(path.replace(/\.0\b/g, ''));
  withComputed(model, blankOf(model), note, hidden);
  return found;
}

function storedFrom(model: Model<unknown>, hidden: readonly string[]): string[] {
  const isHidden = (input: string): boolean => hidden.some((path) => overlap(path, input));
  return [...inputsOf(model)].filter(([, inputs]) => inputs.some(isHidden)).map(([path]) => path);
}

/** The hidden paths, and those that are known to be worked out from them. */
export function withDerived(model: Model<unknown>, hidden: readonly string[]): readonly string[] {
  if (hidden.length === 0) return hidden;
  const derived = [...computedFrom(model, hidden), ...storedFrom(model, hidden)];
  const added = new Set(derived.filter((path) => !covers(hidden, path)));
  return added.size > 0 ? withDerived(model, [...hidden, ...added]) : hidden;
}

/** Whether a query on a path might run a function over a hidden value. Only SQL shows all that it reads. */
export function mayDerive(model: Model<unknown>, hidden: readonly string[], path: string): boolean {
  const steps = path.split('.');
  const starts = steps.map((_, at) => steps.slice(0, at + 1).join('.'));
  const runsFunction = (start: string): boolean => !!model.fieldAt(start)?.compute && !inputsOf(model).has(start);
  // What lies behind a reference is for the other model's grant to decide.
  const reference = starts.findIndex((start) => model.fieldAt(start)?.type === 'reference');
  return hidden.length > 0 && starts.slice(0, reference < 0 ? undefined : reference + 1).some(runsFunction);
}

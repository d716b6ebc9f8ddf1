import type { Model } from '../../model/model.js';

/** By a field's path: the paths of the fields that a source makes it from. */
export type FieldInputs = ReadonlyMap<string, readonly string[]>;

/** By model, since a source may be wrapped or copied before it is served. */
const byModel = new WeakMap<Model<unknown>, Map<string, readonly string[]>>();

export function noteInputs(model: Model<unknown>, inputs: FieldInputs): void {
  const known = byModel.get(model) ?? new Map<string, readonly string[]>();
  for (const [path, paths] of inputs) known.set(path, [...new Set([...(known.get(path) ?? []), ...paths])]);
  byModel.set(model, known);
}

/** Where a source keeps the function that notes the inputs for which it has to ask its database. A copy has it too. */
export const LEARN_INPUTS = Symbol('learn inputs');

export async function learnInputs(source: object | undefined): Promise<void> {
  await (source as { [LEARN_INPUTS]?: () => Promise<void> } | undefined)?.[LEARN_INPUTS]?.();
}

export const inputsOf = (model: Model<unknown>): FieldInputs => byModel.get(model) ?? new Map();

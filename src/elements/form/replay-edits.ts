import type { Clash } from '../../data/sources/saving.js';
import type { Values } from '../../data/sources/stored-records.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { Model } from '../../model/model.js';

interface EditedForm {
  readonly model?: Model<unknown>;
  readonly draft: unknown;
  setValue(path: string, value: unknown): void;
}

/**
 * Puts the user's changes back into a form after a conflict. One does not hold until another has revealed or unlocked
 * its field, so those that are lost are made again.
 */
export function replayEdits(form: EditedForm, changes: Values, clashes: readonly Clash[]): void {
  const edits = { ...changes, ...Object.fromEntries(clashes.map(({ name, yours }) => [name, yours])) };
  const isLost = (name: string): boolean =>
    !isEquivalent((form.draft as Values)[name], edits[name], form.model?.fields[name]);
  const names = Object.keys(edits);
  let due = names;
  for (let round = 0; round < names.length && due.length > 0; round++) {
    for (const name of due) form.setValue(name, edits[name]);
    due = names.filter(isLost);
  }
}

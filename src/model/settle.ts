// What a change to a record leads to: fields that are emptied, and values that are refused.
import { withPath } from '../base/paths.js';
import { isSame } from '../base/values.js';
import { isBlank, isBlankIn, typeError } from './built-in-rules.js';
import { placesIn, type Place } from './conditions.js';
import type { Finding } from './custom-rules.js';
import type { Model } from './model.js';

/** For each reference whose choices are a filter: those of its keys that do not pass it. */
export type FindMisfits = (places: readonly Place[]) => Promise<unknown[][]>;

/** A value that a change led to. */
interface Consequence {
  path: string;
  value: unknown;
}

interface Settled<T> {
  record: T;
  consequences: Consequence[];
}

const entriesOf = ({ value }: Place): unknown[] => (isBlank(value) ? [] : [value].flat());

/** The entries that must be among the choices. One that was stored stays good for as long as the choices do. */
export function entriesInDoubt(place: Place): unknown[] {
  const { field, value, choices, before, previous, isNew } = place;
  if (!choices || field.readOnly || typeError(field, value)) return [];
  const stored = isNew || !isSame(choices, before().choices) ? [] : [previous].flat();
  return entriesOf(place).filter((entry) => !stored.includes(entry));
}

export const isListed = (choices: readonly unknown[], value: unknown): boolean =>
  choices.some((choice) => String(choice) === String(value));

/** The entries that are missing from a list of choices. */
export function unlisted(place: Place): unknown[] {
  const { choices } = place;
  if (!Array.isArray(choices)) return [];
  return entriesInDoubt(place).filter((entry) => !isListed(choices, entry));
}

/** Whether only the records that a reference points to can tell if its value fits. */
export const needsLookup = (place: Place): boolean => !Array.isArray(place.choices) && entriesInDoubt(place).length > 0;

/** The value of a place without some of its entries. */
export function without(place: Place, misfits: unknown[]): Consequence {
  const kept = entriesOf(place).filter((entry) => !misfits.includes(entry));
  return { path: place.path, value: kept.length ? kept : null };
}

function consequenceAt(place: Place): Consequence[] {
  const { path, field, value, visible, before, isChanged, isNew } = place;
  if (field.readOnly || isBlankIn(field, value)) return [];
  if (!visible) return before().visible || isChanged || isNew ? [{ path, value: null }] : [];
  // A misfit that was just given is an error to report.
  const misfits = isChanged ? [] : unlisted(place);
  return misfits.length ? [without(place, misfits)] : [];
}

function applied<T>(settled: Settled<T>, consequences: Consequence[]): Settled<T> {
  return {
    record: consequences.reduce((record, { path, value }) => withPath(record, path, value), settled.record),
    consequences: [...settled.consequences, ...consequences],
  };
}

/** Empties what a change has hidden, and clears the choices that it has taken off their lists, until nothing follows. */
export function settle<T>(model: Model<unknown>, record: T, earlier?: unknown): Settled<T> & { places: Place[] } {
  let settled: Settled<T> = { record, consequences: [] };
  for (;;) {
    const places = placesIn(model, settled.record, earlier);
    const due = places.flatMap(consequenceAt);
    if (!due.length) return { ...settled, places };
    // A field's choices may depend on one that is about to be emptied, so in each record the first goes first.
    const firsts = new Map(due.toReversed().map((each) => [each.path.replace(/[^.]*$/, ''), each]));
    settled = applied(settled, [...firsts.values()].reverse());
  }
}

/** Like `settle`, also for choices that are filters. It reports the references that were given a misfit. */
export async function settleFully<T>(
  model: Model<unknown>,
  record: T,
  earlier: unknown,
  findMisfits?: FindMisfits,
): Promise<Settled<T> & { places: Place[]; misfits: Finding[] }> {
  let settled: Settled<T> = { record, consequences: [] };
  for (;;) {
    const { consequences, places } = settle(model, settled.record, earlier);
    settled = applied(settled, consequences);
    const asked = places.filter(needsLookup);
    const answers = asked.length && findMisfits ? await findMisfits(asked) : [];
    const misfits: Finding[] = [];
    const due: Consequence[] = [];
    for (const [index, place] of asked.entries()) {
      if (!answers[index]?.length) continue;
      if (place.isChanged) misfits.push([place.path, { code: 'enum' }]);
      else due.push(without(place, answers[index]));
    }
    if (!due.length) return { ...settled, places, misfits };
    settled = applied(settled, due);
  }
}

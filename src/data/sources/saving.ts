import type { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { isRecord } from '../../base/values.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { Model } from '../../model/model.js';
import { mergedList } from './merge-list.js';
import type { PartialRepository, UpdateOptions } from './source.js';
import { versionOf, type Values } from './stored-records.js';

const MAX_MERGES = 3;

/** What a user changed in one record. */
export interface Edit {
  /** The record as the user last saw it. */
  original: Values;
  changes: Values;
  /** Says which values count as the same. */
  model?: Model<unknown>;
  /** The user's earlier changes that may have been stored. A record that holds them is in no conflict. */
  unanswered?: readonly Values[];
}

/** Where an edit goes. */
export interface SaveTarget {
  /** Writes the changes on top of `base`, and may return the record as stored. Each call is a request of its own. */
  write(changes: Values, base: Values, options?: UpdateOptions): unknown;
  /** Reads the record, for when an answer or a refusal comes without it. */
  read?(): Promise<Values>;
}

/** A field that two people changed, each in their own way. */
export interface Clash {
  name: string;
  /** For a list, with the other person's changes to the rows that the user left alone. */
  yours: unknown;
  current: unknown;
}

export interface Saved {
  status: 'saved';
  /** Missing if the target neither returned it nor can read it. */
  record: unknown;
  /** Whether the changes went on top of someone else's. */
  merged: boolean;
}

/** Someone else wrote first, and nothing of the edit was stored. */
export interface Conflict {
  status: 'conflict';
  current: Values;
  /** Empty if they changed only other fields. */
  clashes: Clash[];
  error: CrosshatchError;
}

/** The target that is one stored record of a repository. */
export function recordIn(source: PartialRepository<unknown>, key: Key, model?: Model<unknown>): SaveTarget {
  return { write: (changes, base, options) => source.update!(key, changes, versionOf(model, base), options) };
}

/**
 * Saves an edit, or describes the conflict that stopped it. Any other failure is thrown. With `merge`, changes that
 * clash with none of the other person's are written on top of theirs.
 */
export async function saveEdit(target: SaveTarget, edit: Edit, { merge = false } = {}): Promise<Saved | Conflict> {
  const isRetry = !!edit.unanswered?.length;
  let base = edit.original;
  for (let merges = 0; ; merges++) {
    try {
      const answer = await target.write(edit.changes, base);
      const record = isRecord(answer) || !target.read ? answer : await target.read();
      return { status: 'saved', record, merged: hasOthersChanges(edit, base) };
    } catch (error) {
      const conflict = await conflictFrom(error, target, edit);
      const { current } = conflict;
      if (isRetry && !conflict.error.fields && holdsValues(current, edit.changes, edit.model)) {
        return { status: 'saved', record: current, merged: hasOthersChanges(edit, current) };
      }
      if (!(merge || isRetry) || merges === MAX_MERGES || !canMerge(conflict, base, edit.model)) return conflict;
      base = current;
    }
  }
}

/** Throws the error again unless it is a conflict with a record that can be had. */
async function conflictFrom(thrown: unknown, target: SaveTarget, edit: Edit): Promise<Conflict> {
  const error = thrown as CrosshatchError | undefined;
  if (error?.code !== 'conflict') throw thrown;
  // A conflict that names fields, such as a value that is taken, is not about a newer version.
  const current = isRecord(error.current) || error.fields ? error.current : await target.read?.();
  if (!isRecord(current)) throw thrown;
  return { status: 'conflict', current, clashes: findClashes(edit, current), error };
}

/** Whether a record has all of some values. */
export function holdsValues(record: Values, values: Values, model?: Model<unknown>): boolean {
  return Object.entries(values).every(([name, value]) => isEquivalent(record[name], value, model?.fields[name]));
}

function isChangedByOthers({ original, model, unanswered = [] }: Edit, current: Values, name: string): boolean {
  const known = [original, ...unanswered.filter((changes) => name in changes)];
  return !known.some((values) => holdsValues(current, { [name]: values[name] }, model));
}

export function hasOthersChanges(edit: Edit, current: Values): boolean {
  const { model } = edit;
  const isWritable = (name: string): boolean => name !== model?.version && !model?.fields[name]?.readOnly;
  return Object.keys(current).some((name) => isWritable(name) && isChangedByOthers(edit, current, name));
}

export function findClashes(edit: Edit, current: Values): Clash[] {
  return Object.entries(edit.changes)
    .filter(
      ([name, yours]) => isChangedByOthers(edit, current, name) && !holdsValues(current, { [name]: yours }, edit.model),
    )
    .map(([name, yours]) => ({ name, yours: withTheirRows(edit, name, yours, current[name]), current: current[name] }));
}

function withTheirRows({ original, model, unanswered }: Edit, name: string, yours: unknown, current: unknown): unknown {
  const field = model?.fields[name];
  // After an attempt without an answer, what looks like their rows may be the user's own.
  if (field?.type !== 'list' || unanswered?.some((changes) => name in changes)) return yours;
  return mergedList(field.target!, { original: original[name], yours, current });
}

/** Writing again on top of an unchanged record would only be refused again. */
function canMerge({ clashes, current, error }: Conflict, base: Values, model?: Model<unknown>): boolean {
  return clashes.length === 0 && !error.fields && !isEquivalent(current, base, { target: model });
}

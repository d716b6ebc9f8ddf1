import type { CrosshatchError } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import { isEquivalent } from '../form/form-paths.js';
import type { Values } from './options.js';
import type { Records } from './records.js';

const MAX_MERGES = 3;

/** A field that two people changed, each in their own way. */
export interface Clash {
  name: string;
  yours: unknown;
  current: unknown;
}

export type UpdateOutcome = { stored: Values; merged: boolean } | { current: Values; clashes: Clash[] };

function findClashes(original: Values, changes: Values, current: Values): Clash[] {
  return Object.entries(changes)
    .map(([name, yours]) => ({ name, yours, current: current[name] }))
    .filter((field) => !isEquivalent(field.current, original[field.name]) && !isEquivalent(field.current, field.yours));
}

/** Writes the changes. If someone else wrote first, but to other fields, it writes them on top of theirs. */
export async function updateOrMerge(records: Records, original: Values, changes: Values): Promise<UpdateOutcome> {
  const [source, key] = [records.source!, records.keyOf(original)];
  for (let base = original, merges = 0; ; merges++) {
    try {
      const stored: unknown = await source.update!(key, changes, records.versionOf(base));
      return { stored: isRecord(stored) ? stored : await records.read(key), merged: merges > 0 };
    } catch (error) {
      const { code, current: sent, fields } = (error ?? {}) as Partial<CrosshatchError>;
      if (code !== 'conflict' || fields || merges === MAX_MERGES) throw error;
      const current = isRecord(sent) ? sent : await records.read(key);
      if (isEquivalent(current, base)) throw error;
      const clashes = findClashes(original, changes, current);
      if (clashes.length > 0) return { current, clashes };
      base = current;
    }
  }
}

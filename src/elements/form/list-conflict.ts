import { isEquivalent } from '../../model/equivalence.js';
import type { Clash } from '../../data/sources/saving.js';
import type { Values } from '../../data/sources/stored-records.js';
import type { Model } from '../../model/model.js';
import type { FormState } from './form-state.js';

/** Brings newer copies of a list's records into its draft, and returns the fields that the user has changed too. */
export function mergeRows(state: FormState, newer: readonly Values[], model: Model<unknown>): Clash[] {
  const byKey = (rows: readonly Values[]): Map<unknown, Values> => new Map(rows.map((row) => [model.keyOf(row), row]));
  const originals = byKey((state.value ?? []) as Values[]);
  const currents = byKey(newer);
  const clashes: Clash[] = [];
  for (const [index, row] of (state.rowsAt('') as Values[]).entries()) {
    const original = originals.get(model.keyOf(row));
    const current = currents.get(model.keyOf(row));
    if (!original || !current) continue;
    for (const [name, field] of Object.entries(model.fields)) {
      const differs = (a: Values, b: Values): boolean => !isEquivalent(a[name], b[name], field);
      if (!differs(current, original) || !differs(current, row)) continue;
      const path = `${index}.${name}`;
      if (differs(row, original) && !field.readOnly)
        clashes.push({ name: path, yours: row[name], current: current[name] });
      else state.set(path, current[name]);
    }
  }
  // A removed row that someone has changed comes back, or the next save would delete changes that nobody saw.
  const kept = byKey(state.rowsAt('') as Values[]);
  for (const [key, current] of currents) if (originals.has(key) && !kept.has(key)) state.addRow('', current);
  return clashes;
}

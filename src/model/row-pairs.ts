import { readPath } from '../base/paths.js';
import { isEmpty, isRecord, jsonText } from '../base/values.js';
import { isEquivalent } from './equivalence.js';
import type { Model } from './model.js';

/** A changed row is compared with this many others, so that the work grows only in step with the list. */
const MOST_CANDIDATES = 20;

/**
 * For each row of a list, its earlier version if it has one. A row need not have a key, so failing that it is the
 * earlier row that is equal to it, or else the one most like it.
 */
export function pairRows(model: Model<unknown>, rows: readonly unknown[], earlier: unknown): unknown[] {
  const free = new Set<unknown>(Array.isArray(earlier) ? earlier.filter(isRecord) : []);
  const pairs: unknown[] = rows.map((row) => (free.delete(row) ? row : undefined));
  const fields = Object.values(model.fields).filter(({ compute }) => !compute);
  const keyOf = (row: unknown): unknown => readPath(row, model.key);
  const pairRest = (find: (row: unknown) => unknown): void =>
    rows.forEach((row, index) => {
      if (pairs[index] || !free.size) return;
      pairs[index] = find(row);
      free.delete(pairs[index]);
    });

  const identityOf = (row: unknown): string =>
    jsonText(isEmpty(keyOf(row)) ? fields.map(({ name }) => readPath(row, name)) : keyOf(row));
  const byIdentity = new Map<string, unknown[]>();
  for (const row of free) {
    const identity = identityOf(row);
    if (!byIdentity.get(identity)?.push(row)) byIdentity.set(identity, [row]);
  }
  pairRest((row) => byIdentity.get(identityOf(row))?.shift());

  // A row with a key that was not found is another row, unless it is the only one that changed.
  const isOneEdit = free.size === 1 && pairs.filter((pair) => !pair).length === 1;
  for (const row of free)
    if (!isEmpty(keyOf(row)) && (!isOneEdit || model.fields[model.key].generated)) free.delete(row);
  pairRest((row) => {
    let best = { row: undefined as unknown, likeness: -1 };
    let candidates = 0;
    for (const other of free) {
      if (++candidates > MOST_CANDIDATES) break;
      const alike = fields.filter((field) =>
        isEquivalent(readPath(row, field.name), readPath(other, field.name), field),
      );
      if (alike.length > best.likeness) best = { row: other, likeness: alike.length };
    }
    return best.row;
  });
  return pairs;
}

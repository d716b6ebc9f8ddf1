// Which earlier row of a list each row is a version of. Rows need not have keys.
import { readPath } from '../base/paths.js';
import { isEmpty, isRecord, jsonText } from '../base/values.js';
import { isEquivalent } from './equivalence.js';
import type { Field, Model } from './model.js';

/** A changed row is compared with this many others, so that the work grows only in step with the list. */
const MOST_CANDIDATES = 20;

const storedFields = (model: Model<unknown>): Field[] => Object.values(model.fields).filter(({ compute }) => !compute);

const isAlikeIn = (field: Field, a: unknown, b: unknown): boolean =>
  isEquivalent(readPath(a, field.name), readPath(b, field.name), field);

const textOf = (row: unknown, fields: Field[]): string =>
  jsonText(fields.map(({ name }) => readPath(row, name) ?? null));

function mostAlike(fields: Field[], row: unknown, others: Iterable<unknown>): unknown {
  let best = { row: undefined as unknown, likeness: -1 };
  let candidates = 0;
  for (const other of others) {
    if (++candidates > MOST_CANDIDATES) break;
    const likeness = fields.filter((field) => isAlikeIn(field, row, other)).length;
    if (likeness > best.likeness) best = { row: other, likeness };
  }
  return best.row;
}

/**
 * For each row of a list, its earlier version if it has one. Without a key, that is the earlier row that is equal to
 * it, or else the one most like it.
 */
export function pairRows(model: Model<unknown>, rows: readonly unknown[], earlier: unknown): unknown[] {
  const free = new Set<unknown>(Array.isArray(earlier) ? earlier.filter(isRecord) : []);
  const pairs: unknown[] = rows.map((row) => (free.delete(row) ? row : undefined));
  const fields = storedFields(model);
  const keyOf = (row: unknown): unknown => readPath(row, model.key);

  /** Pairs the rows that are left with those of the same group. */
  function pairBy(groupOf: (row: unknown) => string, areEqual = false): void {
    const groups = new Map<string, Set<unknown>>();
    for (const row of free) {
      const group = groupOf(row);
      groups.set(group, (groups.get(group) ?? new Set()).add(row));
    }
    rows.forEach((row, index) => {
      const group = !pairs[index] && free.size > 0 && groups.get(groupOf(row));
      if (!group) return;
      pairs[index] = areEqual ? group.values().next().value : mostAlike(fields, row, group);
      group.delete(pairs[index]);
      free.delete(pairs[index]);
    });
  }

  pairBy((row) => (isEmpty(keyOf(row)) ? textOf(row, fields) : jsonText(keyOf(row))), true);

  // A row with a key that was not found is another row, unless it is the only one that changed.
  const isOneEdit = free.size === 1 && pairs.filter((pair) => !pair).length === 1;
  for (const row of free)
    if (!isEmpty(keyOf(row)) && (!isOneEdit || model.fields[model.key].generated)) free.delete(row);

  // A wrong pair would show a change that nobody made, so rows that agree where a change has consequences go first.
  const guarded = fields.filter((field) => field.readOnlyWhen ?? field.choices ?? field.visible);
  const lockable = fields.filter((field) => field.readOnlyWhen);
  for (const telling of [guarded, lockable, []]) pairBy((row) => textOf(row, telling));
  return pairs;
}

/** Whether a row could as well have been added in the place of its pair. */
export function mayReplace(model: Model<unknown>, row: unknown, pair: unknown): boolean {
  const differs = (field: Field): boolean => !field.readOnlyWhen && !isAlikeIn(field, row, pair);
  return isEmpty(readPath(row, model.key)) && storedFields(model).some(differs);
}

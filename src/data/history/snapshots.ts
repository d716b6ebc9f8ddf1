// What a history keeps of a record, and what can be written back.
import { readPath } from '../../base/paths.js';
import { isRecord } from '../../base/values.js';
import { isBlankIn } from '../../model/built-in-rules.js';
import { isNested, mapNested } from '../../model/computed.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { Field, Model, StoredFile } from '../../model/model.js';

type Values = Record<string, unknown>;

/** A file's address ends with the file, and what it shows meanwhile is not for a reader of history to follow. */
const withoutAddress = ({ name, type, size }: StoredFile): object => ({ name, type, size });

function copyFields(
  model: Model<unknown>,
  record: Values,
  isCopied: (field: Field, owner: Model<unknown>) => boolean,
): Values {
  function copy(field: Field, value: unknown): unknown {
    if (value === null) return null;
    if (field.type === 'file')
      return Array.isArray(value) ? value.map(withoutAddress) : withoutAddress(value as StoredFile);
    if (!isNested(field)) return value;
    return mapNested(value, (inner) => (isRecord(inner) ? copyFields(field.target!, inner, isCopied) : inner));
  }
  const fields = Object.values(model.fields).filter(
    (field) => isCopied(field, model) && readPath(record, field.name) !== undefined,
  );
  return Object.fromEntries(fields.map((field) => [field.name, copy(field, record[field.name])]));
}

const isKept = ({ type, compute }: Field): boolean => type !== 'password' && !compute;

/** The stored values of the model's fields, with no password and no file's address. */
export function snapshotOf(model: Model<unknown>, record: Values): Values {
  return copyFields(model, record, isKept);
}

export function isRestorable(field: Field, owner: Model<unknown>): boolean {
  return isKept(field) && !field.readOnly && !field.generated && field.type !== 'file' && field.name !== owner.version;
}

/** The values with which a deleted record is created again. They include its key, unless only the source makes keys. */
export function restorableValues(model: Model<unknown>, snapshot: Values): Values {
  return copyFields(model, snapshot, isRestorable);
}

/** An old value, to put in place of the stored one. A row that has been removed since comes back as a new row. */
export function restorableValue(field: Field, old: unknown, stored: unknown): unknown {
  if (field.type !== 'list' || !Array.isArray(old)) return old;
  const model = field.target!;
  const storedRows = new Map(((stored ?? []) as Values[]).map((row) => [model.keyOf(row), row]));
  return (old as Values[]).map((row) => {
    const key = model.keyOf(row);
    const kept = key == null ? undefined : storedRows.get(key);
    const values = { ...(kept ?? model.defaults()), ...restorableValues(model, row) } as Values;
    for (const list of Object.values(model.fields).filter(({ type }) => kept && type === 'list')) {
      values[list.name] = restorableValue(list, row[list.name], kept![list.name]);
    }
    return values;
  });
}

/** The fields in which two states of a record differ. Where there is just one, those that have a value. */
export function changedFields(model: Model<unknown>, before: Values | undefined, after: Values | undefined): string[] {
  function isChanged(field: Field): boolean {
    const [from, to] = [before, after].map((state) => readPath(state, field.name));
    return before && after ? !isEquivalent(from, to, field) : !isBlankIn(field, from ?? to);
  }
  const fields = Object.values(model.fields).filter((field) => isKept(field) && field.name !== model.version);
  return fields.filter(isChanged).map(({ name }) => name);
}

export function onlyFields(record: Values | undefined, names: readonly string[]): Values | undefined {
  return record && Object.fromEntries(Object.entries(record).filter(([name]) => names.includes(name)));
}

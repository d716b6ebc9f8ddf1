import { CrosshatchError } from '../base/errors.js';
import { approve, valuesToStore, type Values } from '../data/sources/writes.js';
import type { FindMisfits } from '../model/settle.js';
import type { AccessRequest } from './access.js';

export interface PendingWrite extends AccessRequest {
  action: 'create' | 'update';
  /** A new record, or just the changes of an update. */
  values: Values;
  /** In an update: the record as it is stored. */
  current?: Values;
}

/** Gives the values to store, or changes `values` in place and gives nothing. */
export type BeforeWrite = (write: PendingWrite) => Values | void | Promise<Values | void>;

/** Checks what the caller sent. A field that they left empty is not yet a fault, since the hook may fill it. */
async function checkCallersPart({ model, values, current }: PendingWrite, findMisfits: FindMisfits): Promise<Values> {
  try {
    return await valuesToStore(model, values, { current, findMisfits });
  } catch (error) {
    const faults = error instanceof CrosshatchError && error.fields ? Object.entries(error.fields) : [];
    const mayBeFilled = faults.every(([path, { code }]) => code === 'required' && !values[path]);
    if (!faults.length || !mayBeFilled) throw error;
    return { ...values };
  }
}

/** Validates a write, lets the application change it, and validates the result. */
export async function checkedValues(
  write: PendingWrite,
  findMisfits: FindMisfits,
  beforeWrite?: BeforeWrite,
): Promise<Values> {
  const { model, current } = write;
  if (!beforeWrite) return approve(await valuesToStore(model, write.values, { current, findMisfits }));

  const given = await checkCallersPart(write, findMisfits);
  const values = { ...given };
  const changed = (await beforeWrite({ ...write, values })) ?? values;
  // The rules of a password are about what was typed, not about its hash.
  const passwords = Object.keys(given).filter((name) => model.fields[name].type === 'password' && name in changed);
  const withPasswordsOf = (record: Values, from: Values): Values => ({
    ...record,
    ...Object.fromEntries(passwords.filter((name) => name in record).map((name) => [name, from[name]])),
  });
  const checked = await valuesToStore(model, withPasswordsOf(changed, given), { current, findMisfits, trusted: true });
  return approve(withPasswordsOf(checked, changed));
}

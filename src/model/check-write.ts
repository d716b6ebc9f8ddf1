import { CrosshatchError, describeValue, type FieldErrors } from '../base/errors.js';
import { readPath } from '../base/paths.js';
import { isEmpty, isRecord, isSame } from '../base/values.js';
import { isBlankIn } from './built-in-rules.js';
import { withoutComputed } from './computed.js';
import { joinPath, type Finding } from './custom-rules.js';
import { brokenLocks } from './locks.js';
import type { Field, Model } from './model.js';
import { isStoredFile } from './scalars.js';
import { settleFully, type FindMisfits } from './settle.js';
import { nestedRecords, toFieldErrors, validateRecord } from './validate.js';

type Values = Record<string, unknown>;

const NAMED_IN_MESSAGE = 5;

export interface WriteOptions<T> {
  /** The stored record, which makes the write an update. */
  current?: T;
  /** The application's own code gave the values, so they may set read-only fields and name any stored file. */
  trusted?: boolean;
  /** Without it, `choices` that are filters go unchecked. */
  findMisfits?: FindMisfits;
}

function unknownNames(model: Model<unknown>, values: Values, prefix = '', found: Finding[] = []): Finding[] {
  for (const name of Object.keys(values)) {
    const field = model.fields[name];
    const path = joinPath(prefix, name);
    if (!field) found.push([path, { code: 'unknown' }]);
    else
      for (const [row, inner] of nestedRecords(field, values[name]))
        unknownNames(field.target!, inner, joinPath(path, row), found);
  }
  return found;
}

/** A writer may keep the files that a record has, but cannot make it point at any other address. */
function namesForeignFile({ type, name }: Field, value: unknown, current: unknown): boolean {
  if (type !== 'file') return false;
  const kept = [readPath(current, name)].flat();
  const isForeign = (file: unknown): boolean =>
    !(file instanceof Blob) && isStoredFile(file) && !kept.some((own) => isSame(own, file));
  return [value].flat().some(isForeign);
}

function refusals(model: Model<unknown>, values: Values, { current, trusted }: WriteOptions<unknown>): Finding[] {
  const found: Finding[] = [];
  for (const name of Object.keys(values)) {
    const field = model.fields[name];
    if (!field) continue;
    if (field.generated || (current && model.keyFields.includes(name)) || (field.readOnly && !trusted)) {
      found.push([name, { code: 'readOnly' }]);
    } else if (!trusted && namesForeignFile(field, values[name], current)) {
      found.push([name, { code: 'type', params: { type: 'file' } }]);
    }
  }
  return found;
}

function refuseIfAny(model: Model<unknown>, fields: FieldErrors): void {
  const faults = Object.entries(fields).map(([path, { code }]) => `${describeValue(path || model.name)} (${code})`);
  if (!faults.length) return;
  const more = faults.length > NAMED_IN_MESSAGE ? ` and ${faults.length - NAMED_IN_MESSAGE} more` : '';
  const named = faults.slice(0, NAMED_IN_MESSAGE).join(', ');
  throw new CrosshatchError('invalid', `The ${model.name} was not saved. Correct ${named}${more}.`, { fields });
}

/**
 * Checks a create, or an update of `current`, and gives what to store: a whole new record without its generated
 * fields, or just the changes, with the fields that they empty. `input` may be anything. Throws `invalid` with `fields`.
 */
export async function checkWrite<T>(
  model: Model<T>,
  input: unknown,
  options: WriteOptions<T> = {},
): Promise<Partial<T>> {
  if (!isRecord(input)) {
    throw new CrosshatchError(
      'invalid',
      `The values of a ${model.name} must be an object, not ${describeValue(input)}.`,
      { fields: {} },
    );
  }
  const { current } = options;
  const isPassword = (name: string): boolean => model.fields[name]?.type === 'password';
  // A password is never read back, so an empty one in an update means "as it is".
  const given: Values = { ...withoutComputed(model, input) };
  for (const name of Object.keys(given)) {
    const value = given[name];
    if (value === undefined || (current && isPassword(name) && isEmpty(value))) delete given[name];
    else if (isEmpty(value) && isBlankIn(model.fields[name], value)) given[name] = null;
  }
  const faults = unknownNames(model, given).concat(refusals(model, given, options));
  if (faults.length) refuseIfAny(model, toFieldErrors(faults));

  const values = current ? given : Object.assign(model.defaults() as Values, given);
  const stored = Object.entries(current ?? {}).filter(([name]) => !isPassword(name));
  const skip = ({ name }: Field): boolean => isPassword(name) && !Object.hasOwn(values, name);
  const merged = current ? { ...Object.fromEntries(stored), ...values } : values;
  const { record, consequences, places, misfits } = await settleFully(model, merged, current, options.findMisfits);
  for (const [name] of consequences.map(({ path }) => path.split('.')))
    Object.assign(values, withoutComputed(model, { [name]: record[name] }));
  const locked = options.trusted ? [] : brokenLocks(model, record, current, places);
  refuseIfAny(model, {
    ...toFieldErrors(misfits),
    ...(await validateRecord(model, record, { skip, earlier: current })),
    ...toFieldErrors(locked.map(({ path }) => [path, { code: 'readOnly' }])),
  });
  return values as Partial<T>;
}

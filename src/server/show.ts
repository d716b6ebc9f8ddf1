// A write shows no more of a record than a read would: at the least, its key and version.
import { CrosshatchError } from '../base/errors.js';
import type { Key } from '../base/keys.js';
import { readPath } from '../base/paths.js';
import { readEach } from '../data/sources/batch-plan.js';
import { hasBuiltIn } from '../data/sources/built-in-writes.js';
import type { Values } from '../data/sources/writes.js';
import type { Grant } from './access.js';
import type { Call } from './call.js';
import { presenter } from './present.js';

const KEYS_IN_A_QUERY = 1000;

/** The records within a grant, by their keys as text. */
export async function readMany(call: Call, grant: Grant, keys: readonly Key[]): Promise<Map<string, Values>> {
  const { model } = call;
  const source = call.source(grant);
  const records = new Map<string, Values>();
  const canAskTogether = keys.length > 1 && hasBuiltIn(call.served, 'get') && hasBuiltIn(call.served, 'fetch');
  for (let start = 0; canAskTogether && start < keys.length; start += KEYS_IN_A_QUERY) {
    const value = keys.slice(start, start + KEYS_IN_A_QUERY);
    const query = {
      offset: 0,
      limit: value.length,
      total: false,
      filter: { path: model.key, op: 'in' as const, value },
    };
    // One key of the wrong form fails the query, and leaves all of its keys to be asked for alone.
    const { items } = await source.fetch(query).catch(() => ({ items: [] }));
    for (const item of items) records.set(String(readPath(item, model.key)), item as Values);
  }
  const others = await readEach(
    keys.filter((key) => !records.has(String(key))),
    (key) => source.get(key),
  );
  return new Map([...records, ...others]);
}

/** Cuts a record to what the caller may see, after a write under a grant. */
export type Show = (record: unknown, grant: Grant | undefined) => Values;

/** Finds out which of the records the caller may read now. */
export async function showing(call: Call, records: readonly unknown[]): Promise<Show> {
  const { model, settings } = call;
  const keyOf = (record: unknown): Key => model.keyOf(record);
  const readGrant = records.length ? await call.access.ask(model, 'read') : undefined;
  const readable = readGrant?.filter && (await readMany(call, readGrant, records.map(keyOf)));
  const allButIdentity = Object.keys(model.fields).filter(
    (name) => !model.keyFields.includes(name) && name !== model.version,
  );

  function presenters(hidden: readonly string[] = []): (grant?: Grant) => ReturnType<typeof presenter> {
    const made = new Map<Grant | undefined, ReturnType<typeof presenter>>();
    return (grant) => {
      if (!made.has(grant)) made.set(grant, presenter(settings.base, model, [...hidden, ...(grant?.hidden ?? [])]));
      return made.get(grant)!;
    };
  }

  const whole = presenters(readGrant?.hidden);
  const least = presenters(allButIdentity);
  return (record, grant) => {
    const isReadable = grant && readGrant && (!readable || readable.has(String(keyOf(record))));
    return (isReadable ? whole : least)(grant)(record);
  };
}

export async function showOne(call: Call, record: unknown, grant: Grant | undefined = call.grant): Promise<Values> {
  return (await showing(call, [record]))(record, grant);
}

/** The same error, with no more of a conflict's record than the caller may see. */
export async function showError(call: Call, error: unknown, grant?: Grant): Promise<unknown> {
  if (!(error instanceof CrosshatchError && error.current)) return error;
  const { code, message, fields, index } = error;
  return new CrosshatchError(code, message, { fields, index, current: await showOne(call, error.current, grant) });
}

// One write on a caller's behalf, wherever in the request its key and values came from.
import { CrosshatchError } from '../base/errors.js';
import type { Key } from '../base/keys.js';
import { readPath } from '../base/paths.js';
import { checkVersion, type Values } from '../data/sources/writes.js';
import { checkWritable, type Grant } from './access.js';
import { checkedValues } from './before-write.js';
import type { Call, Confined } from './call.js';
import { guardNestedReadOnly } from './nested-read-only.js';
import { presenter, restoreFiles } from './present.js';

interface Written {
  stored: unknown;
  /** What the caller may see of it. */
  shown: Values;
}

const hasCode = (error: unknown, code: string): error is CrosshatchError =>
  error instanceof CrosshatchError && error.code === code;

async function isInside(call: Call, grant: Grant, record: unknown): Promise<boolean> {
  if (!grant.filter) return true;
  try {
    return !!(await call.source(grant).get(readPath(record, call.model.key) as Key));
  } catch (error) {
    if (hasCode(error, 'not-found')) return false;
    throw error;
  }
}

/** A write shows no more of a record than a read would: at the least, its key and version. */
async function show(call: Call, record: unknown): Promise<Values> {
  const { model } = call;
  const readGrant = await call.access.ask(model, 'read');
  const isReadable = readGrant && (await isInside(call, readGrant, record));
  const hidden = isReadable
    ? readGrant.hidden!
    : Object.keys(model.fields).filter((name) => name !== model.key && name !== model.version);
  return presenter(call.settings.base, model, [...hidden, ...call.grant.hidden!])(record);
}

function check(call: Call, action: 'create' | 'update', given: Values, current?: Values): Promise<Values> {
  const { request, model, grant, settings } = call;
  const values = guardNestedReadOnly(model, checkWritable(grant, given, action), current);
  return checkedValues({ request, model, action, values, current }, settings.beforeWrite);
}

async function writeLatest(
  call: Call,
  key: Key,
  version: number | undefined,
  write: (source: Confined, current: Values) => Promise<unknown>,
): Promise<unknown> {
  const source = call.source();
  try {
    const current = (await source.get(key)) as Values;
    checkVersion(call.model, current, version);
    return await write(source, current);
  } catch (error) {
    if (!hasCode(error, 'conflict') || !error.current) throw error;
    throw new CrosshatchError('conflict', error.message, { current: await show(call, error.current) });
  }
}

export async function createAsCaller(call: Call, given: Values): Promise<Written> {
  const { link } = call;
  const values = link ? { ...given, [link.path]: given[link.path] ?? link.value } : given;
  const stored = await call.source().create!(await check(call, 'create', values));
  return { stored, shown: await show(call, stored) };
}

export async function updateAsCaller(call: Call, key: Key, given: Values, version?: number): Promise<Written> {
  const stored = await writeLatest(call, key, version, async (source, current) => {
    const changes = await check(call, 'update', restoreFiles(call.model, given, current), current);
    return source.update!(key, changes, version);
  });
  return { stored, shown: await show(call, stored) };
}

export async function deleteAsCaller(call: Call, key: Key, version?: number): Promise<void> {
  await writeLatest(call, key, version, (source) => source.delete!(key, version));
}

import { CrosshatchError } from '../../base/errors.js';
import { splitKey, type Key } from '../../base/keys.js';
import { checkExpected, readExpected } from '../sources/expected.js';
import { untouchedIn } from '../sources/untouched.js';
import type { Repository } from '../sources/source.js';
import { checkKey, checkVersion, checkVersionGiven, notFound, prepareWrite, type Values } from '../sources/writes.js';
import { deniedWrite } from '../violations/violation.js';
import type { Client } from './client.js';
import { isAboutTypes } from './learn-types.js';
import { selectionOf } from './records.js';
import { identifier, isSortable, isText, type Table } from './table.js';
import { canHold } from './url-query.js';

/** A longer value is compared when the record is read, but not again in the URL of the write. */
const LONGEST_GUARD = 200;
/** How often an update is tried while others change its fields back and forth. */
const MAX_TRIES = 3;

/** What a PostgREST source does to one record. */
export function recordOperations(
  table: Table,
  client: Client,
): Pick<Repository<Values>, 'get' | 'create' | 'update' | 'delete'> {
  const { model } = table;
  const selecting = (): URLSearchParams => new URLSearchParams({ select: selectionOf(table).join() });

  /** Outside a logic tree, all that follows the operator is the value, with no quotes. */
  function rowWith(given: Key, version?: number): URLSearchParams {
    const key = checkKey(model, given);
    const parts = table.keyColumns.length > 1 ? (splitKey(key) ?? []) : [key];
    const parameters = selecting();
    table.keyColumns.forEach((column, at) => {
      if (parts[at] === undefined || !canHold(column, parts[at])) notFound(model, key);
      parameters.append(identifier(column.name), `eq.${parts[at]}`);
    });
    if (model.version && version !== undefined) {
      parameters.append(identifier(table.columns.get(model.version)!.name), `eq.${version}`);
    }
    return parameters;
  }

  /** Makes the write miss the row if one of the expected values has changed since it was read. */
  function guard(parameters: URLSearchParams, current: Values, expected: Values = {}): void {
    for (const name of Object.keys(expected)) {
      const column = table.columns.get(name);
      const value = current[name] as string | number | boolean | null;
      if (!column || !isSortable(column) || String(value).length > LONGEST_GUARD) continue;
      // Text that was read as empty is null or ''.
      const empty = isText(column) ? undefined : 'is.null';
      const test = value === null ? empty : `eq.${value}`;
      if (test) parameters.append(identifier(column.name), test);
    }
  }

  async function get(key: Key, signal?: AbortSignal): Promise<Values> {
    const { items } = await client(rowWith(key), { signal }).catch((error: unknown) => {
      // Such as text that is no uuid.
      if (isAboutTypes(error)) notFound(model, key);
      throw error;
    });
    if (items.length < 2) return items[0] ?? notFound(model, key);
    throw new CrosshatchError(
      'invalid',
      `Several rows of "${table.name}" have one key, so the model's key is not theirs.`,
    );
  }

  /** A policy or a trigger may pass over a row that can be read, and raise no error. */
  function refuseSkipped(): never {
    throw deniedWrite(model);
  }

  return {
    get: (key) => get(key),
    async create(given, { signal } = {}) {
      const untouched = untouchedIn(given);
      const entries = Object.entries(await prepareWrite(model, given));
      const checked = Object.fromEntries(
        entries.filter(([name, value]) => value !== null || !untouched.includes(name)),
      );
      const values = model.version ? { ...checked, [model.version]: 1 } : checked;
      return (await client(selecting(), { method: 'POST', values, signal })).items[0] ?? refuseSkipped();
    },
    async update(key, changes, version, { signal, expected: given } = {}) {
      checkVersionGiven(model, version);
      const expected = readExpected(model, changes, given);
      for (let tries = 0; ; tries++) {
        const current = await get(key, signal);
        checkVersion(model, current, version);
        checkExpected(model, current, expected);
        if (tries === MAX_TRIES) refuseSkipped();
        const checked = await prepareWrite(model, changes, current);
        const values = model.version ? { ...checked, [model.version]: version! + 1 } : checked;
        if (Object.keys(values).length === 0) return current;
        const parameters = rowWith(key, version);
        guard(parameters, current, expected);
        const { items } = await client(parameters, { method: 'PATCH', values, signal });
        if (items[0]) return items[0];
      }
    },
    async delete(key, version, { signal } = {}) {
      checkVersionGiven(model, version);
      // This also makes sure that the key is that of one row.
      checkVersion(model, await get(key, signal), version);
      const { items } = await client(rowWith(key, version), { method: 'DELETE', signal });
      if (items.length > 0) return;
      checkVersion(model, await get(key, signal), version);
      refuseSkipped();
    },
  };
}

import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readKey } from '../../base/paths.js';
import { isRecord } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { memorySource, sortByKey, type MemoryOptions } from './memory-source.js';
import type { MemoryStore } from './store.js';
import { WRITE_NAMES } from '../sources/batch.js';
import { markKeyed, mayFollowWrite } from '../sources/outcomes.js';
import { scopable } from '../sources/scope.js';
import type { PartialRepository, Scopable } from '../sources/source.js';
import type { Values } from '../sources/writes.js';

type Awaitable<T> = T | Promise<T>;

/** An application's own functions. Leave one out, and the repository lacks that operation. */
export interface RepositoryFunctions<T> {
  /** Gives all the records. */
  list(): Awaitable<readonly T[]>;
  /** May give the stored record; otherwise it is looked for in the list. */
  create?(values: Partial<T>): Awaitable<unknown>;
  /** Another name for `create`. */
  add?(values: Partial<T>): Awaitable<unknown>;
  /** `record` is the whole record with the changes applied. */
  update?(key: Key, changes: Partial<T>, version: number | undefined, record: T): Awaitable<unknown>;
  delete?(key: Key, version: number | undefined): Awaitable<unknown>;
}

function creatorOf(functions: RepositoryFunctions<unknown>): RepositoryFunctions<unknown>['create'] {
  return functions.create ?? functions.add;
}

function storeOver(
  functions: RepositoryFunctions<unknown>,
  model: Model<unknown> | undefined,
  key: string,
): MemoryStore {
  const keyOf = (row: unknown): Key => readKey(row, key);
  const versionOf = (row: Values): number | undefined => (model?.version ? (row[model.version] as number) : undefined);
  let listing: Promise<Values[]> | undefined;

  async function list(): Promise<Values[]> {
    const items: unknown = await functions.list();
    if (Array.isArray(items)) return sortByKey(items as Values[], { model, key });
    throw new CrosshatchError('invalid', `list() must give an array of records, not ${describeValue(items)}.`);
  }

  // Only the application knows when its records change, so a list is shared just while it is on its way.
  function rows(): Promise<Values[]> {
    listing ??= list().finally(() => {
      listing = undefined;
    });
    return listing;
  }

  const find: MemoryStore['find'] = async (wanted) => (await rows()).find((row) => `${keyOf(row)}` === `${wanted}`);

  async function write(action: Awaitable<unknown>): Promise<Values | undefined> {
    const result = await action;
    listing = undefined;
    return isRecord(result) && keyOf(result) != null ? result : undefined;
  }

  return {
    rows,
    find,
    async insert(values) {
      const known = new Set((await rows()).map(keyOf));
      const stored = await write(creatorOf(functions)!.call(functions, values));
      return stored ?? (await rows()).findLast((row) => !known.has(keyOf(row))) ?? values;
    },
    async change(current, changes) {
      const record = { ...current, ...changes };
      const stored = await write(functions.update!(keyOf(current), changes, versionOf(current), record));
      return stored ?? (await find(keyOf(current))) ?? record;
    },
    async remove(current) {
      await write(functions.delete!(keyOf(current), versionOf(current)));
    },
  };
}

/** The same store, which tells `onFailure` of each write that fails. */
function watched(store: MemoryStore, onFailure: (error: unknown) => void): MemoryStore {
  function fail(error: unknown): never {
    onFailure(error);
    throw error;
  }
  return {
    ...store,
    insert: (values) => Promise.resolve(store.insert(values)).catch(fail),
    change: (current, changes) => Promise.resolve(store.change(current, changes)).catch(fail),
    remove: (current) => Promise.resolve(store.remove(current)).catch(fail),
  };
}

/** A repository over an application's own functions. It filters, sorts, pages and groups their list in memory. */
export function functionSource<T>(
  functions: RepositoryFunctions<T>,
  model?: Model<T>,
  options: MemoryOptions = {},
): Scopable & PartialRepository<T> {
  if (typeof functions?.list !== 'function') {
    throw new CrosshatchError('invalid', 'functionSource takes { list, create, update, delete }, with at least list.');
  }
  const key = model?.key ?? options.key ?? 'id';
  // The functions get no request key, so a repeat calls again one that has failed.
  let hasBeenUnsure = false;
  const store = watched(storeOver(functions, model, key), (error) => {
    hasBeenUnsure ||= mayFollowWrite(error);
  });
  const make = memorySource<T>(store, { model, key, related: options.related, live: options.live });
  return scopable((scope) => {
    const source: PartialRepository<T> = make(scope);
    for (const name of WRITE_NAMES) markKeyed(source[name]!, () => !hasBeenUnsure);
    if (!creatorOf(functions)) delete source.create;
    if (!functions.update) delete source.update;
    if (!functions.delete) delete source.delete;
    if (!source.create && !source.update && !source.delete) delete source.batch;
    delete source.file;
    return source;
  });
}

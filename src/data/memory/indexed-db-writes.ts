import type { DBSchema, IDBPTransaction } from 'idb';
import type { Key } from '../../base/keys.js';
import type { Model } from '../../model/model.js';
import { toKeyOf } from '../query/keys.js';
import { checkExpected } from '../sources/expected.js';
import { filesIn } from '../sources/stored-files.js';
import { checkVersion, notFound, type Values } from '../sources/writes.js';
import type { StoreTransaction } from './memory-batch.js';
import { changedRecord, checkChildless, newRecord, refuseTakenKey } from './records.js';

/** All models share these stores, so a new model needs no upgrade, which another open tab could block. */
export interface Schema extends DBSchema {
  records: { key: [model: string, key: Key]; value: Values };
  /** By model. A new revision tells every tab that its copy of the rows is old. */
  counters: { key: string; value: { lastKey: number; revision: string } };
  /** By the id that a stored record has in place of a file's `url`. WebKit's private windows store no blobs. */
  files: { key: string; value: ArrayBuffer };
}

export const STORES = ['records', 'counters', 'files'] as const;

type Transaction = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

export const newId = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** The key that a record is stored under. An integer that was given as a `BigInt` is looked up as a number. */
export function storedKeyOf(model: Model<unknown>, record: Values): Key {
  const key = model.keyOf(record);
  return typeof record[model.key] === 'bigint' ? toKeyOf(model, key)! : key;
}

/** An array sorts after every number and string. */
export const rangeOf = ({ name }: Model<unknown>): IDBKeyRange => IDBKeyRange.bound([name], [name, []]);

/** The writes of one transaction, which ends as soon as anything else is awaited. */
export class IndexedDbWrites implements StoreTransaction {
  /** The ids of the files that were deleted. */
  readonly lostFiles: string[] = [];
  readonly #transaction: Transaction;
  readonly #model: Model<unknown>;
  /** By id: the contents that the records may name. */
  readonly #newFiles: ReadonlyMap<string, ArrayBuffer>;
  #lastKey = 0;
  /** Every record, once a delete in a tree has needed them. */
  #tree?: Map<unknown, Values>;

  constructor(transaction: Transaction, model: Model<unknown>, newFiles: ReadonlyMap<string, ArrayBuffer>) {
    this.#transaction = transaction;
    this.#model = model;
    this.#newFiles = newFiles;
  }

  async run<Result>(work: () => Promise<Result>): Promise<Result> {
    const counters = this.#transaction.objectStore('counters');
    this.#lastKey = (await counters.get(this.#model.name))?.lastKey ?? 0;
    const result = await work();
    await counters.put({ lastKey: this.#lastKey, revision: newId() }, this.#model.name);
    return result;
  }

  find(key: Key): Promise<Values | undefined> {
    return this.#transaction.objectStore('records').get([this.#model.name, key]);
  }

  async insert(values: Values): Promise<Values> {
    const { key } = this.#model;
    const record = newRecord(this.#model, key, values, this.#lastKey + 1);
    const own = storedKeyOf(this.#model, record);
    if (await this.find(own)) refuseTakenKey(key, own);
    this.#lastKey += 1;
    await this.#replace(undefined, record);
    return record;
  }

  async change(current: Values, changes: Values, expected?: Values): Promise<Values> {
    const latest = await this.#latest(current);
    checkExpected(this.#model, latest, expected);
    const record = changedRecord(this.#model, latest, changes);
    await this.#replace(latest, record);
    return record;
  }

  async remove(current: Values): Promise<void> {
    const model = this.#model;
    const latest = await this.#latest(current);
    if (model.parent && !this.#tree) {
      const rows = await this.#transaction.objectStore('records').getAll(rangeOf(model));
      this.#tree = new Map(rows.map((row) => [storedKeyOf(model, row), row]));
    }
    checkChildless(model, latest, this.#tree?.values() ?? []);
    await this.#replace(latest, undefined);
  }

  /** Looks at the version again, since another tab may have written. */
  async #latest(current: Values): Promise<Values> {
    const model = this.#model;
    const key = storedKeyOf(model, current);
    const latest = (await this.find(key)) ?? notFound(model, key);
    checkVersion(model, latest, model.version && current[model.version]);
    return latest;
  }

  async #replace(previous: Values | undefined, next: Values | undefined): Promise<void> {
    const model = this.#model;
    const key = storedKeyOf(model, (next ?? previous)!);
    const records = this.#transaction.objectStore('records');
    if (next) {
      await records.put(next, [model.name, key]);
      this.#tree?.set(key, next);
    } else {
      await records.delete([model.name, key]);
      this.#tree?.delete(key);
    }

    const files = this.#transaction.objectStore('files');
    const [before, after] = [previous, next].map((record) => filesIn(model, record).map(({ url }) => url));
    for (const id of after) if (this.#newFiles.has(id)) await files.put(this.#newFiles.get(id)!, id);
    for (const id of before.filter((each) => !after.includes(each))) {
      await files.delete(id);
      this.lostFiles.push(id);
    }
  }
}

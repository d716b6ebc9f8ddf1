import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { isKey, type Key } from '../../base/keys.js';
import type { Model, StoredFile } from '../../model/model.js';
import { arraySource } from './array-source.js';
import { commit, explainStorageError } from './indexed-db-errors.js';
import { memorySource, sortByKey, type MemoryOptions, type MemoryStore } from './memory-source.js';
import { changedRecord, checkChildless, copyOf, newRecord, refuseTakenKey } from './records.js';
import { scopable } from '../sources/scope.js';
import type { BuiltInRepository } from '../sources/source.js';
import { describeBlob, filesIn, mapFiles, objectUrlOf } from '../sources/stored-files.js';
import { conflict, notFound, withoutPasswords, type Values } from '../sources/writes.js';

export interface IndexedDbSourceOptions<T> extends Pick<MemoryOptions, 'related'> {
  /** Gives the records to start with. It is called only while the model has never been written to in this database. */
  seed?(): readonly Partial<T>[] | Promise<readonly Partial<T>[]>;
}

type Seed = IndexedDbSourceOptions<Values>['seed'];

/** All models share these stores, so a new model needs no upgrade, which another open tab could block. */
interface Schema extends DBSchema {
  records: { key: [model: string, key: Key]; value: Values };
  /** By model. A new revision tells every tab that its copy of the rows is old. */
  counters: { key: string; value: { lastKey: number; revision: string } };
  /** By the id that a stored record has in place of a file's `url`. WebKit's private windows store no blobs. */
  files: { key: string; value: ArrayBuffer };
}

const FORMAT_VERSION = 1;
const STORES = ['records', 'counters', 'files'] as const;

type Write = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

const connections = new Map<string, Promise<IDBPDatabase<Schema>>>();
const newId = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

function connect(name: string): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => {
    connections.delete(name);
  };
  const open = async (): Promise<IDBPDatabase<Schema>> => {
    const db: IDBPDatabase<Schema> = await openDB<Schema>(name, FORMAT_VERSION, {
      upgrade: (created) => STORES.forEach((store) => created.createObjectStore(store)),
      blocking: () => {
        forget();
        db.close();
      },
      terminated: forget,
    });
    if (STORES.every((store) => db.objectStoreNames.contains(store))) return db;
    db.close();
    throw new Error('It holds the data of some other program. Choose another name.');
  };
  const refuse = (cause: unknown): never => {
    forget();
    if (toError(cause).name === 'QuotaExceededError') throw explainStorageError(name, cause);
    throw new CrosshatchError('unavailable', `Cannot open IndexedDB "${name}". ${toError(cause).message}`, { cause });
  };
  if (!connections.has(name)) connections.set(name, open().catch(refuse));
  return connections.get(name)!;
}

class IndexedDbStore implements MemoryStore {
  readonly #database: string;
  readonly #model: Model<unknown>;
  /** The files that have been read, by id. */
  readonly #opened = new Map<string, { url: string; blob: Blob }>();
  #copy?: { revision?: string; rows: Values[] };

  #seed: Seed;
  #seeding?: Promise<void>;

  constructor(database: string, model: Model<unknown>, seed: Seed) {
    this.#database = database;
    this.#model = model;
    this.#seed = seed;
  }

  async rows(): Promise<Values[]> {
    const { name, key } = this.#model;
    const transaction = (await this.#open()).transaction(['records', 'counters']);
    const revision = (await transaction.objectStore('counters').get(name))?.revision;
    if (this.#copy && this.#copy.revision === revision) return this.#copy.rows;
    // An array sorts after every number and string.
    const rows = await transaction.objectStore('records').getAll(IDBKeyRange.bound([name], [name, []]));
    this.#copy = { revision, rows: sortByKey(rows, { model: this.#model, key }) };
    return this.#copy.rows;
  }

  async find(key: Key): Promise<Values | undefined> {
    return (await this.#open()).get('records', [this.#model.name, key]);
  }

  async present(row: Values): Promise<Values> {
    for (const { url: id, type } of filesIn(this.#model, row)) {
      if (this.#opened.has(id)) continue;
      const blob = new Blob([(await (await connect(this.#database)).get('files', id)) ?? ''], { type });
      if (!this.#opened.has(id)) this.#opened.set(id, { url: objectUrlOf(blob), blob });
    }
    return mapFiles(this.#model, row, (file: StoredFile) => ({ ...file, url: this.#opened.get(file.url)?.url }));
  }

  content(url: string): Blob | undefined {
    return this.#opened.get(this.#idOf(url))?.blob;
  }

  insert(given: Values): Promise<Values> {
    const { name, key } = this.#model;
    return this.#write(given, async ({ objectStore }, values, nextKey) => {
      const record = newRecord(this.#model, key, values, nextKey());
      const address: [string, Key] = [name, record[key] as Key];
      if (await objectStore('records').getKey(address)) refuseTakenKey(key, record[key]);
      await objectStore('records').put(record, address);
      return record;
    });
  }

  change(current: Values, given: Values): Promise<Values> {
    return this.#write(given, (transaction, changes) =>
      this.#replace(transaction, current, (latest) => changedRecord(this.#model, latest, changes)),
    );
  }

  async remove(current: Values): Promise<void> {
    if (this.#model.parent) checkChildless(this.#model, current, await this.rows());
    await this.#write({}, (transaction) => this.#replace(transaction, current, () => undefined));
  }

  async #open(): Promise<IDBPDatabase<Schema>> {
    if (this.#seed) {
      this.#seeding ??= this.#fill(this.#seed).finally(() => {
        this.#seeding = undefined;
      });
      await this.#seeding;
    }
    return connect(this.#database);
  }

  /** Writes the first records, all or none. Of two tabs that do so at once, the first wins. */
  async #fill(seed: NonNullable<Seed>): Promise<void> {
    const { name, key } = this.#model;
    if (!(await (await connect(this.#database)).get('counters', name))) {
      // An array source numbers the rows, and refuses a key that is used twice.
      const given = await seed();
      const { items } = await arraySource(copyOf(given) as Values[], this.#model as Model<Values>).fetch({
        offset: 0,
        limit: given.length,
      });
      if (items.some((item) => !isKey(item[key]) || filesIn(this.#model, item).length > 0)) {
        throw new CrosshatchError('invalid', `Each ${name} of a seed needs its "${key}", and can have no files.`);
      }
      const lastKey = items.reduce((last, item) => Math.max(last, Number(item[key]) || 0), 0);
      const transaction = (await connect(this.#database)).transaction(STORES, 'readwrite');
      const write = async (): Promise<void> => {
        if (await transaction.objectStore('counters').get(name)) return;
        const records = transaction.objectStore('records');
        await Promise.all(items.map(async (item) => records.put(item, [name, item[key] as Key])));
        await transaction.objectStore('counters').put({ lastKey, revision: newId() }, name);
      };
      await commit(transaction, write());
    }
    this.#seed = undefined;
  }

  #idOf(url: string): string {
    return [...this.#opened].find(([, opened]) => opened.url === url)?.[0] ?? url;
  }

  /** Looks at the version again, inside the transaction, since another tab may have written. */
  async #replace<Next extends Values | undefined>(
    { objectStore }: Pick<Write, 'objectStore'>,
    current: Values,
    change: (latest: Values) => Next,
  ): Promise<Next> {
    const model = this.#model;
    const address: [string, Key] = [model.name, current[model.key] as Key];
    const latest = (await objectStore('records').get(address)) ?? notFound(model, address[1]);
    if (model.version && latest[model.version] !== current[model.version]) {
      conflict(model, withoutPasswords(model, await this.present(latest)));
    }
    const next = change(latest);
    await (next ? objectStore('records').put(next, address) : objectStore('records').delete(address));
    const kept = filesIn(model, next).map(({ url }) => url);
    for (const { url: id } of filesIn(model, latest).filter(({ url }) => !kept.includes(url))) {
      await objectStore('files').delete(id);
      URL.revokeObjectURL(this.#opened.get(id)?.url ?? '');
      this.#opened.delete(id);
    }
    return next;
  }

  async #write<Result>(
    given: Values,
    action: (transaction: Pick<Write, 'objectStore'>, values: Values, nextKey: () => number) => Promise<Result>,
  ): Promise<Result> {
    const reading: Promise<[ArrayBuffer, string]>[] = [];
    const values = mapFiles(this.#model, given, (file, field) => {
      if (!(file instanceof Blob)) return { ...file, url: this.#idOf(file.url) };
      const id = newId();
      reading.push(file.arrayBuffer().then((bytes) => [bytes, id]));
      return { ...describeBlob(file, field), url: id };
    });
    // A transaction ends as soon as anything else is awaited.
    const files = await Promise.all(reading);
    const transaction = (await this.#open()).transaction(STORES, 'readwrite');
    const objectStore = transaction.objectStore.bind(transaction);
    const run = async (): Promise<Result> => {
      let lastKey = (await objectStore('counters').get(this.#model.name))?.lastKey ?? 0;
      const nextKey = (): number => {
        lastKey += 1;
        return lastKey;
      };
      const result = await action({ objectStore }, values, nextKey);
      for (const [bytes, id] of files) await objectStore('files').put(bytes, id);
      await objectStore('counters').put({ lastKey, revision: newId() }, this.#model.name);
      return result;
    };
    return commit(transaction, run());
  }
}

/** A repository in the browser's IndexedDB. The models that its references point to are in the same `database`, unless `related` says otherwise. */
export function indexedDbSource<T>(
  database: string,
  model: Model<T>,
  { seed, related }: IndexedDbSourceOptions<NoInfer<T>> = {},
): BuiltInRepository<T> {
  if (typeof database !== 'string' || !model?.fields) {
    const given = `${describeValue(database)} and ${describeValue(model)}`;
    throw new CrosshatchError('invalid', `indexedDbSource takes a database's name and a model, not ${given}.`);
  }
  const others = new Map<Model<unknown>, BuiltInRepository<unknown>>();
  const sourceOf = (other: Model<unknown>): BuiltInRepository<unknown> => {
    if (!others.has(other)) others.set(other, indexedDbSource(database, other));
    return others.get(other)!;
  };
  const store = new IndexedDbStore(database, model, seed);
  return scopable(memorySource<T>(store, { model, key: model.key, related, sourceOf }));
}

import { openDB, type IDBPDatabase } from 'idb';
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { isKey, type Key } from '../../base/keys.js';
import type { Model, StoredFile } from '../../model/model.js';
import { arraySource } from './array-source.js';
import { commit, explainStorageError } from './indexed-db-errors.js';
import { memorySource, sortByKey, type MemoryOptions } from './memory-source.js';
import type { MemoryStore } from './store.js';
import { copyOf, highestIn } from './records.js';
import { scopable } from '../sources/scope.js';
import type { BuiltInRepository } from '../sources/source.js';
import { describeBlob, filesIn, mapFiles, objectUrlOf } from '../sources/stored-files.js';
import { withoutPasswords, type Values } from '../sources/writes.js';
import type { Plan } from '../sources/batch-plan.js';
import { IndexedDbWrites, newId, rangeOf, storedKeyOf, STORES, type Schema } from './indexed-db-writes.js';
import { carryOut, withCurrent } from './memory-batch.js';

export interface IndexedDbSourceOptions<T> extends Pick<MemoryOptions, 'related' | 'live'> {
  /** Gives the records to start with. It is called only while the model has never been written to in this database. */
  seed?(): readonly Partial<T>[] | Promise<readonly Partial<T>[]>;
}

type Seed = IndexedDbSourceOptions<Values>['seed'];

type Work<Result> = (writes: IndexedDbWrites, values: Values[]) => Promise<Result>;

const FORMAT_VERSION = 1;

const connections = new Map<string, Promise<IDBPDatabase<Schema>>>();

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

    const rows = await transaction.objectStore('records').getAll(rangeOf(this.#model));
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
    return this.#writeOne([given], (writes, [values]) => writes.insert(values));
  }

  change(current: Values, given: Values, seen: Values = {}): Promise<Values> {
    return this.#writeOne([given, seen], (writes, [changes, expected]) => writes.change(current, changes, expected));
  }

  remove(current: Values): Promise<void> {
    return this.#writeOne([], (writes) => writes.remove(current));
  }

  apply(plan: Plan): Promise<void> {
    const given = plan.steps.flatMap(({ values = {}, expected = {} }) => [values, expected]);
    return this.#write(given, (writes, values) => {
      const steps = plan.steps.map((step, at) => ({ ...step, values: values[2 * at], expected: values[2 * at + 1] }));
      return carryOut(writes, this.#model, { ...plan, steps });
    });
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
      if (items.some((item) => !isKey(this.#model.keyOf(item)) || filesIn(this.#model, item).length > 0)) {
        throw new CrosshatchError('invalid', `Each ${name} of a seed needs its "${key}", and can have no files.`);
      }
      const lastKey = items.reduce((last, item) => Math.max(last, highestIn(this.#model, key, item)), 0);
      const transaction = (await connect(this.#database)).transaction(STORES, 'readwrite');
      const write = async (): Promise<void> => {
        if (await transaction.objectStore('counters').get(name)) return;
        const records = transaction.objectStore('records');
        await Promise.all(items.map(async (item) => records.put(item, [name, storedKeyOf(this.#model, item)])));
        await transaction.objectStore('counters').put({ lastKey, revision: newId() }, name);
      };
      await commit(transaction, write());
    }
    this.#seed = undefined;
  }

  #idOf(url: string): string {
    return [...this.#opened].find(([, opened]) => opened.url === url)?.[0] ?? url;
  }

  /** A conflict shows its record as it is read. */
  async #writeOne<Result>(given: Values[], work: Work<Result>): Promise<Result> {
    try {
      return await this.#write(given, work);
    } catch (error) {
      throw await withCurrent(error, async (row) => withoutPasswords(this.#model, await this.present(row)));
    }
  }

  /** `work` gets the values with an id in place of each file. */
  async #write<Result>(given: Values[], work: Work<Result>): Promise<Result> {
    const reading: Promise<[string, ArrayBuffer]>[] = [];
    const values = given.map((each) =>
      mapFiles(this.#model, each, (file, field) => {
        if (!(file instanceof Blob)) return { ...file, url: this.#idOf(file.url) };
        const id = newId();
        reading.push(file.arrayBuffer().then((bytes) => [id, bytes]));
        return { ...describeBlob(file, field), url: id };
      }),
    );
    // A transaction ends as soon as anything else is awaited.
    const files = new Map(await Promise.all(reading));
    const transaction = (await this.#open()).transaction(STORES, 'readwrite');
    const writes = new IndexedDbWrites(transaction, this.#model, files);
    const result = await commit(
      transaction,
      writes.run(() => work(writes, values)),
    );
    for (const id of writes.lostFiles) {
      URL.revokeObjectURL(this.#opened.get(id)?.url ?? '');
      this.#opened.delete(id);
    }
    return result;
  }
}

/**
 * A repository in the browser's IndexedDB. The models that its references point to are in the same `database`, unless `related` says otherwise.
 *
 * @remarks
 * Models that refer to each other share a database name, which nothing else may use. New models and fields need no
 * upgrade. Queries run in memory. When storage is full, a write fails with `limit`. Format 1 has the stores `records`,
 * `counters` and `files`.
 */
export function indexedDbSource<T>(
  database: string,
  model: Model<T>,
  { seed, related, live }: IndexedDbSourceOptions<NoInfer<T>> = {},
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
  return scopable(memorySource<T>(store, { model, key: model.key, related, live, sourceOf }));
}

import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isKey } from '../../base/keys.js';
import { readKey } from '../../base/paths.js';
import { isRecord } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { memorySource, sortByKey, type MemoryOptions } from './memory-source.js';
import type { MemoryStore } from './store.js';
import { changedRecord, checkChildless, highestIn, newRecord, refuseTakenKey } from './records.js';
import { scopable } from '../sources/scope.js';
import type { BuiltInRepository } from '../sources/source.js';
import { describeBlob, filesIn, mapFiles, objectUrlOf } from '../sources/stored-files.js';
import type { Values } from '../sources/writes.js';
import type { Plan } from '../sources/batch-plan.js';
import { carryOut } from './memory-batch.js';

export interface ArraySourceOptions<T> extends MemoryOptions {
  /** Is given a new array of all the records after each write. */
  onChange?(items: T[]): void;
}

class ArrayStore implements MemoryStore {
  readonly #model?: Model<unknown>;
  readonly #key: string;
  readonly #onChange?: (items: Values[]) => void;
  /** By the key as text. A row without a key is under its position. */
  #records = new Map<string | number, Values>();
  readonly #contents = new Map<string, Blob>();
  /** In a draft: the files that its writes have let go of, which the real store holds. */
  #dropped?: string[];
  #sorted?: Values[];
  #lastKey = 0;

  constructor(
    items: readonly Values[],
    model: Model<unknown> | undefined,
    key: string,
    onChange?: (items: Values[]) => void,
  ) {
    this.#model = model;
    this.#key = key;
    this.#onChange = onChange;
    for (const item of items) this.#noteKey(item);
    items.forEach((item, position) => this.#adopt(item, position));
  }

  rows(): Values[] {
    this.#sorted ??= sortByKey(this.#records.values(), { model: this.#model, key: this.#key });
    return this.#sorted;
  }

  find(key: unknown): Values | undefined {
    return this.#records.get(String(key));
  }

  content(url: string): Blob | undefined {
    return this.#contents.get(url);
  }

  insert(values: Values): Values {
    const record = newRecord(this.#model, this.#key, values, this.#lastKey + 1);
    const key = readKey(record, this.#key);
    if (this.find(key)) refuseTakenKey(this.#key, key);
    this.#noteKey(record);
    return this.#put(record);
  }

  change(current: Values, changes: Values): Values {
    return this.#put(changedRecord(this.#model, current, changes), current);
  }

  remove(current: Values): void {
    checkChildless(this.#model, current, this.#records.values());
    this.#records.delete(String(readKey(current, this.#key)));
    this.#changed(this.#filesLost(current));
  }

  /** Works on a copy, so that nobody reads half of a batch, and a refusal has nothing to undo. */
  async apply(plan: Plan): Promise<void> {
    const draft = new ArrayStore([], this.#model, this.#key);
    draft.#records = new Map(this.#records);
    draft.#lastKey = this.#lastKey;
    draft.#dropped = [];
    try {
      await carryOut(draft, this.#model, plan);
    } catch (error) {
      draft.#release([...draft.#contents.keys()]);
      throw error;
    }
    if (plan.steps.every(({ index }) => plan.results[index].error)) return;
    this.#records = draft.#records;
    this.#lastKey = draft.#lastKey;
    for (const [url, content] of draft.#contents) this.#contents.set(url, content);
    this.#changed(draft.#dropped);
  }

  #noteKey(record: Values): void {
    this.#lastKey = Math.max(this.#lastKey, highestIn(this.#model, this.#key, record));
  }

  /** Keeps the user's object itself, unless it needs a key, a version or an address for a file. */
  #adopt(item: Values, position: number): void {
    const model = this.#model;
    if (model && !isRecord(item)) {
      throw new CrosshatchError('invalid', `Item ${position} is ${describeValue(item)}, not a ${model.name}.`);
    }
    for (const name of model?.keyFields ?? []) {
      if (!model!.fields[name].generated || item[name] != null) continue;
      this.#lastKey += 1;
      item = { ...item, [name]: this.#lastKey };
    }
    if (model?.version && item[model.version] == null) item = { ...item, [model.version]: 1 };
    const key = readKey(item, this.#key);
    if (isKey(key) && this.find(key)) refuseTakenKey(this.#key, key);
    this.#records.set(isKey(key) ? String(key) : position, this.#storeFiles(item));
  }

  #storeFiles(record: Values): Values {
    return mapFiles(this.#model, record, (file, field) => {
      if (!(file instanceof Blob)) return file;
      const url = objectUrlOf(file);
      this.#contents.set(url, file);
      return { ...describeBlob(file, field), url };
    });
  }

  #put(values: Values, previous?: Values): Values {
    const record = this.#storeFiles(values);
    this.#records.set(String(readKey(record, this.#key)), record);
    this.#changed(this.#filesLost(previous, record));
    return record;
  }

  #filesLost(previous?: Values, record?: Values): string[] {
    const kept = filesIn(this.#model, record).map(({ url }) => url);
    return filesIn(this.#model, previous)
      .map(({ url }) => url)
      .filter((url) => !kept.includes(url));
  }

  #release(urls: string[]): void {
    for (const url of urls) {
      if (this.#contents.delete(url)) URL.revokeObjectURL(url);
      else this.#dropped?.push(url);
    }
  }

  #changed(lostFiles: string[]): void {
    this.#release(lostFiles);
    this.#sorted = undefined;
    this.#onChange?.([...this.#records.values()]);
  }
}

/** A repository in memory that starts with `items`. Neither the array nor its objects are ever changed. */
export function arraySource<T>(
  items: readonly NoInfer<Partial<T>>[],
  model: Model<T>,
  options?: ArraySourceOptions<T>,
): BuiltInRepository<T>;
export function arraySource<T>(
  items: readonly T[],
  model?: Model<T>,
  options?: ArraySourceOptions<T>,
): BuiltInRepository<T>;
export function arraySource(
  items: readonly unknown[],
  model?: Model<unknown>,
  options: ArraySourceOptions<unknown> = {},
): BuiltInRepository<unknown> {
  if (!Array.isArray(items)) {
    throw new CrosshatchError('invalid', `arraySource takes an array, not ${describeValue(items)}.`);
  }
  const key = model?.key ?? options.key ?? 'id';
  const store = new ArrayStore(items as Values[], model, key, options.onChange);
  return scopable(memorySource(store, { model, key, related: options.related, live: options.live }));
}

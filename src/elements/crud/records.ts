import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { OnDemand } from '../../base/on-demand.js';
import { readKey } from '../../base/paths.js';
import { recordIn, type SaveTarget } from '../../data/sources/saving.js';
import type { PartialRepository } from '../../data/sources/source.js';
import type { Model } from '../../model/model.js';
import { readRecord, versionOf } from '../../data/sources/stored-records.js';
import { inferModel } from './infer-model.js';
import type { Values } from './options.js';

export const SAMPLE_SIZE = 100;

/** Only a CRUD over an array needs this. It must be here before `update` is given one. */
export const arrays = new OnDemand(() => import('../../data/memory/array-source.js'));

type Repository = PartialRepository<Values>;

/** Rows known only by their position could be neither changed nor deleted. */
function withIds(items: readonly Values[]): readonly Values[] {
  let last = items.reduce((most, item) => Math.max(most, Math.floor(Number(item?.id)) || 0), 0);
  return items.map((item) => (item?.id == null ? { ...item, id: ++last } : item));
}

/** A CRUD's records: its repository, whether it was given one or an array, and their model. */
export class Records {
  /** The array or source that the CRUD was given. */
  given?: unknown;
  source?: Repository;
  /** The model that was given, to the CRUD or to its source. */
  declared?: Model<unknown>;
  /** Over an array: the records as they are now. */
  items?: readonly Values[];

  readonly #sample: () => readonly unknown[];
  /** The properties that were last followed without an error. */
  #followed?: { given: unknown; model: unknown };
  #inferred?: Model<unknown>;
  #store?: Repository;

  constructor(sample: () => readonly unknown[]) {
    this.#sample = sample;
  }

  get model(): Model<unknown> | undefined {
    if (this.declared) return this.declared;
    this.#inferred ??= inferModel(this.items?.slice(0, SAMPLE_SIZE) ?? this.#sample());
    return this.#inferred;
  }

  get keyPath(): string {
    return this.declared?.key ?? 'id';
  }

  keyOf(record: unknown): Key {
    return readKey(record, this.keyPath);
  }

  versionOf(record: Values): number | undefined {
    return versionOf(this.declared, record);
  }

  /** Follows the CRUD's properties. Says whether the records are others altogether, or a newer array of the same. */
  update(given: unknown, model: Model<unknown> | undefined): 'other' | 'newer' | undefined {
    const followed = this.#followed;
    if (followed && followed.given === given && followed.model === model) return undefined;
    this.#followed = undefined;
    const wasSameKind = !!this.items && model === this.declared;
    const previous = this.source;
    this.source = undefined;
    this.items = undefined;
    this.given = given;
    if (Array.isArray(given)) this.#adopt(given as Values[], model, wasSameKind ? previous : undefined);
    else if (given == null || typeof (given as Repository).fetch === 'function') this.source = given as Repository;
    else {
      const cure = 'Give it a repository or an array; functionSource() makes a repository of your own functions.';
      throw new CrosshatchError('invalid', `The source of <x-crud> is ${describeValue(given)}. ${cure}`);
    }
    this.#followed = { given, model };
    this.declared = model ?? this.source?.model;
    if (previous && this.source === previous && this.items) return 'newer';
    this.#inferred = undefined;
    return 'other';
  }

  /** The record as it is stored now. */
  read(key: Key): Promise<Values> {
    return readRecord(this.source!, this.keyPath, key);
  }

  /** Where the changes to a stored record go. */
  targetOf(record: Values): SaveTarget {
    const key = this.keyOf(record);
    return { ...recordIn(this.source!, key, this.declared), read: () => this.read(key) };
  }

  /** The source stays one object from array to array, so that the grid keeps its place and the form its edits. */
  #adopt(items: readonly Values[], model: Model<unknown> | undefined, source: Repository | undefined): void {
    const start = model ? items : withIds(items);
    const onChange = (now: Values[]): void => {
      this.items = now;
    };
    const store = arrays.current!.arraySource<Values>(start, model, { onChange });
    this.#store = store;
    const forward =
      (name: string) =>
      (...args: unknown[]): unknown =>
        (this.#store as unknown as Record<string, (...args: unknown[]) => unknown>)[name](...args);
    const members = Object.entries<unknown>({ ...store }).map(([name, is]) => [
      name,
      typeof is === 'function' ? forward(name) : is,
    ]);
    this.source = source ?? (Object.fromEntries(members) as Repository);
    this.items = start;
  }
}

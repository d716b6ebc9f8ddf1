import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { toKeyOf } from '../../data/query/keys.js';
import type { PartialRepository, Repository, UpdateOptions } from '../../data/sources/source.js';
import { readRecord, versionOf, type Values } from '../../data/sources/stored-records.js';
import type { Model } from '../../model/model.js';

/** Reads and writes the record behind a form route. */
export class RouteRecord {
  readonly #source: PartialRepository<Values>;
  readonly #model: Model<unknown>;
  #isStored = false;

  constructor(source: PartialRepository<Values>, model: Model<unknown>) {
    this.#source = source;
    this.#model = model;
  }

  /** The record that a part of a URL names. */
  async load(text: string): Promise<Values> {
    const key = this.#keyFrom(text);
    if (key === undefined)
      throw new CrosshatchError('not-found', `There is no ${this.#model.name} with the key ${describeValue(text)}.`);
    this.#isStored = true;
    return readRecord(this.#source, this.#model.key, key);
  }

  async save(value: Values, changes: Values, options?: UpdateOptions): Promise<Values> {
    if (!this.#isStored) {
      const record = await this.#ability('create')(changes, options);
      // The form takes no answer after its time limit, so to it the record is still new.
      this.#isStored ||= !options?.signal?.aborted;
      return record;
    }
    if (!Object.keys(changes).length) return value;
    const key = this.#model.keyOf(value);
    return this.#ability('update')(key, changes, versionOf(this.#model, value), options);
  }

  #keyFrom(text: string): Key | undefined {
    try {
      const decoded = decodeURIComponent(text);
      const key = toKeyOf(this.#model, decoded);
      // "007" is not the address of record 7.
      return typeof key !== 'number' || String(key) === decoded ? key : undefined;
    } catch {
      return undefined; // A stray % names no record.
    }
  }

  #ability<Name extends 'create' | 'update'>(name: Name): Repository<Values>[Name] {
    const method = this.#source[name];
    if (!method) throw new CrosshatchError('unsupported', `This source cannot ${name} a ${this.#model.name}.`);
    return method.bind(this.#source) as Repository<Values>[Name];
  }
}

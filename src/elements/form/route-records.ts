import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import type { PartialRepository, Repository } from '../../data/sources/source.js';
import { typeError } from '../../model/built-in-rules.js';
import { joinPath } from '../../model/custom-rules.js';
import type { Model } from '../../model/model.js';
import { isEquivalent } from '../../model/equivalence.js';
import { readRecord, versionOf, type Values } from '../../data/sources/stored-records.js';

const MOST_ROWS = 100;

/** Reads and writes the records behind a form route. */
export class RouteRecords {
  readonly #source: PartialRepository<Values>;
  readonly #model: Model<unknown>;
  /** The rows of a list as the source has them now, so that a save which failed halfway can be taken up again. */
  readonly #stored = new Map<unknown, Values>();

  constructor(source: PartialRepository<Values>, model: Model<unknown>) {
    this.#source = source;
    this.#model = model;
  }

  /** The record that a part of a URL names. */
  async loadOne(text: string): Promise<Values> {
    const key = this.#keyFrom(text);
    if (key !== undefined) return readRecord(this.#source, this.#model.key, key);
    throw new CrosshatchError('not-found', `There is no ${this.#model.name} ${describeValue(text)}.`);
  }

  async loadAll(): Promise<Values[]> {
    const { items } = await this.#source.fetch({ offset: 0, limit: MOST_ROWS + 1 });
    if (items.length > MOST_ROWS)
      throw new CrosshatchError('limit', `A list form holds at most ${MOST_ROWS} records. Use <x-crud> for more.`);
    for (const item of items) this.#stored.set(item[this.#model.key], item);
    return items;
  }

  saveOne(stored: Values | null | undefined, changes: Values): Promise<Values> | Values {
    if (!stored) return this.#ability('create')(changes);
    if (!Object.keys(changes).length) return stored;
    return this.#ability('update')(stored[this.#model.key] as Key, changes, versionOf(this.#model, stored));
  }

  /** Deletes, updates and creates until the source has `rows`. If that fails, `onCreate` is told the key of each row made so far. */
  async saveAll(rows: Values[], onCreate: (index: number, key: unknown) => void): Promise<Values[]> {
    const keys = rows.map((row) => row[this.#model.key]);
    const twice = keys.findIndex((key, index) => !isEmpty(key) && keys.indexOf(key) < index);
    if (twice >= 0)
      throw new CrosshatchError('invalid', 'Two rows have the same key.', {
        fields: { [`${twice}.${this.#model.key}`]: { code: 'unique' } },
      });
    for (const [key, record] of this.#stored) {
      if (keys.includes(key)) continue;
      await this.#ability('delete')(key as Key, versionOf(this.#model, record));
      this.#stored.delete(key);
    }
    const saved: Values[] = [];
    const created = new Map<number, unknown>();
    try {
      for (const row of rows) {
        const stored = this.#stored.get(row[this.#model.key]);
        const record = await this.saveOne(stored, this.#changesOf(row, stored));
        this.#stored.set(record[this.#model.key], record);
        if (!stored) created.set(saved.length, record[this.#model.key]);
        saved.push(record);
      }
      return saved;
    } catch (thrown) {
      created.forEach((key, index) => onCreate(index, key));
      if (!(thrown instanceof CrosshatchError)) throw thrown;
      const fields = Object.entries(thrown.fields ?? {}).map(
        ([path, error]) => [joinPath(saved.length, path), error] as const,
      );
      throw new CrosshatchError(thrown.code, thrown.message, { fields: Object.fromEntries(fields), cause: thrown });
    }
  }

  #changesOf(row: Values, stored?: Values): Values {
    const isChange = ([name, value]: [string, unknown]): boolean =>
      name in this.#model.fields &&
      !this.#model.fields[name].readOnly &&
      !(stored && isEquivalent(value, readPath(stored, name), this.#model.fields[name]));
    return Object.fromEntries(Object.entries(row).filter(isChange));
  }

  #keyFrom(text: string): Key | undefined {
    const field = this.#model.fields[this.#model.key];
    try {
      const decoded = decodeURIComponent(text);
      const readings = String(Number(decoded)) === decoded ? [decoded, Number(decoded)] : [decoded];
      return readings.find((key) => !typeError(field, key));
    } catch {
      return undefined; // A stray % names no record.
    }
  }

  #ability<Name extends 'create' | 'update' | 'delete'>(name: Name): Repository<Values>[Name] {
    const method = this.#source[name];
    if (!method) throw new CrosshatchError('unsupported', `This source cannot ${name} a ${this.#model.name}.`);
    return method.bind(this.#source) as Repository<Values>[Name];
  }
}

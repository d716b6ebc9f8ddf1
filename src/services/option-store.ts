import { createQueue } from '../base/queue.js';
import { createRecord, deleteRecord, fetchAll, updateRecord } from '../data/sources/small-sets.js';
import type { Repository } from '../data/sources/source.js';
import { defineModel } from '../model/define-model.js';

/** The records in which options are stored, one for each option that a user has set. */
export const optionModel = /* @__PURE__ */ defineModel({
  name: 'option',
  fields: {
    user: { type: 'text', required: true },
    name: { type: 'text', required: true },
    value: { type: 'text', required: true },
  },
});

export interface OptionRecord {
  user: string;
  name: string;
  /** `{ "version": 1, "value": … }`, as JSON. */
  value: string;
}

function decode(json: string): unknown {
  try {
    const { version, value } = JSON.parse(json) as { version: unknown; value: unknown };
    return version === 1 ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Reads and writes the options of one user. */
export class OptionStore {
  readonly #repository: Repository<OptionRecord>;
  readonly #user: string;
  readonly #prefix: string;
  readonly #unsaved = new Map<string, unknown>();
  readonly #inTurn = createQueue();

  /** `group` keeps apart the options of several services in one repository. */
  constructor(repository: Repository<OptionRecord>, user: string, group: string) {
    this.#repository = repository;
    this.#user = user;
    this.#prefix = `${group}.`;
  }

  /** The stored values by name. One that cannot be read is `undefined`. */
  async read(): Promise<Map<string, unknown>> {
    return new Map(Array.from(await this.#records(), ([name, record]) => [name, decode(record.value)]));
  }

  /** Stores values, and deletes those that are `undefined`. What fails to be written goes with the next write. */
  write(values: Iterable<[string, unknown]> = []): Promise<void> {
    for (const [name, value] of values) this.#unsaved.set(name, value);
    // Values that change while a write is under way are written once, when it is done.
    return this.#inTurn(async () => {
      if (!this.#unsaved.size) return;
      // Another tab may have made or changed a record since it was last read.
      const records = await this.#records();
      for (const [name, value] of [...this.#unsaved]) {
        await this.#writeOne(name, value, records.get(name));
        if (this.#unsaved.get(name) === value) this.#unsaved.delete(name);
      }
    });
  }

  async #writeOne(option: string, given: unknown, record?: OptionRecord): Promise<unknown> {
    if (given === undefined) return record && deleteRecord(this.#repository, record);
    const value = JSON.stringify({ version: 1, value: given });
    if (record) return updateRecord(this.#repository, record, { value });
    const [user, name] = [this.#user, this.#prefix + option];
    return createRecord(this.#repository, { user, name, value }, JSON.stringify([user, name]));
  }

  async #records(): Promise<Map<string, OptionRecord>> {
    const records = await fetchAll(this.#repository, { path: 'user', op: 'eq', value: this.#user });
    const own = records.filter(({ name }) => name.startsWith(this.#prefix));
    return new Map(own.map((record) => [record.name.slice(this.#prefix.length), record]));
  }
}

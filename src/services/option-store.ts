import { CrosshatchError } from '../base/errors.js';
import { createRecord, deleteRecord, fetchAll, updateRecord } from '../data/sources/small-sets.js';
import type { Repository } from '../data/sources/source.js';
import { defineModel } from '../model/define-model.js';
import { withTabLock } from './tab-lock.js';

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

/** Makes an option's next value from the stored one. `undefined` is no value. */
export type OptionEdit = (stored: unknown) => unknown;

const MOST_TRIES = 5;

/** Whether someone else changed, deleted or made the record between our reading and our writing. */
function isOvertaken(error: unknown): boolean {
  if (!(error instanceof CrosshatchError)) return false;
  const isKeyTaken = Object.values(error.fields ?? {}).some(({ code }) => code === 'unique');
  return error.code === 'conflict' || error.code === 'not-found' || isKeyTaken;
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
  readonly #unsaved = new Map<string, OptionEdit[]>();

  /** `group` keeps apart the options of several services in one repository. */
  constructor(repository: Repository<OptionRecord>, user: string, group: string) {
    this.#repository = repository;
    this.#user = user;
    this.#prefix = `${group}.`;
  }

  /** The stored values by name. One that cannot be read is `undefined`. */
  async read(): Promise<Map<string, unknown>> {
    const records = await this.#records();
    return new Map(records.map((record) => [record.name.slice(this.#prefix.length), decode(record.value)]));
  }

  /** Makes edits in the values as they are stored now. What fails to be written goes with the next write. */
  async write(edits: Iterable<[string, OptionEdit]> = []): Promise<void> {
    for (const [name, edit] of edits) this.#unsaved.set(name, [...(this.#unsaved.get(name) ?? []), edit]);
    if (!this.#unsaved.size) return;
    // Edits that come while a write is under way are written together, when it is done.
    await withTabLock(`crosshatch ${this.#prefix}${this.#user}`, async () => {
      for (let tries = 1; ; tries++) {
        try {
          return await this.#writeUnsaved();
        } catch (error) {
          if (tries === MOST_TRIES || !isOvertaken(error)) throw error;
        }
      }
    });
  }

  async #writeUnsaved(): Promise<void> {
    if (!this.#unsaved.size) return;
    const records = await this.#records();
    for (const [option, edits] of [...this.#unsaved]) {
      const name = this.#prefix + option;
      await this.#writeOne(
        name,
        edits,
        records.filter((record) => record.name === name),
      );
      const later = this.#unsaved.get(option)!.slice(edits.length);
      if (later.length) this.#unsaved.set(option, later);
      else this.#unsaved.delete(option);
    }
  }

  /** Two devices may each have made a record for an option. The last one counts. */
  async #writeOne(name: string, edits: OptionEdit[], records: OptionRecord[]): Promise<void> {
    const record = records.at(-1);
    const edited = edits.reduce((value, edit) => edit(value), record && decode(record.value));
    if (edited === undefined) {
      for (const each of records) await deleteRecord(this.#repository, each);
      return;
    }
    const user = this.#user;
    const value = JSON.stringify({ version: 1, value: edited });
    if (record) await updateRecord(this.#repository, record, { value });
    else await createRecord(this.#repository, { user, name, value }, JSON.stringify([user, name]));
  }

  async #records(): Promise<OptionRecord[]> {
    const records = await fetchAll(this.#repository, { path: 'user', op: 'eq', value: this.#user });
    return records.filter(({ name }) => name.startsWith(this.#prefix));
  }
}

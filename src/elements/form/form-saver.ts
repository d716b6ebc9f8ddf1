import { readKey } from '../../base/paths.js';
import { isRecord } from '../../base/values.js';
import { answerWithin } from '../../data/sources/answer-limit.js';
import { isRetrySafe } from '../../data/sources/outcomes.js';
import { RecordSaver } from '../../data/sources/record-saver.js';
import { markUntouched } from '../../data/sources/untouched.js';
import type { Conflict, Saved, SaveTarget } from '../../data/sources/saving.js';
import {
  type PartialRepository,
  type Source,
  type UpdateOptions,
  type WriteOptions,
} from '../../data/sources/source.js';
import { readRecord, type Values } from '../../data/sources/stored-records.js';
import { announceRecords } from '../../data/sources/title-news.js';
import type { Model } from '../../model/model.js';
import type { FormState } from './form-state.js';

/** What saving needs from its form. */
export interface SaverHost {
  readonly model?: Model<unknown>;
  readonly source?: Source<unknown>;
  readonly saveTimeout: number;
  save?: (value: never, changes: never, options?: UpdateOptions<never>) => unknown;
}

/** Calls a form's `save` until one draft is stored. */
export class FormSaver {
  readonly #host: SaverHost;
  readonly #state: FormState;
  readonly #saver: RecordSaver;

  constructor(host: SaverHost, state: FormState) {
    this.#host = host;
    this.#state = state;
    this.#saver = new RecordSaver(() => host.saveTimeout);
  }

  /** Whether `save` takes the request key, and has a source that honours it. */
  get isRetrySafe(): boolean {
    const { source, save } = this.#host;
    return !!source && !!save && save.length > 2 && isRetrySafe(source, this.#state.isNew ? 'create' : 'update');
  }

  /** The form's changes, and those that take back a save which got no answer. */
  get changes(): unknown {
    const { draft, changes } = this.#state;
    return Array.isArray(draft)
      ? changes
      : this.#saver.withUnsure(changes as Values, draft as Values, this.#host.model);
  }

  /** Whether a save without an answer may have changed a stored record, and `readStored` can find out. */
  get isWorthReading(): boolean {
    const state = this.#state;
    return this.#saver.isUnsure && !!this.#host.source && !state.isNew && !Array.isArray(state.draft);
  }

  readStored(): Promise<Values> {
    const { source, model, saveTimeout } = this.#host;
    const keyPath = model?.key ?? 'id';
    const key = readKey(this.#state.value, keyPath);
    return answerWithin(saveTimeout, () => readRecord(source as PartialRepository<Values>, keyPath, key));
  }

  async save(value: Values, changes: Values): Promise<Saved | Conflict> {
    const outcome = await this.#write(value, changes);
    const { source } = this.#host;
    // Other elements may show these records by their titles.
    if (source && outcome.status === 'saved')
      announceRecords(source, [outcome.record ?? value].flat().filter(isRecord));
    return outcome;
  }

  async #write(value: Values, changes: Values): Promise<Saved | Conflict> {
    const { model } = this.#host;
    if (Array.isArray(value)) {
      const record = await this.#saver.send(changes, (options) => this.#call(value, changes, options));
      return { status: 'saved', record, merged: false };
    }
    if (this.#state.isNew && this.#saver.isUnsure && !this.isRetrySafe) await this.#askAboutKeys();
    const original = (this.#state.value ?? {}) as Values;
    const target: SaveTarget = {
      write: (some, base, options) => this.#call(base === original ? value : { ...base, ...some }, some, options),
    };
    if (!this.#state.isNew || !this.isRetrySafe) return this.#saver.update(target, { original, changes, model });
    const create = (values: Values, options: WriteOptions): unknown =>
      this.#call({ ...value, ...values }, values, options);
    return this.#saver.create({ model, create, isRetrySafe: () => true, stored: () => target }, changes);
  }

  /** A REST source learns from any answer whether its server knows keys, and a new record's form may have had none. */
  async #askAboutKeys(): Promise<void> {
    const { source, save, saveTimeout } = this.#host;
    if (!source || save!.length <= 2) return;
    await answerWithin(saveTimeout, (signal) => source.fetch({ offset: 0, limit: 1 }, { signal })).catch(() => {});
  }

  #call(value: unknown, changes: unknown, options?: UpdateOptions): unknown {
    if (this.#state.isNew)
      for (const values of [value, changes].filter(isRecord)) markUntouched(this.#host.model, values);
    return this.#host.save!(value as never, changes as never, options as never);
  }
}

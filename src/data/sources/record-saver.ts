import { CrosshatchError, toError } from '../../base/errors.js';
import { isEmpty, isSame } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { answerWithin, timeFor } from './answer-limit.js';
import { expecting } from './expected.js';
import { isUnknownOutcome, newRequestKey } from './outcomes.js';
import { saveEdit, type Conflict, type Edit, type Saved, type SaveTarget } from './saving.js';
import type { WriteOptions } from './source.js';
import type { Values } from './stored-records.js';

/** Where a new record goes. */
export interface CreateTarget {
  model?: Model<unknown>;
  create(values: Values, options: WriteOptions): unknown;
  /** Whether `create` stores a record once, however often it is sent with one request key. */
  isRetrySafe(): boolean;
  /** Where changes to the record go once it is stored, if it can be changed. */
  stored(record: Values): SaveTarget | undefined;
}

interface Attempt {
  requestKey: string;
  values: Values;
  /** The record that the values were to change. */
  base: Values;
}

/** An application stops a save with an `AbortError`, to say that nothing happened. */
export const mayBeStored = (error: unknown): boolean => isUnknownOutcome(error) && toError(error).name !== 'AbortError';

/** Saves one record, and remembers the attempts that got no answer, so that trying again neither doubles nor loses. */
export class RecordSaver {
  readonly #timeout: () => number;
  #unanswered: Attempt[] = [];
  /** A new record that turned out to be stored, with values that the user has changed since. */
  #created?: { record: Values; values: Values };

  constructor(timeout: () => number) {
    this.#timeout = timeout;
  }

  /** Whether the source may hold something that the user has not been shown. */
  get isUnsure(): boolean {
    return this.#unanswered.length > 0 || !!this.#created;
  }

  /** Adds the fields that an unanswered attempt may have changed, even if the draft has their old values again. */
  withUnsure(changes: Values, draft: Values, model?: Model<unknown>): Values {
    const isKept = (name: string): boolean =>
      draft[name] === undefined || (model?.fields[name]?.type === 'password' && isEmpty(draft[name]));
    const names = this.#unanswered.flatMap(({ values }) => Object.keys(values)).filter((name) => !isKept(name));
    return { ...Object.fromEntries(names.map((name) => [name, draft[name]])), ...changes };
  }

  async update(target: SaveTarget, edit: Edit, { merge = false } = {}): Promise<Saved | Conflict> {
    const keyed: SaveTarget = {
      write: (changes, base) => {
        const guard = expecting(edit.model, changes, base);
        return this.send(changes, (options) => target.write(changes, base, { ...options, ...guard }), base);
      },
      read: target.read && (() => answerWithin(this.#timeout(), () => target.read!())),
    };
    const unanswered = this.#unanswered.map(({ values }) => values);
    const outcome = await saveEdit(keyed, { ...edit, unanswered }, { merge });
    if (outcome.status === 'saved') this.#forget();
    return outcome;
  }

  async create(target: CreateTarget, values: Values): Promise<Saved | Conflict> {
    if (!this.#created) await this.#settleEarlier(target, values);
    if (this.#created) return this.#amend(target, values, this.#created);
    const record = await this.send(values, (options) => target.create(values, options));
    this.#forget();
    return { status: 'saved', record, merged: false };
  }

  /** Makes one request in time. It has the key of the last one, if that was the same and got no answer. */
  async send(values: Values, write: (options: WriteOptions) => unknown, base: Values = {}): Promise<unknown> {
    const last = this.#unanswered.at(-1);
    const isRepeat = last && isSame(last.values, values) && isSame(last.base, base);
    const attempt = isRepeat ? last : { requestKey: newRequestKey(), values, base };
    const { requestKey } = attempt;
    try {
      return await answerWithin(timeFor(values, this.#timeout()), (signal) => write({ requestKey, signal }));
    } catch (error) {
      if (!isRepeat && mayBeStored(error)) this.#unanswered.push(attempt);
      throw error;
    }
  }

  /** A key belongs to the values that it was first sent with, so only those can find out whether the record exists. */
  async #settleEarlier(target: CreateTarget, values: Values): Promise<void> {
    const earlier = this.#unanswered.at(-1)?.values;
    if (!earlier || isSame(earlier, values) || !target.isRetrySafe()) return;
    try {
      const record = (await this.send(earlier, (options) => target.create(earlier, options))) as Values;
      this.#created = { record, values: earlier };
    } catch (error) {
      const wasNeverStored = error instanceof CrosshatchError && ['invalid', 'conflict'].includes(error.code);
      if (!wasNeverStored) throw error;
    }
    this.#unanswered = [];
  }

  async #amend(
    target: CreateTarget,
    values: Values,
    created: { record: Values; values: Values },
  ): Promise<Saved | Conflict> {
    const { model } = target;
    const { record } = created;
    const changed = Object.entries(values).filter(([name, value]) => !isSame(value, created.values[name]));
    const changes = this.withUnsure(Object.fromEntries(changed), values, model);
    if (Object.keys(changes).length === 0) {
      this.#forget();
      return { status: 'saved', record, merged: false };
    }
    const stored = record && target.stored(record);
    if (!stored) {
      throw new CrosshatchError('unsupported', 'The record was stored with its earlier values, and cannot be changed.');
    }
    const outcome = await this.update(stored, { original: record, changes, model }, { merge: true });
    if (outcome.status === 'conflict') this.#created = { record: outcome.current, values: outcome.current };
    return outcome;
  }

  #forget(): void {
    this.#unanswered = [];
    this.#created = undefined;
  }
}

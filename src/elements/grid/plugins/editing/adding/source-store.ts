import { toError, type CrosshatchError } from '../../../../../base/errors.js';
import { isKey, type Key } from '../../../../../base/keys.js';
import { isRecord, isSame } from '../../../../../base/values.js';
import { SAVE_TIMEOUT_MS } from '../../../../../data/sources/answer-limit.js';
import { BulkWriter, type BulkTarget } from '../../../../../data/sources/bulk-writer.js';
import { isRetrySafe } from '../../../../../data/sources/outcomes.js';
import { mayBeStored, RecordSaver, type CreateTarget } from '../../../../../data/sources/record-saver.js';
import { rightsOf } from '../../../../../data/sources/rights.js';
import { recordIn } from '../../../../../data/sources/saving.js';
import type { BatchOperation, PartialRepository } from '../../../../../data/sources/source.js';
import { readRecords, versionOf, type Values } from '../../../../../data/sources/stored-records.js';
import { withoutComputed } from '../../../../../model/computed.js';
import type { BuiltInContext } from '../../../contract/context.js';
import type { RowEdit } from '../../../shared/edits/row-edit.js';
import { doubtOf, failureOf, reasonOfRow } from './failure.js';
import { messages } from './messages.js';
import { isWritable, refuseRow } from './new-record.js';
import { isAsAdded, type RowStore } from './row-store.js';

const givenIn = ({ values }: RowEdit): unknown[] => [...values].map(([{ column }, value]) => [column.path, value]);

/** Creates rows in a repository, each once however often its answer is lost. */
export class SourceStore implements RowStore {
  readonly #grid: BuiltInContext;
  readonly #source: PartialRepository<Values>;
  readonly #creating = new BulkWriter();
  readonly #deleting = new BulkWriter();
  /** A default may be the time of day, so rows that are pasted again are sent as they were the first time. */
  #unanswered?: { given: unknown[]; operations: BatchOperation[] };

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#source = grid.records.source as PartialRepository<Values>;
  }

  get #target(): BulkTarget {
    const { records, element } = this.#grid;
    const source = this.#source;
    const timeout = element.saveTimeout ?? SAVE_TIMEOUT_MS;
    return { source, model: source.model ?? records.model, keyPath: records.keyPath, timeout };
  }

  /** Saves a row that was typed. Its `saver` knows of the earlier attempts. */
  async addTyped(edit: RowEdit, saver: RecordSaver): Promise<void> {
    const { source, model } = this.#target;
    const target: CreateTarget = {
      model,
      create: (values, options) => source.create!(values, options),
      isRetrySafe: () => isRetrySafe(source, 'create'),
      stored: (record) => source.update && recordIn(source, this.#grid.records.keyOf(record, NaN), model),
    };
    try {
      const outcome = await saver.create(target, this.#valuesOf(edit));
      if (outcome.status === 'saved') this.#accept(edit, outcome.record);
      else this.#refuse(edit, outcome.error);
    } catch (error) {
      if (mayBeStored(error)) this.#doubt(edit, error, 'create');
      else this.#refuse(edit, error);
    }
    this.#showAdded([edit]);
  }

  async add(edits: RowEdit[]): Promise<void> {
    const given = edits.map(givenIn);
    const isRepeat = isSame(given, this.#unanswered?.given);
    const operations = isRepeat
      ? this.#unanswered!.operations
      : edits.map((edit): BatchOperation => ({ op: 'create', values: this.#valuesOf(edit) }));
    const results = await this.#creating.write(this.#target, operations);
    this.#unanswered = results.some(({ status }) => status === 'unknown') ? { given, operations } : undefined;
    results.forEach((result, at) => {
      if (result.status === 'stored') this.#accept(edits[at], result.record);
      else if (result.status === 'unknown') this.#doubt(edits[at], result.error, 'create');
      else this.#refuse(edits[at], result.error);
    });
    this.#showAdded(edits);
  }

  async remove(edits: RowEdit[]): Promise<void> {
    const target = this.#target;
    const doomed = await this.#removableAmong(edits);
    const deletion = ({ key, item }: RowEdit): BatchOperation => {
      return { op: 'delete', key, version: versionOf(target.model, item as Values) };
    };
    const results = await this.#deleting.write(target, doomed.map(deletion));
    results.forEach(({ status, error }, at) => {
      if (status === 'unknown') this.#doubt(doomed[at], error, 'delete');
      else if (status === 'refused') this.#refuse(doomed[at], error);
    });
    const remove = new Set(edits.filter(({ values }) => values.size > 0).map(({ key }) => key));
    this.#show(edits, { remove });
  }

  /** Refuses the rows that must stay, and gives the others their stored versions. One that has gone needs no delete. */
  async #removableAmong(edits: RowEdit[]): Promise<RowEdit[]> {
    const grid = this.#grid;
    const target = this.#target;
    const rights = rightsOf(target.source);
    const keys = edits.map(({ key }) => key);
    try {
      const [stored] = await Promise.all([readRecords(target, keys), rights.askAbout(keys)]);
      return edits.filter((edit) => {
        const current = stored.get(edit.key);
        if (!current) return false;
        const mayDelete = target.source.delete && rights.mayWrite('delete', edit.key);
        if (!mayDelete) refuseRow(grid, edit, {}, reasonOfRow(grid, messages.mayNotDelete));
        else if (isAsAdded(target.model, edit.item, current)) edit.item = current;
        else refuseRow(grid, edit, {}, reasonOfRow(grid, messages.changed));
        return edit.values.size > 0;
      });
    } catch (error) {
      for (const edit of edits) this.#refuse(edit, error);
      return [];
    }
  }

  /** An empty field that the user left alone is not sent, so that the database can give it its own default. */
  #valuesOf({ item, values }: RowEdit): Values {
    const given = new Set([...values.keys()].map(({ column }) => column.path.split('.')[0]));
    const entries = Object.entries(withoutComputed(this.#target.model, item) as Values);
    const isSent = ([name, value]: [string, unknown]): boolean =>
      (value != null || given.has(name)) && isWritable(this.#grid, name);
    return Object.fromEntries(entries.filter(isSent));
  }

  #accept(edit: RowEdit, record: unknown): void {
    if (isRecord(record)) edit.item = record;
    const key = this.#grid.records.keyOf(edit.item, NaN);
    if (isKey(key)) edit.key = key;
  }

  #refuse(edit: RowEdit, error: unknown): void {
    const { fields = {} } = toError(error) as Partial<CrosshatchError>;
    refuseRow(this.#grid, edit, fields, failureOf(this.#grid, error));
  }

  #doubt(edit: RowEdit, error: unknown, op: BatchOperation['op']): void {
    refuseRow(this.#grid, edit, {}, doubtOf(this.#grid, error, isRetrySafe(this.#source, op)));
  }

  #showAdded(edits: RowEdit[]): void {
    const added = edits.filter(({ values }) => values.size > 0);
    this.#show(edits, { add: new Map(added.map(({ key, item }) => [key, item])) });
  }

  #show(edits: RowEdit[], changes: { add?: Map<Key, unknown>; remove?: Set<Key> }): void {
    const { records } = this.#grid;
    if (records.source !== this.#source) return;
    if (changes.add?.size || changes.remove?.size) records.apply({ update: new Map(), ...changes });
    // The rows tell what became of a write without an answer.
    const isUnsure = edits.some(({ refusals }) => [...refusals.values()].some((reason) => reason.isUnsure));
    if (isUnsure) records.refresh();
  }
}

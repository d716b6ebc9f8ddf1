import type { CrosshatchError } from '../../../../base/errors.js';
import type { Key } from '../../../../base/keys.js';
import { isRecord } from '../../../../base/values.js';
import { SAVE_TIMEOUT_MS } from '../../../../data/sources/answer-limit.js';
import { BulkWriter, type BulkTarget } from '../../../../data/sources/bulk-writer.js';
import { expecting } from '../../../../data/sources/expected.js';
import { isRetrySafe } from '../../../../data/sources/outcomes.js';
import { mayBeStored, RecordSaver } from '../../../../data/sources/record-saver.js';
import { recordIn } from '../../../../data/sources/saving.js';
import type { BatchOperation, PartialRepository } from '../../../../data/sources/source.js';
import { readRecords, versionOf, type Values } from '../../../../data/sources/stored-records.js';
import { withoutComputed } from '../../../../model/computed.js';
import type { Model } from '../../../../model/model.js';
import type { BuiltInContext } from '../../contract/context.js';
import { withValues, type RowEdit } from '../../shared/edits/row-edit.js';
import { refuseAsUnsure, refuseForFailure } from './checks.js';

/** A nested object is replaced whole. */
function changesOf({ item, values }: RowEdit, model?: Model<unknown>): Values {
  const wanted = withoutComputed(model, withValues(item, values)) as Values;
  const names = [...values.keys()].map(({ column: { path } }) => (path in wanted ? path : path.split('.')[0]));
  return Object.fromEntries(names.map((name) => [name, wanted[name]]));
}

/** Sends edits to a repository. Each method returns the edits whose `item` is now the repository's word. */
export class SourceWrites {
  /** The rows of the last write that the repository would refuse again. The others can be tried once more. */
  readonly hopeless = new Set<Key>();
  /** The rows that may hold something else than the grid shows, since a write got no answer. */
  readonly unsure = new Map<Key, RecordSaver | undefined>();
  readonly #grid: BuiltInContext;
  readonly #source: PartialRepository<Values>;
  readonly #bulk = new BulkWriter();

  constructor(grid: BuiltInContext, source: PartialRepository<unknown>) {
    this.#grid = grid;
    this.#source = source as PartialRepository<Values>;
  }

  get #target(): BulkTarget {
    const { records, element } = this.#grid;
    const source = this.#source;
    const timeout = element.saveTimeout ?? SAVE_TIMEOUT_MS;
    return { source, model: source.model ?? records.model, keyPath: records.keyPath, timeout };
  }

  /** Saves what was typed in one row. */
  async saveOne(edit: RowEdit): Promise<RowEdit[]> {
    const { key } = edit;
    const { source, model } = this.#target;
    const saver = this.unsure.get(key) ?? new RecordSaver(() => this.#target.timeout);
    try {
      const typed = { original: edit.item as Values, changes: changesOf(edit, model), model };
      const outcome = await saver.update(recordIn(source, key, model), typed);
      this.unsure.delete(key);
      if (outcome.status === 'saved') edit.item = outcome.record ?? withValues(edit.item, edit.values);
      else this.#refuse(edit, outcome.error);
      return [edit];
    } catch (error) {
      if (mayBeStored(error)) this.#doubt(edit, error, saver);
      else this.#refuse(edit, error);
      return [];
    }
  }

  async saveAll(edits: RowEdit[]): Promise<RowEdit[]> {
    const target = this.#target;
    const operationFor = (edit: RowEdit): BatchOperation => {
      const version = versionOf(target.model, edit.item as Values);
      const changes = changesOf(edit, target.model);
      return { op: 'update', key: edit.key, changes, version, ...expecting(target.model, changes, edit.item) };
    };
    this.hopeless.clear();
    const results = await this.#bulk.write(target, edits.map(operationFor));
    return edits.filter((edit, at) => {
      const result = results[at];
      const { item } = edit;
      if (result.status === 'stored') edit.item = result.record ?? withValues(item, edit.values);
      else if (result.status === 'unknown') this.#doubt(edit, result.error);
      else this.#refuse(edit, result.error);
      return edit.item !== item;
    });
  }

  /** Reads rows whose changes by others a write would not notice, for want of a version. */
  async readUnversioned(keys: Key[]): Promise<Map<Key, Values>> {
    const target = this.#target;
    return target.model?.version ? new Map() : readRecords(target, keys);
  }

  /** Reads the unsure rows, which then no longer are. */
  async readUnsure(): Promise<Map<Key, Values>> {
    const records = await readRecords(this.#target, [...this.unsure.keys()]);
    this.unsure.clear();
    return records;
  }

  #doubt(edit: RowEdit, error: unknown, saver?: RecordSaver): void {
    this.unsure.set(edit.key, saver);
    refuseAsUnsure(this.#grid, edit, error, isRetrySafe(this.#source, 'update'));
  }

  #refuse(edit: RowEdit, error: unknown): void {
    const { code = '', current } = (error ?? {}) as Partial<CrosshatchError>;
    refuseForFailure(this.#grid, edit, error);
    if (code === 'conflict' && isRecord(current)) edit.item = current;
    if (['invalid', 'not-found', 'forbidden'].includes(code)) this.hopeless.add(edit.key);
  }
}

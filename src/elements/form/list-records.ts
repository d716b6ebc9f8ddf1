import { CrosshatchError, type FieldErrors } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty, isRecord } from '../../base/values.js';
import { BulkWriter, type BulkTarget } from '../../data/sources/bulk-writer.js';
import { expecting } from '../../data/sources/expected.js';
import { isRetrySafe } from '../../data/sources/outcomes.js';
import { readAll } from '../../data/sources/read-all.js';
import { rightsOf } from '../../data/sources/rights.js';
import { holdsValues } from '../../data/sources/saving.js';
import type { BatchOperation } from '../../data/sources/source.js';
import { readRecords, versionOf, type Values } from '../../data/sources/stored-records.js';
import { announceRecords } from '../../data/sources/title-news.js';
import type { WriteResult } from '../../data/sources/write-all.js';
import { withoutComputed } from '../../model/computed.js';
import { joinPath } from '../../model/custom-rules.js';
import { isEquivalent } from '../../model/equivalence.js';
import type { Model } from '../../model/model.js';

/** The form holds every record, and checks them all each time a field is left. */
const MOST_ROWS = 5000;

/** A write, and the position of the row that it is for. A delete has none. */
interface Step {
  operation: BatchOperation;
  index?: number;
}

/** Reads and writes the records behind a list route. */
export class ListRecords {
  readonly #target: BulkTarget;
  readonly #model: Model<unknown>;
  readonly #writer = new BulkWriter();
  /** The rows as the source has them now, so that a save which failed halfway can be taken up again. */
  readonly #stored = new Map<unknown, Values>();
  /** The last writes, if it is not known what became of some. */
  #unanswered?: BatchOperation[];
  /** Records that were made without the form hearing of it. */
  #unclaimed: Values[] = [];

  constructor(target: BulkTarget & { model: Model<unknown> }) {
    this.#target = target;
    this.#model = target.model;
  }

  async read(): Promise<Values[]> {
    const items: Values[] = [];
    for await (const page of readAll(this.#target.source, {})) {
      items.push(...page.slice(0, MOST_ROWS + 1));
      if (items.length > MOST_ROWS)
        throw new CrosshatchError('limit', `A list form holds at most ${MOST_ROWS} records. Use <x-crud> for more.`);
    }
    return items;
  }

  /** Takes `rows` as what the source has, and returns them. A save deletes those of them that its draft lacks. */
  startFrom(rows: Values[]): Values[] {
    this.#stored.clear();
    for (const row of rows) this.#stored.set(this.#keyOf(row), row);
    return rows;
  }

  /** Deletes, updates and creates until the source has `draft`. If that fails, `onCreate` is told of each row made so far. */
  async save(draft: Values[], onCreate: (index: number, record: Values) => void): Promise<Values[]> {
    this.#checkKeys(draft);
    await this.#settleEarlier();
    const rows = draft.map((row) => this.#claim(row));
    const steps = this.#stepsTo(rows);
    const results = await this.#write(steps.map(({ operation }) => operation));
    steps.forEach(({ index }, at) => {
      const result = results[at];
      if (index !== undefined && result.status === 'stored') rows[index] = result.record ?? rows[index];
    });
    this.#unclaimed = [];
    if (results.every(({ status }) => status === 'stored'))
      return rows.map((row) => this.#stored.get(this.#keyOf(row)) ?? row);
    rows.forEach((row, index) => {
      if (this.#keyOf(row) !== this.#keyOf(draft[index])) onCreate(index, row);
    });
    throw this.#failure(steps, results);
  }

  #keyOf(row: Values): Key {
    return this.#model.keyOf(row);
  }

  #checkKeys(rows: Values[]): void {
    const keys = rows.map((row) => this.#keyOf(row));
    const twice = keys.findIndex((key, index) => !isEmpty(key) && keys.indexOf(key) < index);
    if (twice < 0) return;
    const fields = Object.fromEntries(this.#model.keyFields.map((name) => [`${twice}.${name}`, { code: 'unique' }]));
    throw new CrosshatchError('invalid', 'Two rows have the same key.', { fields });
  }

  /** Finds out what the writes without an answer did: by sending them again where that is safe, or else by reading. */
  async #settleEarlier(): Promise<void> {
    const operations = this.#unanswered;
    if (!operations) return;
    if (operations.every(({ op }) => isRetrySafe(this.#target.source, op))) {
      const known = new Set(this.#stored.keys());
      const results = await this.#write(operations);
      for (const [key, record] of this.#stored) if (!known.has(key)) this.#unclaimed.push(record);
      const unknown = results.find(({ status }) => status === 'unknown');
      if (unknown) throw unknown.error!;
      return;
    }
    const changed = operations.filter((operation) => operation.op === 'update');
    const records = await readRecords(
      this.#target,
      changed.map(({ key }) => key),
    );
    // Only what these writes may have changed is taken over, so that someone else's change is still a conflict.
    for (const { key, changes } of changed) {
      const current = records.get(key);
      if (current && holdsValues(current, changes, this.#model)) this.#stored.set(key, current);
    }
    this.#unanswered = undefined;
  }

  /** Any such record will do for a new row, since it is then updated to match. */
  #claim(row: Values): Values {
    const record = isEmpty(this.#keyOf(row)) ? this.#unclaimed.shift() : undefined;
    if (!record) return row;
    return { ...row, ...Object.fromEntries(this.#model.keyFields.map((name) => [name, record[name]])) };
  }

  #stepsTo(rows: Values[]): Step[] {
    const model = this.#model;
    const kept = new Set(rows.map((row) => this.#keyOf(row)));
    const deletes = [...this.#stored.values()]
      .filter((record) => !kept.has(this.#keyOf(record)))
      .map((record): Step => ({
        operation: { op: 'delete', key: this.#keyOf(record), version: versionOf(model, record) },
      }));
    const writes = rows.flatMap((row, index): Step[] => {
      const key = this.#keyOf(row);
      const stored = this.#stored.get(key);
      const changes = this.#changesOf(row, stored);
      if (!stored) return [{ index, operation: { op: 'create', values: changes } }];
      if (Object.keys(changes).length === 0) return [];
      const version = versionOf(model, stored);
      return [{ index, operation: { op: 'update', key, changes, version, ...expecting(model, changes, stored) } }];
    });
    return [...deletes, ...writes];
  }

  #changesOf(row: Values, stored?: Values): Values {
    const { fields } = this.#model;
    const isChange = ([name, value]: [string, unknown]): boolean =>
      name in fields &&
      !fields[name].readOnly &&
      !rightsOf(this.#target.source).excludes(name, stored ? 'update' : 'create') &&
      !(stored && isEquivalent(value, readPath(stored, name), fields[name]));
    return Object.fromEntries(Object.entries(withoutComputed(this.#model, row)).filter(isChange));
  }

  async #write(operations: BatchOperation[]): Promise<WriteResult[]> {
    const results = await this.#writer.write(this.#target, operations);
    operations.forEach((operation, at) => {
      const result = results[at];
      if (result.status !== 'stored') return;
      if (operation.op === 'delete') this.#stored.delete(operation.key);
      else if (result.record) this.#stored.set(this.#keyOf(result.record), result.record);
    });
    const saved = results.flatMap((result) => (result.status === 'stored' && result.record) || []);
    announceRecords(this.#target.source, saved);
    this.#unanswered = results.some(({ status }) => status === 'unknown') ? operations : undefined;
    return results;
  }

  /** An unknown outcome comes first, then refused fields, and then a conflict, with the newer records as `current`. */
  #failure(steps: Step[], results: WriteResult[]): CrosshatchError {
    const unknown = results.find(({ status }) => status === 'unknown');
    if (unknown) return unknown.error!;
    const fields: FieldErrors = {};
    const newer: Values[] = [];
    results.forEach(({ error }, at) => {
      const { index } = steps[at];
      if (error?.code === 'conflict' && !error.fields && isRecord(error.current)) newer.push(error.current);
      if (index === undefined) return;
      for (const [path, refusal] of Object.entries(error?.fields ?? {})) fields[joinPath(index, path)] = refusal;
    });
    const cause = results.find(({ error }) => error)!.error!;
    if (Object.keys(fields).length > 0 || newer.length === 0)
      return new CrosshatchError(cause.code, cause.message, { fields, cause });
    for (const record of newer) this.#stored.set(this.#keyOf(record), record);
    return new CrosshatchError('conflict', cause.message, { current: newer, cause });
  }
}

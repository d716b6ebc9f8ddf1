import { BulkWriter } from '../../../data/sources/bulk-writer.js';
import { valuesBefore } from '../../../data/sources/expected.js';
import { isRetrySafe } from '../../../data/sources/outcomes.js';
import { holdsValues } from '../../../data/sources/saving.js';
import type { BatchOperation } from '../../../data/sources/source.js';
import { versionOf, type Values } from '../../../data/sources/stored-records.js';
import type { WriteAllOptions, WriteResult } from '../../../data/sources/write-all.js';
import type { Row, Target } from './plan.js';

/**
 * Writes the pending rows of a plan, and keeps their status true over any number of tries. Each write has the new
 * value itself and what it started from, so no repeat can raise a number twice.
 */
export class Writing {
  readonly #target: Target;
  readonly #writer = new BulkWriter();
  #rows: Row[];

  constructor(target: Target, rows: readonly Row[]) {
    this.#target = target;
    this.#rows = rows.filter(({ status }) => status === 'pending');
  }

  /** Whether another try could store more, or settle a doubt. */
  get isUnfinished(): boolean {
    return this.#rows.some(({ status }) => status === 'unknown' || status === 'unsent');
  }

  /** Never rejects. */
  async run(options: Pick<WriteAllOptions, 'signal' | 'onProgress'>): Promise<void> {
    // A request key stands for the same operations, so all are sent again for as long as one is in doubt.
    const isInDoubt = this.#rows.some(({ status }) => status === 'unknown');
    if (!isInDoubt) this.#rows = this.#rows.filter(({ status }) => status === 'pending' || status === 'unsent');
    const operations = this.#rows.map((row) => this.#operationFor(row));
    const results = await this.#writer.write(this.#target, operations, options);
    this.#rows.forEach((row, at) => Object.assign(row, this.#judge(row, results[at])));
  }

  #operationFor({ record, changes }: Row): BatchOperation {
    const { model } = this.#target;
    // Also beside a version, which another program may not have raised.
    const expected = valuesBefore(model, changes, record);
    return { op: 'update', key: model.keyOf(record), changes, version: versionOf(model, record), expected };
  }

  #judge(row: Row, result: WriteResult): Partial<Row> {
    const { source, model } = this.#target;
    const stored = (record: Values): Partial<Row> => ({ status: 'stored', stored: record, error: undefined });
    if (row.status === 'stored') return {};
    if (result.status === 'stored') return stored(result.record ?? { ...row.record, ...row.changes });
    const { status, error } = result;
    const isSkipped = 'skipped' in result;
    if (row.status === 'refused' && (isSkipped || status === 'unknown')) return {};
    if (row.status !== 'unknown') return { status: isSkipped ? 'unsent' : status, error };
    // A source that knows no request keys takes the first try for someone else's change.
    const current = error.current as Values | undefined;
    if (current && holdsValues(current, row.changes, model)) return stored(current);
    const isAboutRow = !isSkipped && ['conflict', 'invalid', 'not-found'].includes(error.code);
    return { status: isAboutRow && isRetrySafe(source, 'update') ? status : 'unknown', error };
  }
}

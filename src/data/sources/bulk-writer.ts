import { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import type { Model } from '../../model/model.js';
import { newRequestKey } from './outcomes.js';
import { holdsValues } from './saving.js';
import type { BatchOperation, PartialRepository } from './source.js';
import { readRecords, type Values } from './stored-records.js';
import { withTimeLimits } from './timed-writes.js';
import { writeAll, type WriteAllOptions, type WriteResult } from './write-all.js';

type Repository = PartialRepository<Values>;

/** The records that an element writes to. */
export interface BulkTarget {
  source: Repository;
  model?: Model<unknown>;
  keyPath: string;
  timeout: number;
}

/** A source says `not-found` too for a record that its caller may read but not delete. */
function isInDoubt(operation: BatchOperation, { status, error }: WriteResult): boolean {
  if (operation.op === 'create') return false;
  return status === 'unknown' || (operation.op === 'delete' && error?.code === 'not-found');
}

function judge(operation: BatchOperation, result: WriteResult, current?: Values, model?: Model<unknown>): WriteResult {
  if (operation.op === 'update') {
    return current && holdsValues(current, operation.changes, model) ? { status: 'stored', record: current } : result;
  }
  if (!current) return { status: 'stored', record: null };
  if (result.status === 'unknown') return result;
  const error = new CrosshatchError('forbidden', 'You may not delete this record.', { cause: result.error, current });
  return { status: 'refused', error };
}

/** Such a refusal comes before the key is looked at, so it says nothing of an earlier attempt. */
const isTurnedAway = ({ error }: WriteResult): boolean => error?.code === 'forbidden' || error?.code === 'limit';

/** Makes an element's bulk writes. It reads the records whose answers leave a doubt, and keeps the key for a retry. */
export class BulkWriter {
  #unanswered?: { operations: readonly BatchOperation[]; requestKey: string };

  /** Never rejects. A result stays `unknown` unless the record shows that the write was made. */
  async write(
    target: BulkTarget,
    operations: readonly BatchOperation[],
    options: Pick<WriteAllOptions, 'signal' | 'onProgress'> = {},
  ): Promise<WriteResult[]> {
    const earlier = this.#unanswered;
    const isRepeat = !!earlier && isSame(earlier.operations, operations);
    const requestKey = isRepeat ? earlier.requestKey : newRequestKey();
    const answers = await writeAll(withTimeLimits(target.source, target.timeout), operations, {
      ...options,
      requestKey,
    });
    const results = await this.#check(target, operations, answers);
    const isOpen = results.some(({ status }) => status === 'unknown') || (isRepeat && results.some(isTurnedAway));
    this.#unanswered = isOpen ? { operations, requestKey } : undefined;
    return results;
  }

  async #check(
    target: BulkTarget,
    operations: readonly BatchOperation[],
    answers: WriteResult[],
  ): Promise<WriteResult[]> {
    const keyAt = (at: number): Key => (operations[at] as { key: Key }).key;
    const doubtful = [...answers.keys()].filter((at) => isInDoubt(operations[at], answers[at]));
    const records = await readRecords(target, doubtful.map(keyAt)).catch(() => undefined);
    if (!records) return answers;
    const results = [...answers];
    for (const at of doubtful) results[at] = judge(operations[at], answers[at], records.get(keyAt(at)), target.model);
    return results;
  }
}

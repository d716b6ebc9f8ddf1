import { mergeResults, operationsOf, planBatch, readEach, type Planner } from './batch-plan.js';
import { checkOperations, writeEach, type Writer } from './batch.js';
import { hasBuiltIn, markBatch, reasonAgainst, type Writes } from './built-in-writes.js';
import type { Key } from '../../base/keys.js';
import type { PartialRepository } from './source.js';

type Batch = Writes<unknown>['batch'];

/** How a guard looks at records from outside. */
export interface Lookout {
  get(key: Key): Promise<unknown>;
  checkWritten(record: unknown, changes: object): Promise<void>;
}

/** Passes on to a source's `batch` only the operations that lie within a scope. */
export function batchWithin(source: PartialRepository<unknown>, { get, checkWritten }: Lookout): Batch {
  const { model } = source;
  const planner: Planner = {
    model,
    read: (keys) => readEach(keys, get),
    readsDeletes: true,
    async check(input, current) {
      await checkWritten(current ?? model?.defaults(), input);
      return input;
    },
  };
  return async (operations, options) => {
    checkOperations(operations);
    const plan = await planBatch(planner, operations, options?.atomic);
    return mergeResults(plan, await source.batch!(operationsOf(plan), options));
  };
}

/** The guard of a built-in `batch` gives way, as that does, to the write methods that a copy replaces. */
export function standingFor(members: Writer, source: PartialRepository<unknown>, guard: Batch): Batch {
  if (!hasBuiltIn(source, 'batch')) return guard;
  const batch: Batch = async function (this: Writer | undefined, operations, options = {}) {
    checkOperations(operations);
    const reason = reasonAgainst(members, this ?? members, operations);
    return reason ? writeEach(this ?? members, operations, options, reason) : guard(operations, options);
  };
  markBatch(batch, members);
  return batch;
}

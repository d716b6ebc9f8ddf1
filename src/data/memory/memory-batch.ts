import { CrosshatchError } from '../../base/errors.js';
import type { Model } from '../../model/model.js';
import type { WriteFeed } from '../changes/feed.js';
import { admitStep, planBatch, refuseStep, type Plan, type Planner, type Step } from '../sources/batch-plan.js';
import type { Result } from '../sources/batch.js';
import type { Filters, StoreWrites } from '../sources/built-in-writes.js';
import type { Filter } from '../query/query.js';
import { checkExpected } from '../sources/expected.js';
import { checkVersion, notFound, refuseOutsideFilter, type Values } from '../sources/writes.js';
import type { MemoryStore } from './store.js';

/** A store's writes inside a transaction. Each is refused, if at all, before it has changed anything. */
export type StoreTransaction = Pick<MemoryStore, 'find' | 'insert' | 'change' | 'remove'>;

async function make(store: StoreTransaction, model: Model<unknown> | undefined, step: Step): Promise<Values | null> {
  if (step.op === 'create') return store.insert(step.values!);
  const latest = (await store.find(step.key!)) ?? notFound(model, step.key);
  checkVersion(model, latest, step.version);
  checkExpected(model, latest, step.expected);
  if (step.op === 'update') return store.change(latest, step.values!);
  await store.remove(latest);
  return null;
}

/** Makes the steps of a plan in order, and fills in its results with records as they are stored. */
export async function carryOut(store: StoreTransaction, model: Model<unknown> | undefined, plan: Plan): Promise<void> {
  for (const step of plan.steps) {
    if (!admitStep(plan, step)) continue;
    try {
      plan.results[step.index] = { record: await make(store, model, step) };
    } catch (error) {
      // Anything but a refusal is a failure of the transaction itself.
      if (!(error instanceof CrosshatchError)) throw error;
      refuseStep(plan, step.index, error);
    }
  }
}

/** The same error, with its `current` record as `present` makes it. */
export async function withCurrent<Thrown>(
  error: Thrown,
  present: (record: Values) => Promise<Values>,
): Promise<Thrown | CrosshatchError> {
  if (!(error instanceof CrosshatchError && error.current)) return error;
  const { code, message, index } = error;
  return new CrosshatchError(code, message, { index, current: await present(error.current as Values) });
}

/** What a batch needs of its source. */
interface Host extends Pick<Planner, 'model' | 'keyPath' | 'check'> {
  store: MemoryStore;
  feed: WriteFeed;
  present(row: Values): Promise<Values>;
  /** The rows that are in the source's scope, and pass `filter` too. */
  within(rows: readonly Values[], filter?: Filter): Promise<readonly Values[]>;
}

function plannerFor({ store, model, keyPath, present, within, check }: Host, filters: Filters): Planner {
  const reaches = async (record: Values, op: Step['op']): Promise<boolean> =>
    (await within([record], filters[op])).length > 0;
  return {
    model,
    keyPath,
    reaches,
    readsDeletes: true,
    async read(keys, op) {
      const found = await Promise.all(keys.map(async (key) => store.find(key)));
      const inside = new Set(
        await within(
          found.filter((row) => !!row),
          filters[op],
        ),
      );
      const records = new Map<string, Values>();
      for (const [at, row] of found.entries())
        if (row && inside.has(row)) records.set(String(keys[at]), await present(row));
      return records;
    },
    async check(input, current, pending) {
      const values = await check(input, current, pending);
      const op = current ? 'update' : 'create';
      if (filters[op] && !(await reaches({ ...current, ...values }, op))) refuseOutsideFilter(model);
      return values;
    },
  };
}

export function memoryBatch(host: Host): NonNullable<StoreWrites['batch']> {
  const { store, present } = host;

  async function presented({ record, error }: Result): Promise<Result> {
    if (error) return { error: await withCurrent(error, present) };
    return { record: record && (await present(record as Values)) };
  }

  return async (operations, atomic, filters) => {
    const plan = await planBatch(plannerFor(host, filters), operations, atomic);
    try {
      if (plan.steps.length) await store.apply!(plan);
    } catch (error) {
      throw await withCurrent(error, present);
    }
    for (const { index } of plan.steps) plan.results[index] = await presented(plan.results[index]);
    host.feed.tellPlan(plan);
    return plan.results;
  };
}

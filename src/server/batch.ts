// Many writes on a caller's behalf. Each is authorized, confined and validated as it would be alone.
import { CrosshatchError, describeValue, type ErrorCode, type FieldErrors } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { mergeResults, operationsOf, planBatch, type Planner } from '../data/sources/batch-plan.js';
import {
  errorAt,
  isForeignError,
  refuseAtomic,
  toWriteError,
  type Operation,
  type Result,
} from '../data/sources/batch.js';
import { FILTERS, hasBuiltIn, reasonToSplit, takesFilters, type Filters } from '../data/sources/built-in-writes.js';
import { isRetrySafe } from '../data/sources/outcomes.js';

import type { Values } from '../data/sources/writes.js';
import type { Call, Confined } from './call.js';
import { expectAsCaller } from './expected.js';
import { noteUnkeyedFailure, once, ticketOf, type OptionsFor, type Ticket } from './once.js';
import { readMany, showing, type Show } from './show.js';
import { checkAsCaller, writeAsCaller } from './write.js';
import { claimWrites } from './live/claim.js';

type Op = Operation['op'];

/** A result as JSON, so that it can be remembered. Its records are whole. */
export interface Outcome {
  record?: unknown;
  error?: { code: ErrorCode; detail: string; fields?: FieldErrors; current?: unknown };
}

export interface Batch {
  operations: Operation[];
  atomic: boolean;
  /** Any one of the calls, for what they have in common. */
  call: Call;
  /** The kinds of write that the caller may make. */
  calls: Map<Op, Call>;
  /** Why they may not make the others. */
  refusals: Map<Op, unknown>;
}

function callFor({ calls, refusals }: Batch, op: Op): Call {
  if (refusals.has(op)) throw refusals.get(op);
  return calls.get(op)!;
}

function valuesIn(given: unknown): Values {
  if (isRecord(given)) return given;
  throw new CrosshatchError('invalid', `Values are an object, not ${describeValue(given)}.`, { fields: {} });
}

function outcomeOf({ record, error }: Result): Outcome {
  if (!error) return { record: record ?? null };
  const { code, message, fields, current } = error;
  // Any other error may show SQL or a stack.
  const isOurs = error instanceof CrosshatchError && !isForeignError(error);
  if (isOurs) return { error: { code, detail: message, fields, current } };
  return {
    error: { code: toWriteError(error).code, detail: 'The server failed to write this. The cause is in its log.' },
  };
}

function outcomesOf({ call }: Batch, results: Result[]): Outcome[] {
  const failure = results.find(({ error }) => error && isForeignError(toWriteError(error)))?.error;
  if (failure) call.settings.onError(failure.cause ?? failure, call.request);
  return results.map(outcomeOf);
}

function plannerFor(batch: Batch): Planner {
  const { call } = batch;
  let updated: Values[] = [];
  let show: Show | undefined;
  return {
    model: call.model,
    async read(keys, op) {
      const records = await readMany(call, callFor(batch, op).grant, keys);
      if (op === 'update') updated = [...records.values()];
      return records;
    },
    async expect(expected, current) {
      show ??= await showing(call, updated);
      return expectAsCaller(callFor(batch, 'update'), show, expected, current);
    },
    readsDeletes: !hasBuiltIn(call.served, 'batch') || !hasBuiltIn(call.served, 'get'),
    admit: (op) => callFor(batch, op),
    check: (input, current) => checkAsCaller(callFor(batch, current ? 'update' : 'create'), valuesIn(input), current),
  };
}

/** The one call of a source's `batch` that makes all the operations, or the reason why there is none. */
function routeOf({ call, calls, operations }: Batch): { source: Confined; filters?: Filters } | string {
  const allowed = operations.filter(({ op }) => calls.has(op));
  const used = [...calls].filter(([name]) => allowed.some(({ op }) => op === name));
  const isUniform = new Set(used.map(([, { grant }]) => JSON.stringify(grant.filter))).size <= 1;
  const source = isUniform ? (used[0]?.[1] ?? call).source() : call.source({});
  if (!source.batch) return 'the source has no "batch"';
  const reason = reasonToSplit(call.served, allowed) ?? reasonToSplit(source, allowed);
  if (reason) return reason;
  if (isUniform) return { source };
  if (!takesFilters(source)) return 'its kinds of write are allowed on different rows';
  return { source, filters: Object.fromEntries(used.map(([name, { grant }]) => [name, grant.filter])) };
}

async function writeTogether(
  batch: Batch,
  source: Confined,
  filters: Filters | undefined,
  optionsFor: OptionsFor<Outcome[]>,
): Promise<Outcome[]> {
  const { atomic, call } = batch;
  const { served } = call;
  const plan = await planBatch(plannerFor(batch), batch.operations, atomic);
  const claim = optionsFor((written) => {
    const results = written as Result[];
    return results?.length === plan.steps.length ? mergeResults(plan, results).map(outcomeOf) : undefined;
  });
  const options = { ...claim, atomic, [FILTERS]: filters };
  try {
    const operations = operationsOf(plan);
    const results = await source.batch!(operations, options);
    claimWrites(call, operations, results);
    return outcomesOf(batch, mergeResults(plan, results));
  } catch (error) {
    const isKeyed = hasBuiltIn(served, 'batch') && plan.steps.every(({ op }) => isRetrySafe(served, op));
    if (!isKeyed) noteUnkeyedFailure(call, error);
    throw error;
  }
}

async function writeApart(batch: Batch, ticket: Ticket | undefined, reason: string): Promise<Outcome[]> {
  const { operations, atomic } = batch;
  if (atomic && operations.length > 1) refuseAtomic(reason);
  const results: Result[] = [];
  for (const [index, operation] of operations.entries()) {
    try {
      const call = callFor(batch, operation.op);
      if (operation.op !== 'delete') valuesIn(operation.op === 'create' ? operation.values : operation.changes);
      results.push({
        record: (await writeAsCaller(call, operation, ticket && { ...ticket, id: `${ticket.id} ${index}` })) as object,
      });
    } catch (error) {
      if (atomic) throw errorAt(index, error);
      results.push({ error: toWriteError(error) });
    }
  }
  return outcomesOf(batch, results);
}

export async function writeBatchAsCaller(batch: Batch): Promise<Outcome[]> {
  const { call, calls, operations, atomic } = batch;
  const ticket = await ticketOf(
    call,
    [...calls.values()].map(({ grant }) => grant.filter),
  );
  const route = routeOf(batch);
  const request = [operations, atomic];
  if (typeof route !== 'string') {
    return once(call, ticket, request, (optionsFor) => writeTogether(batch, route.source, route.filters, optionsFor));
  }
  // Each write has a key of its own, so a repeat can try again those whose outcome is not known.
  const areAllKnown = (outcomes: Outcome[]): boolean =>
    !outcomes.some(({ error }) => error?.code === 'unavailable' || error?.code === 'timeout');
  return once(call, ticket, request, () => writeApart(batch, ticket, route), areAllKnown);
}

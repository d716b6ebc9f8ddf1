import { CrosshatchError } from '../../base/errors.js';
import { mapValues } from '../../data/rest/wire.js';
import { checkOperations, refuseOperation, WRITE_NAMES } from '../../data/sources/batch.js';
import { isUnknownOutcome } from '../../data/sources/outcomes.js';
import { asAuthor } from '../author.js';
import { writeBatchAsCaller, type Batch, type Outcome } from '../batch.js';
import { openCall, type Exchange } from '../call.js';
import { jsonResponse } from '../problems.js';
import { readBatch } from '../read-body.js';
import { showError, showing } from '../show.js';

type Opened = Pick<Batch, 'call' | 'calls' | 'refusals'>;

/** Authorizes each kind of write. Someone who may make none is refused before their body is read. */
async function openCalls(exchange: Exchange, parameters: URLSearchParams): Promise<Opened> {
  const calls: Batch['calls'] = new Map();
  const refusals: Batch['refusals'] = new Map();
  for (const name of WRITE_NAMES) {
    try {
      if (!exchange.route.source[name]) refuseOperation(name);
      calls.set(name, await openCall(exchange, name, parameters));
    } catch (error) {
      if (!(error instanceof CrosshatchError) || isUnknownOutcome(error)) throw error;
      refusals.set(name, error);
    }
  }
  const [call] = calls.values();
  if (call) return { call, calls, refusals };
  throw refusals.get(WRITE_NAMES.find((name) => exchange.route.source[name])!);
}

async function shown({ call, calls, operations }: Batch, outcomes: Outcome[]): Promise<Outcome[]> {
  const records = outcomes.map(({ record, error }) => record ?? error?.current);
  const show = await showing(call, records.filter(Boolean));
  return outcomes.map((outcome, index) => {
    if (!records[index]) return outcome;
    const record = show(records[index], calls.get(operations[index].op)?.grant);
    return outcome.error ? { error: { ...outcome.error, current: record } } : { record };
  });
}

async function answerOpened({ request, route, settings }: Exchange, opened: Opened): Promise<Response> {
  const { body, withFiles } = await readBatch(request, route.source.model, settings.uploads);
  const { operations, atomic = false } = body;
  checkOperations(operations);
  if (typeof atomic !== 'boolean') throw new CrosshatchError('invalid', '"atomic" must be true or false.');
  const batch = { ...opened, atomic, operations: operations.map((operation) => mapValues(operation, withFiles)) };
  try {
    return jsonResponse({ results: await shown(batch, await writeBatchAsCaller(batch)) });
  } catch (error) {
    const index = error instanceof CrosshatchError ? error.index : undefined;
    throw await showError(opened.call, error, opened.calls.get(operations[index ?? -1]?.op)?.grant);
  }
}

export async function answerBatch(exchange: Exchange, parameters: URLSearchParams): Promise<Response> {
  const opened = await openCalls(exchange, parameters);
  return asAuthor(exchange, () => exchange.access.session.run(() => answerOpened(exchange, opened)));
}

// What every `batch` has in common.
import { CrosshatchError, describeValue, toError } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';
import { isUnknownOutcome, unsentError } from './outcomes.js';
import type { BatchOperation, BatchOptions, BatchResult, PartialRepository, WriteOptions } from './source.js';

export type Operation = BatchOperation<unknown>;
export type Result = BatchResult<unknown>;
export type Writer = Pick<PartialRepository<unknown>, 'create' | 'update' | 'delete'>;

export const WRITE_NAMES = ['create', 'update', 'delete'] as const;
export const MAX_OPERATIONS = 10_000;

/** Among a batch's options: it is `unsupported` unless it can be made at once, since its caller can split it better. */
export const WHOLE = Symbol('whole');

/** Errors that stand for something else that was thrown, whose message is not for a server's callers. */
const foreignErrors = new WeakSet<object>();

export const isForeignError = (error: object): boolean => foreignErrors.has(error);

export function toWriteError(thrown: unknown): CrosshatchError {
  if (thrown instanceof CrosshatchError) return thrown;
  const code = isUnknownOutcome(thrown) ? 'unavailable' : 'invalid';
  const error = new CrosshatchError(code, toError(thrown).message, { cause: thrown });
  foreignErrors.add(error);
  return error;
}

/** What an atomic batch rejects with. */
export function errorAt(index: number, thrown: unknown): unknown {
  if (!(thrown instanceof CrosshatchError)) return thrown;
  if (isForeignError(thrown)) return thrown.cause;
  const { code, message, fields, current, cause } = thrown;
  return new CrosshatchError(code, message, { fields, current, cause, index });
}

export function checkOperations(operations: unknown): asserts operations is Operation[] {
  if (!Array.isArray(operations)) {
    throw new CrosshatchError('invalid', `A batch is an array of operations, not ${describeValue(operations)}.`);
  }
  if (operations.length > MAX_OPERATIONS) {
    throw new CrosshatchError('limit', `A batch can have at most 10,000 operations, not ${operations.length}.`);
  }
  const index = operations.findIndex((each) => !isRecord(each) || !WRITE_NAMES.some((name) => name === each.op));
  if (index < 0) return;
  const message = `Operation ${index} must be an object whose "op" is "create", "update" or "delete".`;
  throw new CrosshatchError('invalid', message, { index });
}

export function refuseOperation(op: Operation['op']): never {
  throw new CrosshatchError('unsupported', `This source cannot ${op} records.`);
}

export function refuseAtomic(reason: string): never {
  throw new CrosshatchError('unsupported', `This batch cannot be atomic, because ${reason}.`);
}

/** Makes one operation through a source's own method. */
export async function writeOne(source: Writer, operation: Operation, options?: WriteOptions): Promise<unknown> {
  if (!source[operation.op]) refuseOperation(operation.op);
  if (operation.op === 'create') return source.create!(operation.values, options);
  if (operation.op === 'update') {
    const { key, changes, version, expected } = operation;
    return source.update!(key, changes, version, expected == null ? options : { ...options, expected });
  }
  await source.delete!(operation.key, operation.version, options);
  return null;
}

export const keyOfPart = (requestKey: string | undefined, part: string | number): string | undefined =>
  requestKey === undefined ? undefined : `${requestKey}:${part}`;

/** A batch as single writes, which cannot be undone. `reason` says why it has to be. */
export async function writeEach(
  source: Writer,
  operations: readonly Operation[],
  options: BatchOptions,
  reason: string,
): Promise<Result[]> {
  const { atomic, requestKey, signal } = options;
  if (WHOLE in options) throw new CrosshatchError('unsupported', `This batch has to be split, because ${reason}.`);
  if (atomic && operations.length > 1) refuseAtomic(reason);
  const results: Result[] = [];
  for (const [index, operation] of operations.entries()) {
    signal?.throwIfAborted();
    try {
      results.push({ record: await writeOne(source, operation, { requestKey: keyOfPart(requestKey, index), signal }) });
    } catch (error) {
      if (atomic) throw errorAt(index, error);
      results.push({ error: toWriteError(error) });
      // Each of the others would most likely wait out its time limit too.
      if (isUnknownOutcome(error)) break;
    }
  }
  while (results.length < operations.length) results.push({ error: unsentError() });
  return results;
}

/** A proxy that binds each method anew hides from a built-in `batch` which of the others it replaces. */
export function hasUsableBatch(source: PartialRepository<unknown>): boolean {
  const { batch } = source;
  return typeof batch === 'function' && batch === source.batch;
}

import { CrosshatchError } from '../../base/errors.js';
import { hasUsableBatch, keyOfPart, toWriteError, WHOLE, writeOne, type Operation, type Result } from './batch.js';
import { isUnknownOutcome, unsentError } from './outcomes.js';
import type { BatchOperation, PartialRepository } from './source.js';
import { filesIn } from './stored-files.js';

const BATCH_SIZE = 1000;

/** What became of one operation. */
export type WriteResult<T = Record<string, unknown>> =
  | { status: 'stored'; record: T | null; error?: undefined }
  /** Nothing was written. `skipped` says that this was no fault of its own: the work stopped, or was undone. */
  | { status: 'refused'; error: CrosshatchError; skipped?: true }
  | { status: 'unknown'; error: CrosshatchError };

export interface WriteAllOptions {
  /** All or nothing where the source can undo. Elsewhere, the writes stop at the first failure. */
  atomic?: boolean;
  /** To continue after an unknown outcome, call again with the same key and the same operations. */
  requestKey: string;
  /** Stops before the next request. The one that is on its way is awaited, so that its outcome is known. */
  signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
}

type Outcome = WriteResult<unknown>;

function failure(thrown: unknown): Outcome {
  return { status: isUnknownOutcome(thrown) ? 'unknown' : 'refused', error: toWriteError(thrown) };
}

const skipped = (error: CrosshatchError): Outcome => ({ status: 'refused', error, skipped: true });
const outcomeOf = ({ record, error }: Result): Outcome => (error ? failure(error) : { status: 'stored', record });

/** Of a batch that rejected as a whole. */
function failures(thrown: unknown, count: number): Outcome[] {
  const outcome = failure(thrown);
  const error = outcome.error!;
  const isInnocent = (at: number): boolean => outcome.status === 'refused' && (error.index ?? at) !== at;
  return Array.from({ length: count }, (_, at) => (isInnocent(at) ? skipped(error) : outcome));
}

/** One run of `writeAll`. */
class Run {
  readonly outcomes: Outcome[] = [];
  readonly #source: PartialRepository<unknown>;
  readonly #operations: readonly Operation[];
  readonly #options: WriteAllOptions;
  /** Is 0 once the source turns out to have no batches. */
  #batchSize: number;

  constructor(source: PartialRepository<unknown>, operations: readonly Operation[], options: WriteAllOptions) {
    this.#source = source;
    this.#operations = operations;
    this.#options = options;
    const size = options.atomic ? operations.length : BATCH_SIZE;
    this.#batchSize = hasUsableBatch(source) ? size : 0;
  }

  /** Sends the next request. It returns no outcomes if that has to be sent in another way. */
  next(): Promise<Outcome[]> {
    const start = this.outcomes.length;
    const candidates = this.#operations.slice(start, start + this.#batchSize);
    // The limits of an upload are made for one record.
    const withFiles = this.#options.atomic ? -1 : candidates.findIndex((each) => this.#hasFiles(each));
    const part = withFiles < 0 ? candidates : candidates.slice(0, withFiles);
    return part.length ? this.#sendBatch(part, start) : this.#sendOne(start);
  }

  #hasFiles(operation: Operation): boolean {
    if (operation.op === 'delete') return false;
    const values = operation.op === 'create' ? operation.values : operation.changes;
    return filesIn(this.#source.model, values).some((file) => file instanceof Blob);
  }

  async #sendOne(index: number): Promise<Outcome[]> {
    const requestKey = keyOfPart(this.#options.requestKey, index);
    try {
      return [{ status: 'stored', record: await writeOne(this.#source, this.#operations[index], { requestKey }) }];
    } catch (error) {
      return [failure(error)];
    }
  }

  async #sendBatch(part: Operation[], start: number): Promise<Outcome[]> {
    const { atomic } = this.#options;
    const requestKey = keyOfPart(this.#options.requestKey, `${start}+${part.length}`);
    try {
      const options = { atomic, requestKey, [WHOLE]: true };
      const results = await this.#source.batch!(part, options);
      if (results?.length === part.length) return results.map(outcomeOf);
      throw new CrosshatchError('unavailable', 'The source did not return a result for each operation of a batch.');
    } catch (error) {
      const code = error instanceof CrosshatchError && error.index === undefined ? error.code : undefined;
      if (code === 'unsupported') this.#batchSize = 0;
      else if (code === 'limit' && !atomic && part.length > 1) this.#batchSize = Math.ceil(part.length / 2);
      else return failures(error, part.length);
      return [];
    }
  }
}

/**
 * Makes any number of writes in as few requests as the source allows, and returns what became of each. It never
 * rejects. It stops at an unknown outcome, since what follows would most likely be lost too.
 */
export async function writeAll<T>(
  source: PartialRepository<T>,
  operations: readonly BatchOperation<T>[],
  options: WriteAllOptions,
): Promise<WriteResult<T>[]> {
  const run = new Run(source, operations, options);
  const { outcomes } = run;
  const endsRun = ({ status }: Outcome): boolean => status === 'unknown' || (status === 'refused' && !!options.atomic);
  let reason: CrosshatchError | undefined;
  while (outcomes.length < operations.length && !reason && !options.signal?.aborted) {
    const latest = await run.next();
    for (const outcome of latest) outcomes.push(outcome);
    reason = latest.find(endsRun)?.error;
    if (latest.length) options.onProgress?.(outcomes.length, operations.length);
  }
  reason ??= unsentError();
  while (outcomes.length < operations.length) outcomes.push(skipped(reason));
  return outcomes as WriteResult<T>[];
}

import { toError, type CrosshatchError, type FieldErrors } from '../../base/errors.js';
import { yieldToPage } from '../../base/slices.js';
import { isRecord, jsonText } from '../../base/values.js';
import { SAVE_TIMEOUT_MS } from '../../data/sources/answer-limit.js';
import { expecting } from '../../data/sources/expected.js';
import { isRetrySafe, newRequestKey } from '../../data/sources/outcomes.js';
import type { BatchOperation } from '../../data/sources/source.js';
import { versionOf, type Values } from '../../data/sources/stored-records.js';
import { withTimeLimits } from '../../data/sources/timed-writes.js';
import { writeAll, type WriteResult } from '../../data/sources/write-all.js';
import { linkedValues, linkErrors, orderForWriting } from './links.js';
import { exactText } from './marks.js';
import { messages } from './messages.js';
import { isToWrite, refuse, type PlannedRow } from './planned-row.js';
import type { PlanInput, Planner } from './planner.js';
import { identityOf, isOutage, RecordFinder } from './record-finder.js';
import type { ImportStatus } from './types.js';
import { batchesOnly } from './write-target.js';

/** What one request takes. */
const BATCH = { rows: 1000, characters: 900_000 };
/** Where each row is a request, parts only set how often progress is told. */
const SINGLE_ROWS = 20;
const MAX_MERGES = 3;

/** Rows that are sent together. Until all are answered, it is sent again only as it is. */
interface Part {
  rows: PlannedRow[];
  operations: BatchOperation[];
  requestKey: string;
}

/** What reading says of a row that got no answer: its record, or `null` if it was not stored. */
type Traces = Map<PlannedRow, Values | null>;

const isUnsent = (row: PlannedRow): boolean => isToWrite(row) && !row.outcome;
const isUnknown = ({ outcome }: PlannedRow): boolean => outcome === 'unknown';

function toFieldErrors({ fields = {}, message }: CrosshatchError): FieldErrors {
  return Object.keys(fields).length > 0 ? fields : { '': { code: 'custom', params: { message } } };
}

/** An error that is about the request, such as a login that ran out. It says nothing of any row. */
function generalError(results: WriteResult[], atomic: boolean): CrosshatchError | undefined {
  const { error } = results[0];
  if (!error || error.index !== undefined || error.code === 'invalid') return undefined;
  return atomic || (results.length > 1 && results.every((each) => each.error === error)) ? error : undefined;
}

/** Stores the rows of a plan, each at most once, however often it is interrupted. */
export class Writer {
  readonly #input: PlanInput;
  readonly #planner: Planner;
  #queue: PlannedRow[];
  #unanswered?: Part;
  readonly #merges = new Map<PlannedRow, number>();
  readonly #sentAs = new Map<PlannedRow, ImportStatus>();

  constructor(input: PlanInput, planner: Planner) {
    this.#input = input;
    this.#planner = planner;
    this.#queue = orderForWriting(planner.rows, input.model, input.options.atomic);
  }

  /** Whether the import is all or nothing, and a row is refused. */
  get isBlocked(): boolean {
    const { rows, leftOut } = this.#planner;
    const blocks = ({ status, isAside }: PlannedRow): boolean => status === 'refused' && !isAside;
    return !!this.#input.options.atomic && (rows.some(blocks) || leftOut.some(blocks));
  }

  /** Writes what is left. It returns what interrupted it, if anything did. */
  async write(signal: AbortSignal | undefined, onProgress: () => void): Promise<Error | undefined> {
    try {
      await this.#settleUnanswered(signal);
      // A version makes the source refuse a write on top of someone else's. Without one, it has to be looked for.
      if (!this.#input.model.version && !this.isBlocked) await this.#recheck(signal);
      while (!signal?.aborted && !this.isBlocked) {
        const part = this.#nextPart();
        if (part.rows.length === 0) break;
        await this.#send(part, signal);
        onProgress();
        // A source in memory answers at once, and would never let the page paint.
        await yieldToPage();
      }
    } catch (error) {
      if (!signal?.aborted || error !== signal.reason) return toError(error);
    }
    return undefined;
  }

  #nextPart(): Part {
    const { source, options } = this.#input;
    const part: Part = { rows: [], operations: [], requestKey: newRequestKey() };
    const mostRows = source.batch ? BATCH.rows : Math.max(SINGLE_ROWS, Math.ceil(this.#planner.rows.length / 500));
    let characters = 0;
    this.#queue = this.#queue.filter((row) => isToWrite(row) && row.outcome !== 'stored');
    for (const row of this.#queue.filter(isUnsent)) {
      if (!options.atomic) {
        if (part.rows.length === mostRows || characters > BATCH.characters) break;
        if (row.waitsFor?.some(isUnsent)) continue;
        const isMissing = (target: PlannedRow): boolean => row.waitsFor!.includes(target) && !target.record;
        refuse(row, linkErrors(row, this.#planner.rows, isMissing));
        if (!isToWrite(row)) continue;
      }
      const operation = this.#operationFor(row);
      characters += jsonText(operation).length;
      part.rows.push(row);
      part.operations.push(operation);
    }
    return part;
  }

  #operationFor(row: PlannedRow): BatchOperation {
    const { model } = this.#input;
    Object.assign(row.values, linkedValues(row, this.#planner.rows, model));
    const values = { ...row.values };
    this.#sentAs.set(row, row.status);
    if (row.status === 'new') return { op: 'create', values };
    const current = row.current!;
    const version = versionOf(model, current);
    return { op: 'update', key: model.keyOf(current), changes: values, version, ...expecting(model, values, current) };
  }

  /** Throws what kept the part from being answered in full. */
  async #send(part: Part, signal?: AbortSignal): Promise<void> {
    const { source, options } = this.#input;
    const { rows, operations, requestKey } = part;
    const atomic = !!options.atomic && rows.length > 1;
    const target = withTimeLimits(source, options.timeout ?? SAVE_TIMEOUT_MS);
    const results = await writeAll(atomic ? batchesOnly(target) : target, operations, { atomic, requestKey, signal });
    const general = generalError(results, atomic);
    for (const [at, result] of results.entries()) {
      if (!general || result.status !== 'refused') this.#note(rows[at], result);
    }
    this.#unanswered = rows.some(isUnknown) ? part : undefined;
    const isStopped = signal?.aborted && !results.some(({ status }) => status === 'unknown');
    if (isStopped) return;
    const failure = this.#unanswered ? results[rows.findIndex(isUnknown)].error : general;
    if (failure) throw failure;
  }

  #note(row: PlannedRow, result: WriteResult): void {
    if (row.outcome === 'stored') return;
    if (result.status === 'stored') return this.#noteStored(row, result.record);
    if (result.status === 'unknown') {
      if (isToWrite(row)) row.outcome = 'unknown';
      return;
    }
    const { error, skipped } = result;
    // A repeat that was not let in leaves the first try as unknown as it was.
    if (isUnknown(row) && (error.code === 'forbidden' || error.code === 'limit')) return;
    if (skipped && error.index === undefined) return;
    row.outcome = undefined;
    if (skipped) return;
    if (error.code === 'conflict' && isRecord(error.current) && row.status === 'changed')
      this.#merge(row, error.current);
    else refuse(row, toFieldErrors(error));
  }

  #noteStored(row: PlannedRow, record: Values | null): void {
    // A repeat of its part may store a row that was refused the first time.
    if (row.status === 'refused') row.status = this.#sentAs.get(row)!;
    row.errors = {};
    row.outcome = 'stored';
    row.record = record ?? row.values;
  }

  /** Puts a row's changes on top of a newer record, unless someone else changed the same values since the plan. */
  #merge(row: PlannedRow, current: Values): void {
    const { fields } = this.#input.model;
    const merges = this.#merges.get(row) ?? 0;
    const clashes = Object.keys({ ...row.values, ...row.links }).filter((name) => {
      const [before, now, wanted] = [row.current!, current, row.values].map((of) => exactText(fields[name], of[name]));
      return merges === MAX_MERGES || (now !== before && now !== wanted);
    });
    this.#merges.set(row, merges + 1);
    row.current = current;
    refuse(row, Object.fromEntries(clashes.map((name) => [name, { code: messages.conflict }])));
  }

  /** The records of changed rows, as they are now. */
  async #readAgain(rows: PlannedRow[], signal?: AbortSignal): Promise<(Values | undefined)[]> {
    const { source, model } = this.#input;
    const keyFields = model.keyFields.map((name) => model.fields[name]);
    const records = rows.map(({ current }) => current!);
    const found = await new RecordFinder(source, model, { signal }).find(keyFields, records);
    return records.map((record) => found.get(identityOf(keyFields, record))?.[0]);
  }

  async #recheck(signal?: AbortSignal): Promise<void> {
    const rows = this.#queue.filter((row) => isUnsent(row) && row.status === 'changed');
    for (const [at, current] of (await this.#readAgain(rows, signal)).entries()) {
      this.#merges.delete(rows[at]);
      if (current) this.#merge(rows[at], current);
    }
  }

  /** Finds out what became of the rows that got no answer. It reads first, since a server may forget its keys. */
  async #settleUnanswered(signal?: AbortSignal): Promise<void> {
    const part = this.#unanswered;
    if (!part) return;
    const unknown = part.rows.filter(isUnknown);
    const isSafe = part.operations.every(({ op }) => isRetrySafe(this.#input.source, op));
    const traces = await this.#trace(unknown, signal).catch((error: unknown): Traces => {
      if (signal?.aborted || (!isSafe && isOutage(error))) throw error;
      return new Map();
    });
    const isAllStored = unknown.every((row) => traces.get(row));
    // The first request may still be on its way, and the server may know keys without saying so.
    const isAllAbsent = part.rows.every((row) => isUnsent(row) || (row.status === 'new' && traces.get(row) === null));
    if (!isAllStored && (isSafe || isAllAbsent)) return this.#send(part, signal);
    for (const [row, record] of traces) {
      if (record) this.#noteStored(row, record);
      else row.outcome = undefined;
    }
    this.#unanswered = undefined;
  }

  async #trace(rows: PlannedRow[], signal?: AbortSignal): Promise<Traces> {
    const { source, model } = this.#input;
    const added = rows.filter(({ status }) => status === 'new');
    const ownKeys = this.#planner.rows.map(({ record }) => model.keyOf(record));
    const traces = await this.#planner.duplicates.trace(added, ownKeys, new RecordFinder(source, model, { signal }));
    const changed = rows.filter(({ status }) => status === 'changed');
    for (const [at, record] of (await this.#readAgain(changed, signal)).entries()) {
      const { values } = changed[at];
      const fields = Object.keys(values).map((name) => model.fields[name]);
      const hasChanges =
        record && fields.every((each) => exactText(each, record[each.name]) === exactText(each, values[each.name]));
      traces.set(changed[at], hasChanges ? record : null);
    }
    return traces;
  }
}

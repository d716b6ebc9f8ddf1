// A batch in two parts: all that is checked before a transaction opens, and the order of what happens inside it.
import { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import type { Model } from '../../model/model.js';
import { errorAt, toWriteError, type Operation, type Result } from './batch.js';
import { checkExpected, readExpected } from './expected.js';
import { checkKey, checkVersion, checkVersionGiven, notFound, type Values } from './writes.js';

/** An operation that has passed its checks. */
export interface Step {
  op: Operation['op'];
  /** Its position in the batch. */
  index: number;
  key?: Key;
  version?: number;
  values?: Values;
  /** The values that an update must find in the fields that it changes. */
  expected?: Values;
  /** The record as it will be when this step's turn comes. */
  current?: Values;
  /** The position of the step whose values are in `current`, and which this one cannot do without. */
  after?: number;
}

export interface Plan {
  atomic: boolean;
  steps: Step[];
  /** By position. It starts with just the refusals. */
  results: Result[];
}

type Change = 'update' | 'delete';
type Stored = Record<Change, Map<string, Values>>;

export interface Planner {
  model?: Model<unknown>;
  /** The member that holds the key, where no model names it. */
  keyPath?: string;
  /** Returns those of the records that the operation can reach, by their keys as text. */
  read(keys: Key[], op: Change): Promise<Map<string, Values>>;
  /** Whether the operation can reach a record that an earlier step writes; it can unless this says otherwise. */
  reaches?(record: Values, op: Change): Promise<boolean>;
  /** Whether a delete's record is read, and its version compared. A store can do that as it deletes. */
  readsDeletes: boolean;
  /** Refuses an operation before its record is looked for. */
  admit?(op: Operation['op']): void;
  /** Returns what an update is to expect, if that is not simply what it was given. */
  expect?(expected: Values, current: Values): Promise<Values | undefined>;
  /** Returns the values to store. `pending` has what earlier steps will have written. */
  check(input: Values, current: Values | undefined, pending: (key: Key) => Values | undefined): Promise<Values>;
}

async function readFor(planner: Planner, operations: readonly Operation[], op: Change): Promise<Map<string, Values>> {
  const keys = new Set<Key>();
  for (const operation of operations) {
    if (operation.op !== op) continue;
    try {
      planner.admit?.(op);
      keys.add(checkKey(planner.model, operation.key));
    } catch {
      // It is refused in its turn.
    }
  }
  return keys.size ? planner.read([...keys], op) : new Map();
}

/** The records of a batch, as they will be after the steps so far. */
class Forecast {
  readonly #planner: Planner;
  readonly #stored: Stored;
  readonly #written = new Map<string, { record: Values; by: number }>();
  readonly #deleted = new Set<Key>();
  readonly #pending = (key: Key): Values | undefined => this.#written.get(String(key))?.record;

  constructor(planner: Planner, stored: Stored) {
    this.#planner = planner;
    this.#stored = stored;
  }

  async create(input: Values, index: number): Promise<Step> {
    const { model, keyPath = 'id' } = this.#planner;
    const values = await this.#planner.check(input, undefined, this.#pending);
    const key = readPath(values, model?.key ?? keyPath) as Key | undefined;
    const isFree = key != null && (this.#deleted.delete(key) || !this.#isKnown(key));
    if (isFree) this.#note(key, index, values, 1);
    return { op: 'create', index, values };
  }

  async update(operation: Operation & { op: 'update' }, index: number): Promise<Step> {
    const { model, expect } = this.#planner;
    const { changes: input, version } = operation;
    const key = checkKey(model, operation.key);
    const current = await this.#latest(key, version, 'update');
    const after = this.#written.get(String(key))?.by;
    const given = readExpected(model, input, operation.expected);
    const expected = given && expect ? await expect(given, current) : given;
    if (after === undefined) checkExpected(model, current, expected);
    const values = await this.#planner.check(input, current, this.#pending);
    this.#note(key, index, { ...current, ...values }, version! + 1);
    return { op: 'update', index, key, version, values, expected, current, after };
  }

  async delete(given: Key, version: number | undefined, index: number): Promise<Step> {
    const { model, readsDeletes } = this.#planner;
    const key = checkKey(model, given);
    if (readsDeletes) await this.#latest(key, version, 'delete');
    else checkVersionGiven(model, version);
    this.#deleted.add(key);
    const after = readsDeletes ? this.#written.get(String(key))?.by : undefined;
    return { op: 'delete', index, key, version, after };
  }

  #isKnown(key: Key): boolean {
    return [this.#written, this.#stored.update, this.#stored.delete].some((records) => records.has(String(key)));
  }

  async #latest(key: Key, version: number | undefined, op: Change): Promise<Values> {
    const { model, reaches } = this.#planner;
    const pending = this.#pending(key);
    if (!pending) {
      const stored = this.#stored[op].get(String(key)) ?? notFound(model, key);
      checkVersion(model, stored, version);
      return stored;
    }
    if (reaches && !(await reaches(pending, op))) notFound(model, key);
    // A conflict shows what is stored, which an earlier step has yet to decide. The store finds it.
    checkVersionGiven(model, version);
    return pending;
  }

  #note(key: Key, by: number, values: Values, version: number): void {
    const name = this.#planner.model?.version;
    this.#written.set(String(key), { record: name ? { ...values, [name]: version } : values, by });
  }
}

/** Sets a step's result to an error, which ends an atomic batch. */
export function refuseStep(plan: Plan, index: number, thrown: unknown): void {
  if (plan.atomic) throw errorAt(index, thrown);
  plan.results[index] = { error: toWriteError(thrown) };
}

/** Checks each operation against its record, as the operations before it will leave that. It writes nothing. */
export async function planBatch(planner: Planner, operations: readonly Operation[], atomic = false): Promise<Plan> {
  const forecast = new Forecast(planner, {
    update: await readFor(planner, operations, 'update'),
    delete: await readFor(planner, planner.readsDeletes ? operations : [], 'delete'),
  });
  const plan: Plan = { atomic, steps: [], results: new Array<Result>(operations.length) };
  for (const [index, operation] of operations.entries()) {
    try {
      planner.admit?.(operation.op);
      if (operation.op === 'delete') plan.steps.push(await forecast.delete(operation.key, operation.version, index));
      else if (operation.op === 'create') plan.steps.push(await forecast.create(operation.values, index));
      else plan.steps.push(await forecast.update(operation, index));
    } catch (error) {
      refuseStep(plan, index, error);
    }
  }
  return plan;
}

/** Refuses a step that was checked against values that were then not stored. Returns whether it can be made. */
export function admitStep(plan: Plan, { index, after }: Step): boolean {
  if (after === undefined || !plan.results[after].error) return true;
  refuseStep(plan, index, new CrosshatchError('conflict', 'An earlier operation on the same record was refused.'));
  return false;
}

/** Reads records for a plan, one at a time. */
export async function readEach(
  keys: readonly Key[],
  get: (key: Key) => Promise<unknown>,
): Promise<Map<string, Values>> {
  const records = new Map<string, Values>();
  for (const key of keys) {
    try {
      const record = await get(key);
      if (record) records.set(String(key), record as Values);
    } catch (error) {
      if ((error as CrosshatchError | undefined)?.code !== 'not-found') throw error;
    }
  }
  return records;
}

function operationOf({ op, key, version, values, expected }: Step): Operation {
  if (op === 'create') return { op, values: values! };
  return op === 'update'
    ? { op, key: key!, changes: values!, version, ...(expected && { expected }) }
    : { op, key: key!, version };
}

export const operationsOf = ({ steps }: Plan): Operation[] => steps.map(operationOf);

/** The plan's results, with those that a source gave for its steps. */
export function mergeResults({ steps, results }: Plan, given: readonly Result[]): Result[] {
  if (given?.length !== steps.length) {
    throw new CrosshatchError('unavailable', 'The source did not return a result for each operation of a batch.');
  }
  const merged = [...results];
  for (const [at, { index }] of steps.entries()) merged[index] = given[at];
  return merged;
}

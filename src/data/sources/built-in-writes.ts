// The write methods of the built-in sources: request keys, and a batch that respects an application's own methods.
import { checkOperations, WRITE_NAMES, writeEach, type Operation, type Result, type Writer } from './batch.js';
import { fingerprintOf } from './fingerprint.js';
import { checkRequestKey, CLAIM, LEDGER, type Claim, type Ledger, type Receipt } from './ledger.js';
import { isUnknownOutcome, markKeyed } from './outcomes.js';
import type { BatchOptions, PartialRepository, Repository } from './source.js';
import type { Key } from '../../base/keys.js';
import type { Filter } from '../query/query.js';

export type Writes<T> = Required<Pick<Repository<T>, 'create' | 'update' | 'delete' | 'batch'>>;

/** Makes the receipt of a write from its result, unless a wrapper has made it another write than was claimed. */
export type Sign = (result: unknown) => (Receipt & Claim) | undefined;

/** Among a batch's options: the rows that each kind of write is further confined to. */
export const FILTERS = Symbol('filters');
export type Filters = Partial<Record<Operation['op'], Filter>>;

/** A claim that is being worked on by whoever calls the source. */
export interface HeldClaim {
  ledger: Ledger;
  /** Is removed once it has served, since a wrapper may pass its options on to a second write. */
  sign?: Sign;
}

export type ClaimOptions = BatchOptions & { [CLAIM]?: HeldClaim; [FILTERS]?: Filters };

/** The writes of a store. One with a table of receipts calls `sign`, and adds the receipt in the same transaction. */
export interface StoreWrites {
  create(values: object, sign?: Sign): Promise<unknown>;
  update(key: Key, changes: object, version?: number, sign?: Sign, expected?: object): Promise<unknown>;
  delete(key: Key, version?: number, sign?: Sign): Promise<void>;
  /** A store that has none cannot undo a write. */
  batch?(operations: readonly Operation[], atomic: boolean, filters: Filters, sign?: Sign): Promise<Result[]>;
}

const REPLACED = 'the source has write methods of its own. Give it a "batch" of its own too';
const CANNOT_UNDO = 'the source cannot undo a write';

/** By a built-in `batch`: the methods that it stands for. */
const standsFor = new WeakMap<object, Writer>();

const builtIn = new WeakSet<object>();
const takingFilters = new WeakSet<object>();

export function markBuiltIn(...methods: (object | undefined)[]): void {
  for (const method of methods) if (method) builtIn.add(method);
}

export function markBatch(batch: object, methods: Writer): void {
  standsFor.set(batch, methods);
  markBuiltIn(batch);
}

export function hasBuiltIn(source: PartialRepository<unknown>, name: 'batch' | 'get' | 'fetch' | 'history'): boolean {
  return builtIn.has(source[name]!);
}

export const takesFilters = ({ batch }: PartialRepository<unknown>): boolean => takingFilters.has(batch!);

/** Why the source's built-in `batch` has to make these operations one at a time, if it has to. */
export function reasonToSplit(
  source: PartialRepository<unknown>,
  operations: readonly Operation[],
): string | undefined {
  const own = source.batch && standsFor.get(source.batch);
  return own && reasonAgainst(own, source, operations);
}

export function reasonAgainst(own: Writer, receiver: Writer, operations: readonly Operation[]): string | undefined {
  const needed = WRITE_NAMES.filter((name) => operations.some(({ op }) => op === name));
  if (needed.some((name) => !own[name])) return CANNOT_UNDO;
  return needed.some((name) => receiver[name] !== own[name]) ? REPLACED : undefined;
}

const areAllKnown = (results: Result[]): boolean => !results.some(({ error }) => isUnknownOutcome(error));

/** Gives a store's writes their options, and its source a ledger. */
export function builtInWrites<T>(ledger: Ledger, store: StoreWrites): Writes<T> {
  async function once<Answer>(
    request: unknown[],
    options: ClaimOptions | undefined,
    write: (sign?: Sign) => Promise<Answer>,
    isFinal?: (answer: Answer) => boolean,
  ): Promise<Answer> {
    options?.signal?.throwIfAborted();
    const held = options?.[CLAIM];
    if (held?.ledger.sharesWith(ledger)) {
      const answer = await write(held.sign);
      held.sign = undefined;
      return answer;
    }
    if (options?.requestKey === undefined) return write();
    const id = `source ${checkRequestKey(options.requestKey)}`;
    const claim = { id, request: fingerprintOf(request), caller: '', scope: '' };
    return ledger.once(claim, (made) => write((result) => ({ ...made, result })), isFinal);
  }

  const singles: Omit<Writes<unknown>, 'batch'> = {
    create: (values, options) => once(['create', values], options, (sign) => store.create(values, sign)),
    update(key, changes, version, options) {
      const expected = options?.expected;
      const request = ['update', key, changes, version, ...(expected ? [expected] : [])];
      return once(request, options, (sign) => store.update(key, changes, version, sign, expected));
    },
    async delete(key, version, options) {
      await once(['delete', key, version], options, (sign) => store.delete(key, version, sign));
    },
  };
  const batched: Writer = store.batch ? singles : {};

  /** It looks at the object that it is called on, so in `{ ...source, update }` it calls the application's `update`. */
  async function batch(
    this: Writer | undefined,
    operations: readonly Operation[],
    options: ClaimOptions = {},
  ): Promise<Result[]> {
    checkOperations(operations);
    const receiver = this ?? singles;
    const atomic = !!options.atomic;
    const reason = reasonAgainst(batched, receiver, operations);
    const write = async (sign?: Sign): Promise<Result[]> => {
      if (reason) return writeEach(receiver, operations, options, reason);
      return store.batch?.(operations, atomic, options[FILTERS] ?? {}, sign) ?? [];
    };
    return once(['batch', operations, atomic], options, write, (results) => !reason || areAllKnown(results));
  }

  markBatch(batch, batched);
  takingFilters.add(batch);
  for (const name of WRITE_NAMES) markKeyed(singles[name]);
  return { ...singles, batch, [LEDGER]: ledger } as Writes<T>;
}

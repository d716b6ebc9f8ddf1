// Exactly once: what is remembered of a write that had a request key.
import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Filter } from '../query/query.js';
import { sizeOf } from './fingerprint.js';

export const KEY_LIFETIME_MS = 24 * 60 * 60 * 1000;
const MAX_KEY_LENGTH = 255;
/** In characters, for each source. Past it, the oldest keys are forgotten early. */
const MEMORY_BUDGET = 32_000_000;
const ENTRY_SIZE = 400;

/** Where a built-in source has its ledger. A copy of the source keeps it. */
export const LEDGER = Symbol('ledger');
/** Among a write's options: the claim that a handler has made already, in which ledger. */
export const CLAIM = Symbol('claim');

/** What a repeat has in common with the first request. */
export interface Marks {
  request: string;
  caller: string;
  /** The rows that the caller may write. It only helps to tell callers apart. */
  scope: string;
}

export interface Claim extends Marks {
  id: string;
}

export interface Receipt extends Marks {
  result: unknown;
}

/** Receipts that outlive the process. The write itself adds one, in its transaction, and fails if one is there. */
export interface ReceiptTable {
  find(claim: Claim): Promise<Receipt | undefined>;
}

interface Entry {
  receipt: Promise<Receipt>;
  expires: number;
  size: number;
}

/** Failures that leave it open whether the write was stored, and that nothing else can settle. */
const inDoubt = new WeakSet<object>();

export function markInDoubt(error: object): void {
  inDoubt.add(error);
}

export function checkRequestKey(key: unknown): string {
  if (typeof key === 'string' && key.length <= MAX_KEY_LENGTH && /^[!-~]([ -~]*[!-~])?$/.test(key)) return key;
  const rule = `A request key is 1 to ${MAX_KEY_LENGTH} printable ASCII characters`;
  throw new CrosshatchError('invalid', `${rule}, not ${describeValue(key)}.`);
}

/** The receipts of one process, oldest first. */
class Memory {
  readonly #entries = new Map<string, Entry>();
  #size = 0;

  get(id: string): Promise<Receipt> | undefined {
    const entry = this.#entries.get(id);
    return entry && entry.expires > Date.now() ? entry.receipt : undefined;
  }

  add(id: string, receipt: Promise<Receipt>, isFinal: (result: unknown) => boolean): void {
    this.#forget(id);
    // A write that is under way never expires.
    const entry = { receipt, expires: Infinity, size: 0 };
    this.#entries.set(id, entry);
    receipt.then(
      ({ result }) => (isFinal(result) ? this.#keep(entry, sizeOf(result)) : this.#forget(id)),
      (error: object) => (inDoubt.has(error) ? this.#keep(entry, 0) : this.#forget(id)),
    );
  }

  #keep(entry: Entry, size: number): void {
    const now = Date.now();
    entry.expires = now + KEY_LIFETIME_MS;
    entry.size = ENTRY_SIZE + size;
    this.#size += entry.size;
    for (const [id, oldest] of this.#entries) {
      if (oldest === entry || (oldest.expires > now && this.#size <= MEMORY_BUDGET)) return;
      if (oldest.expires !== Infinity) this.#forget(id);
    }
  }

  #forget(id: string): void {
    this.#size -= this.#entries.get(id)?.size ?? 0;
    this.#entries.delete(id);
  }
}

/** Makes each write of a source once for its key. */
export class Ledger {
  readonly #table?: ReceiptTable;
  readonly #memory: Memory;
  readonly #prefix: string;

  constructor(table?: ReceiptTable, memory = new Memory(), prefix = '') {
    this.#table = table;
    this.#memory = memory;
    this.#prefix = prefix;
  }

  /** The ledger of a scope, whose keys are its own. */
  within(filter: Filter | undefined): Ledger {
    return filter ? new Ledger(this.#table, this.#memory, JSON.stringify(filter)) : this;
  }

  sharesWith(other: Ledger): boolean {
    return this.#memory === other.#memory;
  }

  /**
   * Returns what `work` returned for the first request with this claim. A failure is not remembered, and neither is a
   * result that `isFinal` turns down. `work` gets the claim to put in the table.
   */
  async once<Result>(
    given: Claim,
    work: (claim: Claim) => Promise<Result>,
    isFinal: (result: Result) => boolean = () => true,
  ): Promise<Result> {
    const claim = { ...given, id: JSON.stringify([this.#prefix, given.id]) };
    const first = await this.#receiptFor(claim, work, isFinal as (result: unknown) => boolean);
    const isSameRequest = first.request === claim.request;
    if (first.caller === claim.caller) {
      if (isSameRequest) return first.result as Result;
      throw new CrosshatchError('invalid', 'This request key was used for another request. Give each write a new one.');
    }
    if (!isSameRequest || first.scope !== claim.scope) {
      return this.once({ ...given, id: `${given.id} ${claim.caller}` }, work, isFinal);
    }
    // This may be the first caller with a fresh token, or someone else. Neither a write nor an answer suits both.
    const problem = 'This request was made before with other credentials, and may have been stored';
    throw new CrosshatchError('unavailable', `${problem}. Look at the records before you send it with a new key.`);
  }

  async #receiptFor(
    claim: Claim,
    work: (claim: Claim) => Promise<unknown>,
    isFinal: (result: unknown) => boolean,
  ): Promise<Receipt> {
    for (let earlier = this.#memory.get(claim.id); earlier; earlier = this.#memory.get(claim.id)) {
      try {
        return await earlier;
      } catch (error) {
        // Any other failure wrote nothing, and its error may be about someone else's values.
        if (inDoubt.has(error as object)) throw error;
      }
    }
    const receipt = this.#perform(claim, work);
    this.#memory.add(claim.id, receipt, isFinal);
    return receipt;
  }

  async #perform(claim: Claim, work: (claim: Claim) => Promise<unknown>): Promise<Receipt> {
    const earlier = this.#table && (await this.#table.find(claim));
    if (earlier) return earlier;
    try {
      return { ...claim, result: await work(claim) };
    } catch (error) {
      // Another process may have got there first, or the commit's answer was lost.
      const winner = await this.#table?.find(claim);
      if (winner) return winner;
      throw error;
    }
  }
}

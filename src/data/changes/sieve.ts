import type { Key } from '../../base/keys.js';
import { readKey } from '../../base/paths.js';
import type { Filter } from '../query/query.js';
import { covers, overlap } from '../sources/permissions.js';
import type { FetchOptions, Source } from '../sources/source.js';
import { readByPages } from '../sources/whole-reading.js';
import { keysIn, type Written } from './feed.js';

/** Of more records than this, a reader is told only that something has changed. */
export const MAX_KEYS_TOLD = 100;
const KEYS_PER_QUERY = 1000;
/** How long the news of a write that a count has already seen may still be on its way. */
const NEWS_DELAY_MS = 2000;
/** All checks together get one caller's share of a database's connections. */
const AS_ONE_CALLER: FetchOptions = { caller: 'crosshatch:live' };

/** What a reader may see. */
export interface Sight {
  /** Has just their rows. */
  source: Source<unknown>;
  /** The paths that decide which rows those are: none if they have all, and `unknown` if any may. */
  decidedBy: readonly string[] | 'unknown';
  hidden?: readonly string[];
}

/** A write of one of the source's records or, with `via`, of a record that this reference points to. */
export type Heard = Written & { via?: string };

/** What a reader is told. It has an `origin` if that page's own writes explain all of it. */
export interface Verdict {
  keys?: Key[];
  origin?: string;
}

const toldKeys = (keys?: Key[]): Key[] | undefined => (keys && keys.length <= MAX_KEYS_TOLD ? keys : undefined);

function sharedOrigin(writes: readonly Heard[]): string | undefined {
  const origins = new Set(writes.map(({ origin, via }) => (via ? undefined : origin)));
  return origins.size === 1 ? [...origins][0] : undefined;
}

/**
 * Decides which writes concern a reader. A record that they can read now is found by its key. One that has left their
 * sight cannot be told from one that was never in it, except that they have fewer rows: so their rows are counted.
 */
export class Sieve {
  readonly #sight: Sight;
  #count?: number;
  /** Until then, a row that leaves may have been made up for by one that was taken to have been there before. */
  #inDoubtUntil = 0;

  constructor(sight: Sight) {
    this.#sight = sight;
  }

  get #isConfined(): boolean {
    return this.#sight.decidedBy.length > 0;
  }

  /** Takes the count that the first writes are compared with. */
  async start(): Promise<void> {
    if (this.#isConfined) this.#count = await this.#countRows();
  }

  /** What to tell of some writes, if anything. Calls must not overlap. */
  async judge(writes: readonly Heard[]): Promise<Verdict | undefined> {
    if (writes.some(({ op }) => op === 'any')) return this.start().then(() => ({}));
    let seen = await this.seenAmong(writes);
    let moving = writes.filter((write) => this.#mayMoveRows(write));
    const isInDoubt = Date.now() < this.#inDoubtUntil;
    const before = this.#count ?? 0;
    if (moving.length > 0) await this.start();
    const growth = (this.#count ?? 0) - before;
    const isSecret = (write: Heard): boolean => !write.via && this.#isHidden(write) && this.#touchesFilter(write);
    // If no row has left and there are as many, none has come: the hidden fields changed nothing that shows.
    if (growth === 0 && seen.some(isSecret) && (await this.#haveAllStayed(moving))) {
      this.#inDoubtUntil = Date.now() + NEWS_DELAY_MS;
      seen = await this.seenAmong(writes.filter((write) => !isSecret(write)));
      moving = moving.filter((write) => !isSecret(write));
    }
    const mayHaveSwapped =
      seen.some((write) => this.#mayMoveRows(write)) || (isInDoubt && moving.some(({ op }) => op !== 'create'));
    if (growth === 0 && !mayHaveSwapped) {
      return seen.length > 0 ? { keys: toldKeys(keysIn(seen)), origin: sharedOrigin(seen) } : undefined;
    }
    const origin = sharedOrigin(seen.length > 0 ? seen : moving.filter(({ op }) => op === 'delete'));
    const own = moving.filter((write) => write.origin === origin && !write.via);
    const ownGrowth = own.filter(({ op }) => op === 'create').length - own.filter(({ op }) => op === 'delete').length;
    return { origin: growth === ownGrowth ? origin : undefined };
  }

  /** The writes that show in the rows that the reader has now. Of very many, it may return only some. */
  async seenAmong(writes: readonly Heard[]): Promise<Heard[]> {
    const showing = writes.filter((write) => this.#touchesFilter(write) || (!write.via && !this.#isHidden(write)));
    if (!this.#isConfined) return showing;
    const seen: Heard[] = [];
    for (const via of new Set(showing.map((write) => write.via))) {
      const stored = showing.filter((write) => write.via === via && write.op !== 'delete' && write.key !== undefined);
      const found = await this.#visibleAmong(keysIn(stored)!, via);
      for (const write of stored) if (found.has(String(write.key))) seen.push(write);
    }
    return seen;
  }

  /** Whether it is certain that none of some writes took a row out of the reader's sight. */
  async #haveAllStayed(writes: readonly Heard[]): Promise<boolean> {
    const changes = writes.filter(({ op, via }) => op !== 'create' || via);
    const keys = keysIn(changes);
    if (!keys || changes.some(({ op, via }) => op !== 'update' || via)) return false;
    const path = this.#sight.source.model?.key ?? 'id';
    for (let start = 0; start < keys.length; start += KEYS_PER_QUERY) {
      const value = keys.slice(start, start + KEYS_PER_QUERY);
      if ((await this.#countRows({ path, op: 'in', value })) < value.length) return false;
    }
    return true;
  }

  #isHidden({ paths }: Heard): boolean {
    const { hidden = [] } = this.#sight;
    return !!paths?.every((path) => covers(hidden, path));
  }

  #touchesFilter({ paths, via }: Heard): boolean {
    const { decidedBy } = this.#sight;
    if (decidedBy === 'unknown') return false;
    const written = paths?.map((path) => (via ? `${via}.${path}` : path)) ?? (via ? [via] : decidedBy);
    return written.some((path) => decidedBy.some((each) => each !== via && overlap(each, path)));
  }

  #mayMoveRows(write: Heard): boolean {
    return this.#sight.decidedBy === 'unknown' || this.#touchesFilter(write);
  }

  /** The keys that visible rows have or, with `via`, all of a lot that some visible row points into. */
  async #visibleAmong(keys: Key[], via?: string): Promise<Set<string>> {
    const { source } = this.#sight;
    const keyPath = source.model?.key ?? 'id';
    const found = new Set<string>();
    for (let start = 0; start < keys.length && found.size <= MAX_KEYS_TOLD; start += KEYS_PER_QUERY) {
      const value = keys.slice(start, start + KEYS_PER_QUERY);
      const filter: Filter = { path: via ?? keyPath, op: 'in', value };
      const limit = via ? 1 : Math.min(value.length, MAX_KEYS_TOLD + 1);
      const { items } = await source.fetch({ offset: 0, limit, filter, total: false }, AS_ONE_CALLER);
      const visible = via && items.length > 0 ? value : items.map((item) => readKey(item, keyPath));
      for (const key of visible) found.add(String(key));
    }
    return found;
  }

  async #countRows(filter?: Filter): Promise<number> {
    const { source } = this.#sight;
    const { total } = await source.fetch({ offset: 0, limit: 1, filter }, AS_ONE_CALLER);
    if (total !== undefined) return total;
    let count = 0;
    for await (const rows of readByPages(source, { filter }, AS_ONE_CALLER)) count += rows.length;
    return count;
  }
}

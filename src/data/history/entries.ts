// What a source's `history` is asked, and what it answers.
import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';

export interface HistoryQuery {
  /** The stored record whose entries are wanted. */
  key?: Key;
  /** In place of `key`: the deletions of the records that have not been restored. */
  deleted?: boolean;
  /** The most entries to return: 20 unless given, and at most 100. */
  limit?: number;
  /** The `next` of the page before. */
  after?: string;
}

/** One write of one record. */
export interface HistoryEntry<T = Record<string, unknown>> {
  id: string;
  op: 'create' | 'update' | 'delete';
  /** When it was made, as ISO 8601 text. */
  at: string;
  /** Who made it, if the server knew. */
  by?: string;
  /** The fields that it changed. A password is named here, and has no value below. */
  fields: string[];
  /** Their values before it. A create has none, nor has the update that brought a record into the reader's scope. */
  before?: Partial<T>;
  /** Their values after it, unless it was a delete. A file has only its name, type and size. */
  after?: Partial<T>;
}

export interface HistoryPage<T = Record<string, unknown>> {
  /** Newest first. A page may be short, or even empty, and still have a `next`. */
  items: HistoryEntry<T>[];
  next?: string;
}

const DEFAULT_LIMIT = 20;
const MAX_LIMIT = 100;

function refuse(problem: string): never {
  throw new CrosshatchError('invalid', `A history query ${problem}.`);
}

export function checkHistoryQuery(query: HistoryQuery): HistoryQuery & { limit: number } {
  const { key, deleted = false, limit = DEFAULT_LIMIT, after } = query ?? {};
  if ((key == null) !== deleted) refuse('needs either a "key" or "deleted: true"');
  if (!Number.isInteger(limit) || limit < 1) refuse(`needs a "limit" of 1 or more, not ${describeValue(limit)}`);
  if (limit > MAX_LIMIT) throw new CrosshatchError('limit', `A page of history can have at most ${MAX_LIMIT} entries.`);
  return { key, deleted, limit, after };
}

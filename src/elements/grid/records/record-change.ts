import type { Key } from '../../../base/keys.js';

/** Changes to some records, by key. */
export interface RecordChanges {
  readonly update: ReadonlyMap<Key, unknown>;
  readonly add?: ReadonlyMap<Key, unknown>;
  readonly remove?: ReadonlySet<Key>;
  /** The array with the changes in it, from a caller that has an index of the keys. Adding and removing need it. */
  readonly items?: readonly unknown[];
}

/** Every way in which the records of a grid can change. */
export type RecordChange =
  /** They are other records altogether. */
  | { kind: 'origin' }
  /** There is a newer array of them. */
  | { kind: 'items' }
  /** Their keys are read from another path. */
  | { kind: 'keys' }
  /** They are to be read again. */
  | { kind: 'refresh' }
  /** Some have newer versions, which stay in the places of the old. */
  | { kind: 'edit'; changes: RecordChanges }
  /** Some were added, replaced or removed, and go where the query puts them. */
  | { kind: 'batch'; changes: RecordChanges }
  /** A source sent a page of them. */
  | { kind: 'page'; items: readonly unknown[] };

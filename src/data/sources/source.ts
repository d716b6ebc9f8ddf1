import type { Key } from '../../base/keys.js';
import type { Model } from '../../model/model.js';
import type { DistinctQuery, DistinctValue, Group, GroupQuery, Totals, TotalsQuery } from '../query/aggregates.js';
import type { Page, Query } from '../query/query.js';

export interface FetchOptions {
  signal?: AbortSignal;
}

/** Records that can be read a page at a time. */
export interface Source<T> {
  model?: Model<T>;
  fetch(query: Query, options?: FetchOptions): Promise<Page<T>>;
  /** The records that a reference field points to. */
  related?(field: string): Source<unknown>;
  /** One level of groups, each with its count and aggregates. */
  groups?(query: GroupQuery, options?: FetchOptions): Promise<Page<Group>>;
  /** The count and aggregates of all matching rows. */
  totals?(query: TotalsQuery, options?: FetchOptions): Promise<Totals>;
  /** The values at a path, with counts. Each member of an array counts as a value. */
  distinct?(query: DistinctQuery, options?: FetchOptions): Promise<Page<DistinctValue>>;
  /** The content of a record's file. `index` picks one of several. */
  file?(key: Key, field: string, index?: number): Promise<File>;
  /** Names that can be sorted on although they are not in the model. */
  sortKeys?: readonly string[];
}

/** A source that can be written. Elements accept any subset of these methods, and offer only those. */
export interface Repository<T> extends Source<T> {
  get(key: Key): Promise<T>;
  create(values: Partial<T>): Promise<T>;
  update(key: Key, changes: Partial<T>, version?: number): Promise<T>;
  delete(key: Key, version?: number): Promise<void>;
}

/** A repository with all the optional methods, as the built-in ones are. */
export type FullRepository<T> = Repository<T> &
  Required<Pick<Source<T>, 'related' | 'groups' | 'totals' | 'distinct' | 'file'>>;

/** A source with whichever of a repository's methods it offers. */
export type PartialRepository<T> = Source<T> & Partial<Repository<T>>;

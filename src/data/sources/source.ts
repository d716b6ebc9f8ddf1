import type { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import type { Model } from '../../model/model.js';
import type { HistoryPage, HistoryQuery } from '../history/entries.js';
import type { PivotQuery, PivotResult } from '../pivot/query.js';
import type { DistinctQuery, DistinctValue, Group, GroupQuery, Totals, TotalsQuery } from '../query/aggregates.js';
import type { Filter, Page, Query, RowsQuery } from '../query/query.js';
import type { QuerySupport } from '../query/support.js';
import type { Permissions, PermissionsQuery } from './permissions.js';

export interface FetchOptions {
  signal?: AbortSignal;
  /** Who is asking. A SQL source gives no one caller more than half of its connections. The handler sets it. */
  caller?: string;
}

export interface WriteOptions {
  /** Names this write. A repeat with the same key returns the first result, and writes nothing. */
  requestKey?: string;
  /** Stops a write that has not started, and the wait for one that has been sent. */
  signal?: AbortSignal;
}

export interface UpdateOptions<T = Record<string, unknown>> extends WriteOptions {
  /** The values that the writer started from. The update is a `conflict` if a field that it changes has another. */
  expected?: Partial<T>;
}

export interface BatchOptions extends WriteOptions {
  /** If one operation is refused, the batch rejects with its error and writes nothing. */
  atomic?: boolean;
}

export type BatchOperation<T = Record<string, unknown>> =
  | { op: 'create'; values: Partial<T> }
  | { op: 'update'; key: Key; changes: Partial<T>; version?: number; expected?: Partial<T> }
  | { op: 'delete'; key: Key; version?: number };

/** The record as it was stored, which is `null` after a delete, or the reason why the operation failed. */
export type BatchResult<T = Record<string, unknown>> =
  { record: T | null; error?: undefined } | { error: CrosshatchError; record?: undefined };

/**
 * The part of a source that one caller is confined to.
 *
 * @remarks
 * In a tree, a row whose parent is outside the filter is a root. Scoping again narrows further. `related(field)`
 * returns the other source whole. Only a server can enforce a scope.
 *
 * A method that you replace, a source without `scoped`, and a `restSource` are confined from outside:
 *
 * - Each query gets the filter added, and must apply it. Counts cannot be checked, so test the source. A tree under a
 *   filter, a path back into the same model, and a query under `referenceFilters` are `forbidden`.
 * - A record is read and tested before it is written. Give the model a `version` to catch a write in between. Values
 *   that your method adds are not tested.
 *
 * Your own `scoped` must apply both `filter` and `referenceFilters`, or throw `forbidden`.
 */
export interface Scope {
  /** Rows outside it are not there, not even as ancestors in a tree, and no write may take a row out of it. */
  filter?: Filter;
  /** By a reference's path: the other records that a query may look into. The rest read as empty. */
  referenceFilters?: ReadonlyMap<string, Filter>;
  /** Finds the records of a model, for a source that was not given them. The handler sets it. */
  sourceOf?(model: Model<unknown>): Source<unknown> | undefined;
}

/** News that records of a source have been created, changed or deleted. */
export interface SourceChange {
  /** Their keys. Without these, any record may have changed. */
  keys?: readonly Key[];
  /** The write was made in this page or program. */
  own?: boolean;
}

/**
 * Records that can be read a page at a time.
 *
 * @remarks
 * - Without a `total`, a short page is the last. If it may be only the most that the source returns at once, elements
 *   ask for one more page.
 * - To make deep scrolling fast, return a string `next` with each page but the last. It comes back as `after`, with
 *   `total: false`. Throw `invalid` for an expired cursor, and the page is asked for by its offset.
 * - With `all()`, the first rows are asked for without their count, which follows as a query with `limit: 0`.
 * - A `fetch` that wraps a built-in one, as in `{ ...source, fetch }`, gets no cursors until the copy has its own
 *   `all`.
 * - Exports read through `all()`, or else by pages that are checked to join. A record that nobody writes meanwhile
 *   comes exactly once; if the place is lost, the reading throws `conflict`. Records without unique keys can be checked
 *   only by their total.
 */
export interface Source<T> {
  model?: Model<T>;
  fetch(query: Query, options?: FetchOptions): Promise<Page<T>>;
  /** Every matching row, in batches, from one consistent reading. A reading that is cut off throws. */
  all?(query?: RowsQuery, options?: FetchOptions): AsyncIterable<T[]>;
  /** The records that a reference field points to. */
  related?(field: string): Source<unknown>;
  /** One level of groups, each with its count and aggregates. */
  groups?(query: GroupQuery, options?: FetchOptions): Promise<Page<Group>>;
  /** The count and aggregates of all matching rows. */
  totals?(query: TotalsQuery, options?: FetchOptions): Promise<Totals>;
  /** The figures of the matching rows along two axes, with every subtotal, from one consistent reading. */
  pivot?(query: PivotQuery, options?: FetchOptions): Promise<PivotResult>;
  /** The values at a path, with counts. Each member of an array counts as a value. */
  distinct?(query: DistinctQuery, options?: FetchOptions): Promise<Page<DistinctValue>>;
  /** The content of a record's file. `index` picks one of several. */
  file?(key: Key, field: string, index?: number): Promise<File>;
  /** What the user may do. Without it, elements offer every method that the source has. */
  permissions?(query?: PermissionsQuery, options?: FetchOptions): Promise<Permissions>;
  /** Who changed a record and when, or the records that were deleted. */
  history?(query: HistoryQuery, options?: FetchOptions): Promise<HistoryPage<T>>;
  /** The same source, with every operation confined to a scope. */
  scoped?(scope: Scope): PartialRepository<T>;
  /** Calls `listener` after committed writes. Returns the function that ends that. */
  subscribe?(listener: (change: SourceChange) => void): () => void;
  /** Elements follow a source that has `subscribe`, unless this is `false`. */
  live?: boolean;
  /** Names that can be sorted on although they are not in the model. */
  sortKeys?: readonly string[];
  /** The sorts and filters that it has, if not all. Elements offer only these. */
  supports?: QuerySupport;
  /** Whether searches are sent with the operator `matches`. The built-in sources have it without saying so. */
  canMatch?: boolean;
  /** The most records that it reads at one moment. A whole reading takes no larger steps, so that it can check each. */
  maxPageSize?: number;
}

/**
 * A source that can be written. Elements accept any subset of these methods, and offer only those.
 *
 * @remarks
 * - Built-in sources compare `expected` and write in one step. Over another API, or for values of over 300,000
 *   characters, the record is read just before the write. Passwords, hidden fields and deletes are not compared.
 * - A method that you replace must pass its last argument on, or it loses `expected` and `requestKey`. A batch then
 *   makes its writes one at a time, so that your method is called, and cannot be atomic.
 * - A request key with other values is `invalid`. A refused write does not use up its key. `signal` undoes nothing.
 * - A tree's row cannot be put under its own descendant, or deleted while it has children.
 */
export interface Repository<T> extends Source<T> {
  get(key: Key): Promise<T>;
  create(values: Partial<T>, options?: WriteOptions): Promise<T>;
  update(key: Key, changes: Partial<T>, version?: number, options?: UpdateOptions<T>): Promise<T>;
  delete(key: Key, version?: number, options?: WriteOptions): Promise<void>;
  /** Makes many writes in order, and returns a result for each. */
  batch?(operations: readonly BatchOperation<T>[], options?: BatchOptions): Promise<BatchResult<T>[]>;
}

/** What the built-in sources have in common. */
export interface Scopable {
  /** The same source, with every operation confined to a scope. A copy with methods replaced keeps and confines them. */
  scoped(scope: Scope): this;
}

/** A repository that also has groups, totals, distinct values, files and related records. */
export type FullRepository<T> = Repository<T> &
  Required<Pick<Source<T>, 'related' | 'groups' | 'totals' | 'distinct' | 'file'>>;

/** What the functions that make a full repository return. */
export type BuiltInRepository<T> = Scopable &
  FullRepository<T> &
  Required<Pick<Repository<T>, 'all' | 'pivot' | 'batch'>>;

/** A source with whichever of a repository's methods it offers. */
export type PartialRepository<T> = Source<T> & Partial<Repository<T>>;

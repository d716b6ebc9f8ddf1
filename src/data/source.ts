import type { Key } from '../base/keys.js';
import type { Model } from '../model/model.js';
import type { Page, Query } from './query.js';

export interface FetchOptions {
  signal?: AbortSignal;
}

/** Records that can be read a page at a time. */
export interface Source<T> {
  model?: Model<T>;
  fetch(query: Query, options?: FetchOptions): Promise<Page<T>>;
  /** The records that a reference field points to. */
  related?(field: string): Source<unknown>;
}

/** A source that can be written. Elements accept any subset of these methods, and offer only those. */
export interface Repository<T> extends Source<T> {
  get(key: Key): Promise<T>;
  create(values: Partial<T>): Promise<T>;
  update(key: Key, changes: Partial<T>, version?: number): Promise<T>;
  delete(key: Key, version?: number): Promise<void>;
}

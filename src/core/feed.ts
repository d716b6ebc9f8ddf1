// How an element lets another, such as a chart, follow the records that it shows.
import type { Predicate } from '../data/query/filter.js';
import type { Filter } from '../data/query/query.js';
import type { Source } from '../data/sources/source.js';
import type { FieldType, Model } from '../model/model.js';

export type AnyFilter = Filter | Predicate<unknown> | null | undefined;

/** Each member keeps its identity for as long as it means the same. */
export interface FeedContent {
  source?: Source<unknown>;
  items?: readonly unknown[];
  model?: Model<unknown>;
  /** The names and types that the element has for fields. */
  described?: readonly { path: string; header: string; type: FieldType }[];
  filter?: AnyFilter;
  /** Changes when the same source or array may have other records. */
  revision: number;
  /** The element does not know yet which records it shows. */
  isPending: boolean;
  error?: Error;
}

export interface Feed {
  /** What the element would show if this were its `filter`. It is current after each of the element's updates. */
  read(filter: AnyFilter): FeedContent;
  close?(): void;
}

/** The method that gives an element's feed. */
export const openFeed = Symbol();

import type { Work } from '../../base/slices.js';

/** A running aggregate, which passes over empty values. A group's is merged from those of its subgroups. */
export interface Accumulator {
  add(value: unknown): void;
  merge(other: this): void;
  /** Works out a result that may take long, once all values are in. */
  settle?(): Work;
  result(): unknown;
}

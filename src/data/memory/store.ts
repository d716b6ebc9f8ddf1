import type { Key } from '../../base/keys.js';
import type { Plan } from '../sources/batch-plan.js';
import type { Values } from '../sources/writes.js';

/** Where the records of a source are kept, when its queries run in memory. Its values have been checked. */
export interface MemoryStore {
  /** Every record, in the order of the keys. It is the same array for as long as nothing changes. */
  rows(): Promise<readonly Values[]> | readonly Values[];
  find(key: Key): Promise<Values | undefined> | Values | undefined;
  insert(values: Values): Promise<Values> | Values;
  /** `current` has the `expected` values. A store that others write to as well compares them again as it writes. */
  change(current: Values, changes: Values, expected?: Values): Promise<Values> | Values;
  remove(current: Values): Promise<void> | void;
  /** Makes the steps of a plan in one transaction. A store that cannot undo a write lacks this. */
  apply?(plan: Plan): Promise<void>;
  /** Turns a stored record into what is read. */
  present?(row: Values): Promise<Values>;
  /** The content behind a file's `url`. */
  content?(url: string): Blob | undefined;
}

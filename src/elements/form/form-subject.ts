import type { Rights } from '../../data/sources/rights.js';
import type { Model, RecordRule } from '../../model/model.js';

/** What a form's state needs to know about the form. */
export interface FormSubject {
  readonly model?: Model<unknown>;
  readonly rules: readonly RecordRule<never>[];
  /** Whether the value is an array of records. */
  readonly many: boolean;
  /** Overrides the guess that a record without a key is new. */
  readonly creating?: boolean;
  /** A source lets a stored value stay though it breaks a rule. Whoever else gets the record may not. */
  readonly hasSource?: boolean;
  /** What the source allows, and whether it would refuse the record as a whole. */
  readonly rights?: {
    readonly current: Rights;
    readonly isRefused: boolean;
    refusedIn(values: Record<string, unknown>): Promise<string[]>;
  };
}

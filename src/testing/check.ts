import type { OperationName } from '../data/sources/operations.js';
import type { FullRepository } from '../data/sources/source.js';
import type { Abilities, Queries } from './queries.js';
import type { Reference, Row } from './reference.js';

/** One test of a source. `run` rejects with a message that says what was asked, expected and received. */
export interface ContractCheck {
  name: string;
  run(): Promise<void>;
}

export type MethodName = Exclude<OperationName, 'permissions'> | 'batch' | 'related' | 'scoped';

/** What a check works with. It calls only the methods that it needs, and that the source was said to have. */
export interface Subject extends Abilities {
  source: FullRepository<Row> & Required<Pick<FullRepository<Row>, 'batch'>>;
  methods: readonly MethodName[];
  /** Its rows are in the order of their keys. */
  reference: Reference;
  /** Its rows are in the order that the source has for a query without a sort. */
  unsorted: Reference;
  queries: Queries;
  runs: number;
  newRecord: Row;
  changes: Row;
}

export interface Check {
  name: string;
  /** Whether it applies to a model; it does unless this says otherwise. */
  when?(setting: Pick<Subject, 'reference' | 'methods' | keyof Abilities>): unknown;
  /** It changes the records even when it passes. */
  writes?: boolean;
  run(subject: Subject): Promise<void>;
}

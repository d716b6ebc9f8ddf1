import type { Declaration } from '../columns/declarations.js';

/** What a source's permissions leave of a grid. It is another object whenever they change. */
export interface Limits {
  /** Whether the permissions have come. */
  readonly areKnown: boolean;
  /** Whether the query must wait for them, because it names fields. */
  readonly holdQuery: boolean;
  /** The columns that may be seen, each without the options that may not be used. */
  columns(declared: Declaration[]): Declaration[];
  /** Takes what may not be asked for out of the sort, the filter and the groups. */
  trimQuery(): void;
  canQuery(path: string): boolean;
  /** Whether an item may be changed, at a path if one is given. It may not until the source has been asked about it. */
  mayUpdate(item: unknown, path?: string): boolean;
  /** Asks the source about those of the items that it has not been asked about. */
  learnAbout(items: Iterable<unknown>): Promise<void>;
}

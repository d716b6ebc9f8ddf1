import type { Key } from '../../base/keys.js';
import { isPosition } from '../query/model-path.js';

/**
 * By field: the values that would put a record outside the rows that the user may write. A field whose values cannot be
 * listed has an empty list, or else the value that the query asked about, if that is refused.
 */
export type RefusedValues = Readonly<Record<string, readonly unknown[]>>;

/** What the user may do with a source. Elements offer only this, and the source still decides. */
export interface Permissions {
  create: boolean;
  update: boolean;
  delete: boolean;
  /** The paths that they may not read. `customerId.*` stands for the whole record behind a reference. */
  hidden: readonly string[];
  /** The paths that they may not change. */
  readOnly: readonly string[];
  /** The paths that they may not fill in a new record, if those are not `readOnly` and `hidden`. */
  readOnlyOnCreate?: readonly string[];
  /** The paths that they may read, but not sort, filter, group or total by. */
  unqueryable?: readonly string[];
  /** Has a member for each write that is allowed for only some records: those of the query's keys that it is refused for. */
  refused?: { update?: readonly Key[]; delete?: readonly Key[] };
  /** Has a member for each write that is allowed with only some values. */
  refusedValues?: { create?: RefusedValues; update?: RefusedValues };
}

export interface PermissionsQuery {
  /** Up to 1,000 records to ask about. */
  keys?: readonly Key[];
  /** Values to ask about, by field. */
  values?: Readonly<Record<string, unknown>>;
}

export const MAX_KEYS_ASKED = 1000;

export const EVERYTHING: Permissions = { create: true, update: true, delete: true, hidden: [], readOnly: [] };

export function isPermissions(answer: unknown): answer is Permissions {
  const { create, hidden, readOnly } = (answer ?? {}) as Partial<Permissions>;
  return typeof create === 'boolean' && Array.isArray(hidden) && Array.isArray(readOnly);
}

/** A path without the positions of rows, and with a dot at its end. */
function asPrefix(path: string): string {
  const names = path.split('.').filter((step) => !isPosition(step));
  return `${names.join('.')}.`;
}

/** One of the paths is this one, or holds it. */
export function covers(paths: readonly string[] = [], path: string): boolean {
  return paths.some((each) => asPrefix(path).startsWith(asPrefix(each)));
}

/** One of the paths is the other, or lies inside it. */
export const overlap = (path: string, other: string): boolean => covers([path], other) || covers([other], path);

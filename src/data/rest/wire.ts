import type { ErrorCode } from '../../base/errors.js';
import { exactJson } from '../../base/values.js';
import type { PivotQuery } from '../pivot/query.js';
import type { GroupQuery } from '../query/aggregates.js';
import { sortByParts } from '../query/keys.js';
import type { Query } from '../query/query.js';
import type { Operation } from '../sources/batch.js';
import type { Permissions, PermissionsQuery } from '../sources/permissions.js';

/** Under a collection: takes as a JSON body the parameters that are too long for a URL. */
export const LONG_QUERY_PATH = '_query';
/** Under a collection: takes `{ operations, atomic }`, and answers `{ results }`. */
export const BATCH_PATH = '_batch';
/** Among the changes of an update: its `expected`. Only a server that sends `WRITES_HEADER` takes it. */
export const EXPECTED_MEMBER = '$expected';
export const KEY_HEADER = 'idempotency-key';
/** Carries the request key to another origin. */
export const KEY_PARAMETER = 'requestKey';
/** On a create: its empty values are fields that a user left alone. To another origin it goes as a parameter. */
export const FORM_HEADER = 'crosshatch-form';
/** Is on every answer of a server that honours request keys and takes batches. */
export const WRITES_HEADER = 'crosshatch-writes';
/** Its value once a write has failed in such a way that a repeat may store it again. */
export const WRITES_UNSURE = 'unsure';
/** No form can send a header, so one on an upload shows that it is not a form on some other site. */
export const UPLOAD_HEADER = 'x-crosshatch-upload';
/** The text part of an upload, with the values as JSON. A file in it is `{ part }`, the name of the part that has it. */
export const VALUES_PART = 'values';

/** The answer to `view=all`: a line of JSON for each array of records, and then a `LastLine`. */
export const BATCHES_TYPE = 'application/x-ndjson';

/** How many records were sent, or why they are not all. */
export interface LastLine {
  count?: number;
  error?: { code: ErrorCode; detail: string };
}

/** The answer to `view=permissions`. Elements wait for it before they search, so it also says how they may. */
export type PermissionsAnswer = Permissions & { canMatch?: boolean };

/** A query as URL parameters. */
export function toParameters(
  query: Partial<Query & GroupQuery & Omit<PivotQuery & PermissionsQuery, 'values'> & { values: object }>,
  view?: string,
): Record<string, string> {
  const { offset, limit, sort, filter, parent, locale, path, direction, aggregates, after, total, knownTotal } = query;
  const parameters = {
    view,
    path,
    direction,
    offset,
    limit,
    sort:
      sortByParts(sort ?? [])
        .map((term) => (term.direction === 'desc' ? '-' : '') + term.path)
        .join() || undefined,
    filter: filter ? exactJson(filter) : undefined,
    aggregates: aggregates && JSON.stringify(aggregates),
    parent: parent === null ? '' : parent,
    locale,
    after,
    total,
    knownTotal,
    rows: query.rows && JSON.stringify(query.rows),
    columns: query.columns && JSON.stringify(query.columns),
    timeZone: query.timeZone,
    keys: query.keys && exactJson(query.keys),
    values: query.values && exactJson(query.values),
  };
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
}

/** The operation, with its values replaced. */
export function mapValues(operation: Operation, replace: (values: object) => object): Operation {
  if (operation.op === 'create') return { ...operation, values: replace(operation.values) };
  return operation.op === 'update' ? { ...operation, changes: replace(operation.changes) } : operation;
}

import type { Repository } from './source.js';

/** What `authorize` is asked about. */
export type Action = 'read' | 'create' | 'update' | 'delete';

/** Every member of a source is an operation unless it is named here, so a new one cannot be left out of the tables. */
export type OperationName = Exclude<
  keyof Repository<unknown>,
  'model' | 'sortKeys' | 'supports' | 'canMatch' | 'maxPageSize' | 'subscribe' | 'live' | 'related' | 'scoped' | 'batch'
>;

/** An implementation of every operation. */
export type Operations<T> = Required<Pick<Repository<T>, OperationName>>;

/** Those that every store of records has. It knows nothing of users. */
export type StoreOperations<T> = Omit<Operations<T>, 'permissions' | 'history'>;

/** A collection's URL, a record's below that, or a file's below that. */
export type Address = 'collection' | 'record' | 'file';

/**
 * Only a read may be told apart by a `view` parameter. An older server refuses a view that it does not know, but would
 * take any POST to the collection for a create.
 */
type Endpoint =
  | { method: 'GET'; at: 'collection'; view: string }
  | { method: 'GET' | 'POST' | 'PATCH' | 'DELETE'; at: Address; view?: undefined };

type Operation = Endpoint & { action: Action };

/** What each operation needs to be allowed, and where it is over HTTP. */
export const OPERATIONS: Readonly<Record<OperationName, Operation>> = {
  fetch: { action: 'read', method: 'GET', at: 'collection' },
  all: { action: 'read', method: 'GET', at: 'collection', view: 'all' },
  groups: { action: 'read', method: 'GET', at: 'collection', view: 'groups' },
  totals: { action: 'read', method: 'GET', at: 'collection', view: 'totals' },
  pivot: { action: 'read', method: 'GET', at: 'collection', view: 'pivot' },
  distinct: { action: 'read', method: 'GET', at: 'collection', view: 'distinct' },
  permissions: { action: 'read', method: 'GET', at: 'collection', view: 'permissions' },
  history: { action: 'read', method: 'GET', at: 'collection', view: 'history' },
  get: { action: 'read', method: 'GET', at: 'record' },
  file: { action: 'read', method: 'GET', at: 'file' },
  create: { action: 'create', method: 'POST', at: 'collection' },
  update: { action: 'update', method: 'PATCH', at: 'record' },
  delete: { action: 'delete', method: 'DELETE', at: 'record' },
};

// `batch` has no entry: it has no action of its own, and each write in it is authorized by the entry above.
export const OPERATION_NAMES = Object.keys(OPERATIONS) as readonly OperationName[];

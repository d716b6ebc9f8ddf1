import type { Key } from '../base/keys.js';
import { readPath } from '../base/paths.js';
import { allOf, type Condition } from '../data/query/query.js';
import { guardsFor } from '../data/sources/guards.js';
import { OPERATIONS, type OperationName, type Operations } from '../data/sources/operations.js';
import { referenceAt, refuseUnrelated } from '../data/sources/references.js';
import { relatedSource } from '../data/sources/related.js';
import { confine } from '../data/sources/scope.js';
import type { PartialRepository, Scope, Source } from '../data/sources/source.js';
import { checkKey } from '../data/sources/writes.js';
import type { Model } from '../model/model.js';
import type { Access, Grant } from './access.js';
import type { BeforeWrite } from './before-write.js';
import type { CallerOf } from './caller.js';
import type { CursorSeal } from './cursors.js';
import type { UploadLimits } from './files/index.js';
import type { Hub } from './live/hub.js';
import type { Route, Served } from './routes.js';

export interface Settings {
  base: string;
  beforeWrite?: BeforeWrite;
  uploads?: UploadLimits;
  caller?: CallerOf;
  author?: CallerOf;
  cursors: CursorSeal;
  live?: Hub;
  onError(error: unknown, request: Request): void;
}

/** What is known of a request before its operation is authorized. */
export interface Exchange {
  request: Request;
  route: Route;
  access: Access;
  sources: ReadonlyMap<string, Served>;
  settings: Settings;
}

/** A source as the handler uses it. One that has no `get` of its own is asked with a filter on the key. */
export type Confined = PartialRepository<unknown> & Pick<Operations<unknown>, 'get'>;

/** An operation that has been authorized. It reaches its source only as confined to a grant. */
export interface Call {
  request: Request;
  /** From the URL, or from the body of a long query. */
  parameters: URLSearchParams;
  model: Model<unknown>;
  sortKeys?: readonly string[];
  /** The source as the application gave it. It tells what kind it is, and is never read or written. */
  served: Served;
  settings: Settings;
  access: Access;
  grant: Grant;
  /** Under an owner: the value that its children have. */
  link?: Condition;
  /** The field of the file that the URL names. */
  field?: string;
  /** The key that the URL names. */
  key(): Key;
  /** The source, confined to this call's grant unless another is given. */
  source(grant?: Grant): Confined;
  /** All the records that a reference may point to, for checking a value. They are never shown. */
  readonly related: (path: string) => Source<unknown>;
  /** The source for a read of `paths`, which is refused unless the caller may read them all. */
  sourceReading(paths: string[]): Promise<Confined>;
}

function confined({ sources }: Exchange, source: Served, limits: Scope): Confined {
  const scope: Scope = { ...limits, sourceOf: ({ name }) => sources.get(name) };
  const result = confine(source, scope);
  return { ...result, get: result.get ?? guardsFor(source, scope).get };
}

/** Authorizes a read of the record that the route is under. */
async function linkToOwner(exchange: Exchange, isRead: boolean): Promise<Condition | undefined> {
  const { access, route } = exchange;
  if (!route.owner) return;
  const { source, key, field } = route.owner;
  const { filter } = await access.require(source.model, 'read');
  if (isRead) await access.checkPaths(route.source.model, [field]);
  const owner = await access.session.run(() => confined(exchange, source, { filter }).get(key));
  return { path: field, op: 'eq', value: readPath(owner, source.model.key) };
}

/** Authorizes an operation, by the action that the table of operations has for it. */
export async function openCall(exchange: Exchange, name: OperationName, parameters: URLSearchParams): Promise<Call> {
  const { request, route, access, settings } = exchange;
  const { model, sortKeys } = route.source;
  const { action } = OPERATIONS[name];
  const grant = await access.require(model, action);
  const link = await linkToOwner(exchange, action === 'read');

  function sourceWithin({ filter }: Grant, referenceFilters?: Scope['referenceFilters']): Confined {
    return confined(exchange, route.source, { filter: allOf(filter, link), referenceFilters });
  }

  return {
    request,
    parameters,
    model,
    sortKeys,
    served: route.source,
    settings,
    access,
    grant,
    link,
    field: route.file,
    key: () => checkKey(model, route.key),
    source: (other = grant) => sourceWithin(other),
    related: (path) =>
      relatedSource(route.source, path) ??
      exchange.sources.get(referenceAt(model, path).target.name) ??
      refuseUnrelated(path),
    sourceReading: async (paths) => sourceWithin(grant, await access.checkPaths(model, paths)),
  };
}

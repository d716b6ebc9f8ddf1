import { CrosshatchError } from '../base/errors.js';
import type { PartialRepository } from '../data/sources/source.js';
import { LONG_QUERY_PATH } from '../data/rest/wire.js';
import type { Authorize } from './access.js';
import type { BeforeWrite } from './before-write.js';
import { Exchange, type Settings } from './exchange.js';
import type { UploadLimits } from './files/index.js';
import { HttpError, problemResponse } from './problems.js';
import { readJsonBody } from './read-body.js';
import { findRoute, type Served } from './routes.js';

export interface RestHandlerOptions {
  /** The path that the handler is mounted at; `/api` unless given. */
  base?: string;
  /** Each is served under its model's name, with the operations that it has. */
  sources: readonly PartialRepository<unknown>[];
  /** Decides what the caller may do with a model. */
  authorize: Authorize;
  /** May change the values of a create or update, to hash a password or stamp an owner. */
  beforeWrite?: BeforeWrite;
  /** The limits of a write that has files. A file may be 10 MB unless this says otherwise. */
  uploads?: UploadLimits;
  /** Is told of each failure that is the server's own; `console.error` unless given. */
  onError?(error: unknown, request: Request): void;
}

type Operations = Record<string, (() => Promise<Response>) | undefined | false>;

function refuseOptions(problem: string): never {
  throw new CrosshatchError('invalid', `restHandler ${problem}.`);
}

function toSettings({ base = '/api', sources, authorize, beforeWrite, uploads }: RestHandlerOptions): Settings {
  if (typeof authorize !== 'function') refuseOptions('needs authorize. To allow everyone everything, give () => true');
  if (!Array.isArray(sources)) refuseOptions('needs a list of sources');
  const byName = new Map<string, Served>();
  for (const source of sources as Served[]) {
    const name = source?.model?.name ?? refuseOptions('needs every source to have a model');
    if (byName.has(name)) refuseOptions(`has two sources for the model "${name}"`);
    byName.set(name, source);
  }
  const steps = base.split('/').filter(Boolean);
  return { base: steps.map((step) => `/${step}`).join(''), sources: byName, authorize, beforeWrite, uploads };
}

async function parametersInBody(request: Request): Promise<URLSearchParams> {
  const entries = Object.entries(await readJsonBody(request));
  if (entries.every((entry): entry is [string, string] => typeof entry[1] === 'string'))
    return new URLSearchParams(entries);
  throw new CrosshatchError('invalid', 'Each parameter of a query must be a string, as it is in a URL.');
}

/** What each HTTP method does at the request's URL. */
function operationsFor(request: Request, settings: Settings): Operations {
  const { pathname, searchParams } = new URL(request.url);
  const route = findRoute(pathname, settings.base, settings.sources);
  const { source, key, file } = route;
  const exchange = new Exchange(request, route, settings);
  const version = searchParams.get('version') ? Number(searchParams.get('version')) : undefined;
  if (file) return { GET: () => exchange.file(searchParams.get('file')) };
  if (key === undefined) {
    return { GET: () => exchange.query(() => searchParams), POST: source.create && (() => exchange.create()) };
  }
  return {
    GET: () => exchange.get(),
    PATCH: source.update && (() => exchange.update(version)),
    DELETE: source.delete && (() => exchange.delete(version)),
    POST: key === LONG_QUERY_PATH && (() => exchange.query(() => parametersInBody(request))),
  };
}

function answer(request: Request, settings: Settings): Promise<Response> {
  const operations = new Map(Object.entries(operationsFor(request, settings)).filter(([, operation]) => operation));
  const operation = operations.get(request.method === 'HEAD' ? 'GET' : request.method);
  if (operation) return operation();
  const allow = [...operations.keys()].join(', ');
  throw new HttpError(405, 'unsupported', `This address takes only ${allow}.`, { allow });
}

/** Serves sources over HTTP. The function it gives turns a `Request` into a `Response`, and keeps no state. */
export function restHandler(options: RestHandlerOptions): (request: Request) => Promise<Response> {
  const settings = toSettings(options ?? {});
  const { onError = (error) => console.error(error) } = options;
  return async (request) => {
    let response: Response;
    try {
      response = await answer(request, settings);
    } catch (error) {
      response = problemResponse(error);
      if (response.status >= 500 && !request.signal.aborted) onError(error, request);
    }
    return request.method === 'HEAD' ? new Response(null, response) : response;
  };
}

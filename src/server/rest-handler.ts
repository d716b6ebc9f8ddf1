import { CrosshatchError } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { LIVE_PATH } from '../data/rest/live/wire.js';
import { WRITES_HEADER, WRITES_UNSURE } from '../data/rest/wire.js';
import type { PartialRepository } from '../data/sources/source.js';
import { Access, type Authorize } from './access.js';
import type { BeforeWrite } from './before-write.js';
import type { Settings } from './call.js';
import type { CallerOf } from './caller.js';
import { CursorSeal } from './cursors.js';
import { answerDescription } from './describe.js';
import { dispatch } from './dispatch.js';
import type { UploadLimits } from './files/index.js';
import { answerLive } from './live/answer.js';
import { Hub, type LiveOptions } from './live/hub.js';
import { isUnsure } from './once.js';
import { problemResponse } from './problems.js';
import { findRoute, type Served } from './routes.js';

/**
 * @remarks
 * - `beforeWrite` runs after the caller's values are validated, and its result is validated again. In an update,
 *   `values` has only the changes.
 * - Without `caller`, requests are told apart by their credentials, cookies, user agent and forwarded address, which a
 *   client can vary. A repeated request key with other credentials fails as `unavailable`.
 * - Without a shared `cursorSecret`, one process answers another's encrypted cursor by its `offset`.
 * - With `live`, subscribers with the same grant share one check. A grant with a filter costs a query by key and, after
 *   some writes, a count. If a process dies between a commit and its message, pages see that write with the next one.
 */
export interface RestHandlerOptions {
  /** The path that the handler is mounted at; `/api` unless given. */
  base?: string;
  /** Each is served under its model's name, with the operations that it has. */
  sources: readonly PartialRepository<unknown>[];
  /** Decides what the caller may do with a model. */
  authorize: Authorize;
  /** Answers at `base` with the models that the caller may read, for `restSources`. */
  describe?: boolean;
  /** Tells pages of the writes that they may read, for `restSource` with `live`. */
  live?: boolean | LiveOptions;
  /** May change the values of a create or update, to hash a password or stamp an owner. */
  beforeWrite?: BeforeWrite;

  /** The limits of a write that has files. A file may be 10 MB unless this says otherwise. */
  uploads?: UploadLimits;
  /** Names who sent a request: a user's id, say. Without it, callers are told apart by their headers. */
  caller?: CallerOf;
  /** Names who sent a request, as the history of a record is to show them. It is `caller` unless given. */
  author?: CallerOf;
  /** Encrypts the cursors that may hold hidden values. Processes that share it can read each other's. */
  cursorSecret?: string;
  /** Is told of each failure that is the server's own; `console.error` unless given. */
  onError?(error: unknown, request: Request): void;
}

/** The sources may also be the members of an object, as `sourcesFromDatabase` returns them. */
type GivenOptions = Omit<RestHandlerOptions, 'sources'> & {
  sources: RestHandlerOptions['sources'] | Readonly<Record<string, PartialRepository<unknown>>>;
};

function refuseOptions(problem: string): never {
  throw new CrosshatchError('invalid', `restHandler ${problem}.`);
}

function byModelName(given: GivenOptions['sources']): Map<string, Served> {
  if (given instanceof Promise) refuseOptions('needs a list of sources, not a promise. Await it first');
  const sources = isRecord(given) && typeof given.fetch !== 'function' ? Object.values(given) : given;
  if (!Array.isArray(sources)) refuseOptions('needs a list of sources');
  const byName = new Map<string, Served>();
  for (const source of sources as Served[]) {
    const name = source?.model?.name ?? refuseOptions('needs every source to have a model');
    if (byName.has(name)) refuseOptions(`has two sources for the model "${name}"`);
    byName.set(name, source);
  }
  return byName;
}

function toSettings(options: GivenOptions): Settings {
  const { base = '/api', beforeWrite, uploads, caller, author, onError = (error) => console.error(error) } = options;
  const cursors = new CursorSeal(options.cursorSecret);
  const steps = base.split('/').filter(Boolean);
  return { base: steps.map((step) => `/${step}`).join(''), beforeWrite, uploads, caller, author, cursors, onError };
}

function hubFor(sources: ReadonlyMap<string, Served>, live: GivenOptions['live']): Hub | undefined {
  if (!live) return undefined;
  if (live === true) return new Hub(sources, {});
  const isKnown = isRecord(live) && Object.keys(live).every((name) => name === 'broker');
  const { broker } = live;
  const isBroker = !broker || (typeof broker.publish === 'function' && typeof broker.subscribe === 'function');
  if (!isKnown || !isBroker) refuseOptions('takes live as true, or as { broker } with publish and subscribe');
  return new Hub(sources, { broker });
}

/** Serves sources over HTTP. The function it gives turns a `Request` into a `Response`. */
export function restHandler(options: GivenOptions): (request: Request) => Promise<Response> {
  if (typeof options?.authorize !== 'function') {
    refuseOptions('needs authorize. To allow everyone everything, give () => true');
  }
  const { authorize } = options;
  const sources = byModelName(options.sources);
  const settings = { ...toSettings(options), live: hubFor(sources, options.live) };

  function answer(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    const newAccess = (): Access => new Access(request, authorize, sources);
    // A table may have the stream's name, and no query of it has a `model`.
    const isStream = pathname === `${settings.base}/${LIVE_PATH}` && searchParams.has('model');
    if (settings.live && isStream) return answerLive(request, settings, newAccess);
    const access = newAccess();
    const isBase = pathname.replace(/\/$/, '') === settings.base;
    if (isBase && options.describe) return answerDescription(request, access, [...sources.values()]);
    const route = findRoute(pathname, settings.base, sources);
    return dispatch({ request, route, access, sources, settings }, searchParams);
  }

  return async (request) => {
    let response: Response;
    try {
      response = await answer(request);
    } catch (error) {
      response = problemResponse(error);
      if (response.status >= 500 && !request.signal.aborted) settings.onError(error, request);
    }
    response.headers.set(WRITES_HEADER, isUnsure(request) ? WRITES_UNSURE : '1');
    response.headers.append('access-control-expose-headers', WRITES_HEADER);
    return request.method === 'HEAD' ? new Response(null, response) : response;
  };
}

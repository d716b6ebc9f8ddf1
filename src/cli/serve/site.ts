import { findRoute, type Served } from '../../server/routes.js';
import type { Gate, Refusal } from './gate.js';
import { pageFile, type PageOptions } from './page.js';

type Sources = ReadonlyMap<string, Served>;
type Handler = (request: Request) => Promise<Response>;

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self' blob:",
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  'trusted-types lit-html crosshatch',
].join('; ');

const HEADERS = {
  'content-security-policy': POLICY,
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'cache-control': 'no-store',
};

const isApi = (pathname: string): boolean => /^\/api(\/|$)/.test(pathname);

function isStoredFile(pathname: string, sources: Sources): boolean {
  try {
    return findRoute(pathname, '/api', sources).file !== undefined;
  } catch {
    return false;
  }
}

function refuse({ status, reason }: Refusal, pathname: string): Response {
  return isApi(pathname) ? Response.json({ detail: reason }, { status }) : new Response(reason, { status });
}

/** The page and its API, behind the gate. */
export function site(gate: Gate, api: Handler, sources: Sources, page: PageOptions): Handler {
  async function answer(request: Request): Promise<Response> {
    const { pathname } = new URL(request.url);
    const refusal = gate.refusalOf(request, isApi(pathname) && !isStoredFile(pathname, sources));
    if (refusal) return refuse(refusal, pathname);
    if (isApi(pathname)) return api(request);
    const cookie = gate.cookieFor(request);
    const found = await pageFile(pathname, page, !!cookie);
    if (cookie) found?.headers.set('set-cookie', cookie);
    return found ?? refuse({ status: 404, reason: 'There is nothing at this address.' }, pathname);
  }

  return async (request) => {
    const response = await answer(request);
    // A download has a stricter policy of its own.
    for (const [name, value] of Object.entries(HEADERS))
      if (!response.headers.has(name)) response.headers.set(name, value);
    return response;
  };
}

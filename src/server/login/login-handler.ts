import { CrosshatchError, describeValue } from '../../base/errors.js';
import { createNamedQueues } from '../../base/queue.js';
import { HttpError, jsonResponse, problemResponse } from '../problems.js';
import { readJsonBody } from '../read-body.js';
import { ExpiringMap } from './expiring-map.js';
import { matchesHash } from './passwords.js';
import { Sessions, type HashOf, type SessionStore } from './sessions.js';

export interface LoginHandlerOptions {
  /** Gives what `hashPassword` made of a user's password, or nothing if there is no such user. */
  hashOf: HashOf;
  /** The name of the cookie; `session` unless given. */
  cookie?: string;
  /** How long a login lasts; 12 hours unless given. */
  sessionSeconds?: number;
  /** How many wrong passwords in a row lock a name; 5 unless given. */
  maxAttempts?: number;
  /** How long a name stays locked; 5 minutes unless given. */
  lockSeconds?: number;
  /** Keeps the sessions. Unless it is given they are in memory, and end with the process. */
  store?: SessionStore;
  /** Is told of each failure that is the server's own; `console.error` unless given. */
  onError?(error: unknown, request: Request): void;
}

export interface LoginHandler {
  /** Answers at one address: GET says who is logged in, POST logs in, and DELETE logs out. */
  handle(this: void, request: Request): Promise<Response>;
  /** The name of the user who sent a request, or `null`. */
  userOf(this: void, request: Request): Promise<string | null>;
}

const MAX_NAME_LENGTH = 256;
const MAX_PASSWORD_LENGTH = 1024;

function withDefaults(options: LoginHandlerOptions): Required<LoginHandlerOptions> {
  const { hashOf, cookie = 'session', sessionSeconds = 12 * 3600, maxAttempts = 5, lockSeconds = 300 } = options;
  const refuse = (need: string, given: unknown): never => {
    throw new CrosshatchError('invalid', `loginHandler needs ${need}, not ${describeValue(given)}.`);
  };
  if (typeof hashOf !== 'function') refuse('hashOf to be a function', hashOf);
  if (!/^[\w-]+$/.test(cookie)) refuse('a cookie name of letters, digits, - and _', cookie);
  const counts = { sessionSeconds, maxAttempts, lockSeconds };
  for (const [name, count] of Object.entries(counts))
    if (!Number.isSafeInteger(count) || count < 1) refuse(`${name} to be a positive integer`, count);
  const { store = new ExpiringMap<string>(sessionSeconds), onError = (error) => console.error(error) } = options;
  return { hashOf, cookie, store, onError, ...counts };
}

async function readCredentials(request: Request): Promise<{ name: string; password: string }> {
  const { name, password } = await readJsonBody(request);
  if (typeof name !== 'string' || typeof password !== 'string' || name.includes('\0'))
    throw new CrosshatchError('invalid', 'A login needs a name and a password, both as text.');
  if (name.length <= MAX_NAME_LENGTH && password.length <= MAX_PASSWORD_LENGTH) return { name, password };
  const limits = `A name has at most ${MAX_NAME_LENGTH} characters, and a password ${MAX_PASSWORD_LENGTH}.`;
  throw new CrosshatchError('invalid', limits);
}

const isHttps = ({ url, headers }: Request): boolean =>
  url.startsWith('https:') || /^https/i.test(headers.get('x-forwarded-proto') ?? '');

/**
 * Logs users in by name and password, and knows them again by a cookie. It is the server of `<x-login>`.
 *
 * @remarks
 * - `GET` returns `{ user }`. `POST` takes `{ name, password }` as JSON, and answers 403 if either is wrong, or 429
 *   when the account is locked. `DELETE` logs out.
 * - The cookie is `HttpOnly` and `SameSite=Lax`, and `Secure` over HTTPS or when `X-Forwarded-Proto` says so.
 * - `hashOf` is asked at each `userOf`, so removing a user or changing their password ends their sessions.
 * - The store holds digests of the tokens. Have your own drop its entries after `sessionSeconds`.
 * - Attempts are counted by account in each process, so anyone who knows a name can keep it locked. Limit requests by
 *   address in front of the handler.
 */
export function loginHandler(options: LoginHandlerOptions): LoginHandler {
  const { hashOf, cookie, sessionSeconds, maxAttempts, lockSeconds, store, onError } = withDefaults(options ?? {});
  const sessions = new Sessions(store, hashOf);
  const attempts = new ExpiringMap<number>(lockSeconds);
  const inTurn = createNamedQueues();
  const cookiePattern = new RegExp(`(?:^|;)\\s*${cookie}=([0-9a-f]{64})\\s*(?:;|$)`);

  const tokenOf = (request: Request): string | undefined =>
    cookiePattern.exec(request.headers.get('cookie') ?? '')?.[1];
  const userOf = (request: Request): Promise<string | null> => sessions.userOf(tokenOf(request));

  async function replaceSession(request: Request, user: string | null, token = ''): Promise<Response> {
    await sessions.close(tokenOf(request));
    const attributes = `Max-Age=${token ? sessionSeconds : 0}; Path=/; HttpOnly; SameSite=Lax`;
    const header = `${cookie}=${token}; ${attributes}${isHttps(request) ? '; Secure' : ''}`;
    return jsonResponse({ user }, 200, { 'set-cookie': header });
  }

  function countAttempt(key: string): void {
    const count = attempts.get(key) ?? 0;
    if (count < maxAttempts) return attempts.set(key, count + 1);
    const wait = String(attempts.secondsLeft(key));
    throw new HttpError(429, 'limit', `Too many attempts. Try again in ${wait} seconds.`, { 'retry-after': wait });
  }

  async function logIn(request: Request): Promise<Response> {
    const { name, password } = await readCredentials(request);
    const hash = await hashOf(name);
    // Several spellings may lead to one account, and they share its attempts.
    const key = hash ? `account:${hash}` : `name:${name.trim().toLowerCase()}`;
    // Attempts that come at once take turns. So guesses are held to the limit, and right passwords never add up to it.
    await inTurn(key, async () => {
      countAttempt(key);
      if (!(await matchesHash(password, hash)))
        throw new CrosshatchError('forbidden', 'The name or password is wrong.');
      attempts.delete(key);
    });
    return replaceSession(request, name, await sessions.open(name, hash!, sessionSeconds));
  }

  async function answer(request: Request): Promise<Response> {
    if (request.method === 'GET') return jsonResponse({ user: await userOf(request) });
    if (request.method === 'POST') return logIn(request);
    if (request.method === 'DELETE') return replaceSession(request, null);
    const allow = 'GET, POST, DELETE';
    throw new HttpError(405, 'unsupported', `This address takes only ${allow}.`, { allow });
  }

  const handle = (request: Request): Promise<Response> =>
    answer(request).catch((error: unknown) => {
      const response = problemResponse(error);
      if (response.status >= 500) onError(error, request);
      return response;
    });

  return { handle, userOf };
}

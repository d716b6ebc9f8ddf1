// Who may use the server: only a browser that was given the printed address.
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
const NO_SECRET = 'Open the address that "crosshatch serve" printed. It has a new secret at each start.';

const newToken = (): string => randomBytes(24).toString('base64url');
const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Digests have one length, so the time tells nothing. */
const isToken = (given: string | null | undefined, token: string): boolean =>
  timingSafeEqual(digestOf(given ?? ''), digestOf(token));

export interface Refusal {
  status: number;
  reason: string;
}

/**
 * The page keeps the secret, and sends it as a header. A cookie serves what can send no header: a reload, a picture, a
 * download. Browsers give that to every port of a host, so it is another token, and it reads no record.
 */
export class Gate {
  readonly secret = newToken();

  readonly #pass = newToken();
  readonly #cookieName: string;

  constructor(port: number) {
    this.#cookieName = `crosshatch-${port}`;
  }

  /** The `Set-Cookie` for a request that brings the secret in its address. */
  cookieFor({ url }: Request): string | undefined {
    const { pathname, searchParams } = new URL(url);
    const isInvited = pathname === '/' && isToken(searchParams.get('secret'), this.secret);
    return isInvited ? `${this.#cookieName}=${this.#pass}; Path=/; HttpOnly; SameSite=Strict` : undefined;
  }

  /** `isForRecords` says that the address is of the API, and not that of a stored file. */
  refusalOf(request: Request, isForRecords: boolean): Refusal | undefined {
    const { headers, method } = request;
    // Another site can make its own name lead to this machine.
    if (!LOOPBACK.test(headers.get('host') ?? '')) return { status: 403, reason: 'This server is only for localhost.' };
    if (isToken(headers.get('authorization'), `Bearer ${this.secret}`)) return undefined;
    const isReading = method === 'GET' || method === 'HEAD';
    if (isReading && !isForRecords && (this.cookieFor(request) ?? this.#hasPass(request))) return undefined;
    return { status: 401, reason: NO_SECRET };
  }

  /** Another page may link to this one, and no more. */
  #hasPass({ headers, url }: Request): boolean {
    const isForeign = /-site$/.test(headers.get('sec-fetch-site') ?? '');
    if (isForeign && new URL(url).pathname !== '/') return false;
    const cookies = headers.get('cookie')?.split(/;\s*/) ?? [];
    return cookies.some((cookie) => isToken(cookie, `${this.#cookieName}=${this.#pass}`));
  }
}

import { randomHex, toHex } from './passwords.js';

/** Where sessions are kept, as text. A `Map` is one, and each method may be asynchronous. */
export interface SessionStore {
  get(key: string): string | null | undefined | Promise<string | null | undefined>;
  set(key: string, session: string): unknown;
  delete(key: string): unknown;
}

interface StoredSession {
  version: 1;
  user: string;
  /** A digest of the password's hash, so that a new password ends the session. */
  proof: string;
  expires: number;
}

export type HashOf = (name: string) => string | null | undefined | Promise<string | null | undefined>;

const digest = async (text: string): Promise<string> =>
  toHex(new Uint8Array(await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text))));

/** Sessions by their tokens. The store holds only a token's digest, so a copy of it lets nobody in. */
export class Sessions {
  readonly #store: SessionStore;
  readonly #hashOf: HashOf;

  constructor(store: SessionStore, hashOf: HashOf) {
    this.#store = store;
    this.#hashOf = hashOf;
  }

  async open(user: string, hash: string, seconds: number): Promise<string> {
    const token = randomHex(32);
    const session: StoredSession = {
      version: 1,
      user,
      proof: await digest(hash),
      expires: Date.now() + seconds * 1000,
    };
    await this.#store.set(await digest(token), JSON.stringify(session));
    return token;
  }

  async userOf(token: string | undefined): Promise<string | null> {
    const stored = token && (await this.#store.get(await digest(token)));
    if (!stored) return null;
    const { version, user, proof, expires } = JSON.parse(stored) as StoredSession;
    const hash = version === 1 && expires > Date.now() && (await this.#hashOf(user));
    if (hash && proof === (await digest(hash))) return user;
    await this.close(token);
    return null;
  }

  async close(token: string | undefined): Promise<void> {
    if (token) await this.#store.delete(await digest(token));
  }
}

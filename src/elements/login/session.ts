import { CrosshatchError, describeValue } from '../../base/errors.js';
import { request } from '../../data/rest/request.js';
import { doubtPermissions } from '../../data/sources/permission-news.js';

type User = string | null | undefined;

/** A way of your own to log in. `current` and `login` give the user's name, or nothing for nobody. */
export interface LoginFunctions {
  current?(): User | Promise<User>;
  login(name: string, password: string): User | Promise<User>;
  logout?(): unknown;
}

/** Who is logged in, for all the parts of a page that care. */
export interface LoginSession {
  /** The user's name; `null` for nobody, and `undefined` until that is known. */
  readonly user: User;
  /** Asks who is logged in. */
  refresh(this: void): Promise<void>;
  /** Rejects with `forbidden` for wrong credentials, and with `limit` after too many. */
  login(this: void, name: string, password: string): Promise<void>;
  logout(this: void): Promise<void>;
  /** Tells of each change of `user`, and gives the function that ends that. */
  subscribe(this: void, listener: (user: string | null) => void): () => void;
  /** The global `fetch`, but a 401 or 403 also refreshes the session, so that its end is noticed. */
  fetch(this: void, url: RequestInfo | URL, init?: RequestInit): Promise<Response>;
}

function functionsAt(url: string): LoginFunctions {
  const ask = (init: RequestInit): Promise<User> =>
    request(url, init, {}, async (response) => ((await response.json()) as { user: User }).user);
  const headers = { 'content-type': 'application/json' };
  return {
    current: () => ask({}),
    login: (name, password) => ask({ method: 'POST', headers, body: JSON.stringify({ name, password }) }),
    logout: () => request(url, { method: 'DELETE' }, {}, (response) => response.text()),
  };
}

/** Makes a session with the `loginHandler` at a URL, or with functions of your own. */
export function loginSession(server: string | LoginFunctions): LoginSession {
  const functions = typeof server === 'string' ? functionsAt(server) : server;
  if (typeof functions?.login !== 'function')
    throw new CrosshatchError('invalid', `loginSession needs a URL or a login function, not ${describeValue(server)}.`);
  const changes = new EventTarget();
  let user: User;
  /** Counts logins and logouts, so that an answer from before one cannot undo it. */
  let turn = 0;

  function become(next: string | null): void {
    if (next === user) return;
    const wasKnown = user !== undefined;
    user = next;
    if (wasKnown || turn > 0) doubtPermissions();
    changes.dispatchEvent(new Event('change'));
  }

  async function refresh(): Promise<void> {
    const asked = turn;
    const current = functions.current ? await functions.current() : user;
    if (asked === turn) become(current || null);
  }

  return {
    get user() {
      return user;
    },
    refresh,
    async login(name, password) {
      const accepted = await functions.login(name, password);
      if (!accepted) throw new CrosshatchError('forbidden', 'The name or password is wrong.');
      turn++;
      become(accepted);
    },
    async logout() {
      await functions.logout?.();
      turn++;
      become(null);
    },
    subscribe(listener) {
      const tell = (): void => listener(user ?? null);
      changes.addEventListener('change', tell);
      return () => changes.removeEventListener('change', tell);
    },
    async fetch(url, init) {
      const response = await fetch(url, init);
      // The caller is owed the refusal, whatever becomes of the question.
      if (response.status === 401 || response.status === 403) await refresh().catch(() => {});
      return response;
    },
  };
}

// Request keys at the handler. They are looked up before a write is checked, since a repeat would fail those checks.
import { describeValue } from '../base/errors.js';
import { isKey } from '../base/keys.js';
import type { ClaimOptions, Sign } from '../data/sources/built-in-writes.js';
import { KEY_HEADER, KEY_PARAMETER } from '../data/rest/wire.js';
import { fingerprintOf } from '../data/sources/fingerprint.js';
import { checkRequestKey, CLAIM, Ledger, LEDGER } from '../data/sources/ledger.js';
import { mayFollowWrite } from '../data/sources/outcomes.js';
import type { Call } from './call.js';
import type { Served } from './routes.js';

/** What a write hands to its source. `toResult` makes what is remembered out of what the source returns. */
export type OptionsFor<Answer> = (toResult?: (written: unknown) => Answer | undefined) => ClaimOptions | undefined;

const CREDENTIAL_HEADER = /^(authorization$|x-.*(user|auth|token|api-?key|tenant|role|session|caller)|remote-user$)/;
const CREDENTIAL_COOKIE = /^[^=]*(sess|sid|auth|token|user|login|jwt)/i;
const FORGERY_TOKEN = /^[^=]*[cx]srf/i;

/** For sources that have no ledger of their own. */
const ledgers = new WeakMap<Served, Ledger>();

const unsure = new WeakSet<Request>();

/** Whether a repeat of this request may store its write again. */
export const isUnsure = (request: Request): boolean => unsure.has(request);

/** For the failure of a method that is not known to honour request keys. A repeat calls that method again. */
export function noteUnkeyedFailure({ request }: Call, error: unknown): void {
  if (mayFollowWrite(error)) unsure.add(request);
}

function ledgerOf(source: Served): Ledger {
  const own = (source as { [LEDGER]?: Ledger })[LEDGER];
  if (!own && !ledgers.has(source)) ledgers.set(source, new Ledger());
  return own ?? ledgers.get(source)!;
}

async function digest(value: unknown): Promise<string> {
  const bytes = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(value)));
  return Array.from(new Uint8Array(bytes), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Leaves out what changes from one request to the next, such as a cookie for statistics. */
function credentialsOf({ headers }: Request): string[] {
  const cookies = headers.get('cookie')?.split(/;\s*/) ?? [];
  const likely = cookies.filter((cookie) => CREDENTIAL_COOKIE.test(cookie));
  const named = [...headers].filter(([name]) => CREDENTIAL_HEADER.test(name)).map((header) => header.join('='));
  const relevant = likely.length || named.length ? likely : cookies;
  return [...named, ...relevant].filter((each) => !FORGERY_TOKEN.test(each)).sort();
}

/** Whose key it is, and which. */
export interface Ticket {
  id: string;
  caller: string;
  scope: string;
}

/** Returns nothing for a request without a key. `filters` are those of the grants that it writes under. */
export async function ticketOf(
  { request, parameters, settings, model }: Call,
  filters: unknown,
): Promise<Ticket | undefined> {
  const given = request.headers.get(KEY_HEADER) ?? parameters.get(KEY_PARAMETER);
  if (given === null) return;
  const key = checkRequestKey(given);
  const name = (await settings.caller?.(request)) ?? undefined;
  if (name !== undefined && !isKey(name))
    throw new Error(`caller must return a string or a number, not ${describeValue(name)}.`);
  const id = await digest([model.name, key, name]);
  if (name !== undefined) return { id, caller: '', scope: '' };
  const credentials = credentialsOf(request);
  const scope = await digest(filters);
  return credentials.length ? { id, caller: await digest(credentials), scope } : { id, caller: scope, scope: '' };
}

/** Does `work` once for a ticket. What it returns is remembered as it is, and must be cut to the caller afterwards. */
export function once<Answer>(
  call: Call,
  ticket: Ticket | undefined,
  request: unknown,
  work: (optionsFor: OptionsFor<Answer>) => Promise<Answer>,
  isFinal?: (answer: Answer) => boolean,
): Promise<Answer> {
  if (!ticket) return work(() => undefined);
  const ledger = ledgerOf(call.served);
  const claim = { ...ticket, request: fingerprintOf([request, call.link]) };
  return ledger.once(
    claim,
    async (made) => {
      // For a source that has keys of its own, such as another server.
      const requestKey = await digest(made.id);
      return work((toResult = (written) => written as Answer) => {
        const sign: Sign = (written) => {
          const result = toResult(written);
          return result === undefined ? undefined : { ...made, result };
        };
        return { requestKey, [CLAIM]: { ledger, sign } };
      });
    },
    isFinal,
  );
}

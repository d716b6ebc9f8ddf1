import { CrosshatchError } from '../../../base/errors.js';
import { tellAll } from '../../changes/feed.js';
import { newRequestKey } from '../../sources/outcomes.js';
import { doubtPermissions } from '../../sources/permission-news.js';
import type { SourceChange } from '../../sources/source.js';
import { request, type RequestOptions } from '../request.js';
import { readEvents } from './read-events.js';
import { EVENTS_TYPE, LIVE_PATH, PAGE_PARAMETER, type LiveEvent } from './wire.js';

type Listener = (change: SourceChange) => void;

/** The elements of a screen subscribe within a moment of each other, and make one request. */
const GATHER_MS = 30;
const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 10_000;

const isHidden = (): boolean => !!(globalThis.document as Document | undefined)?.hidden;

/** Headers that cannot be had now fail the connection too, which then tries again. */
export async function headersOf({ headers }: RequestOptions): Promise<unknown> {
  try {
    return JSON.stringify([...new Headers(typeof headers === 'function' ? await headers() : headers)]);
  } catch {
    return headers;
  }
}

/** One connection to a handler, for all the sources of a page that speak to it as the same caller. */
export class Channel {
  /** Names this page to the server. */
  readonly id = newRequestKey();
  readonly base: string;
  readonly options: RequestOptions;
  /** A write got no answer, so the page may not know of a change that is its own. */
  hasUnsureWrite = false;

  readonly #listeners = new Map<string, Set<Listener>>();
  readonly #onEnd: () => void;
  readonly #watching = new AbortController();
  #connection?: { models: string[]; stop: AbortController };
  #timer?: ReturnType<typeof setTimeout>;
  #failures = 0;
  #isUnsupported = false;
  /** A server that has had a stream lacks one only for a while, as in a deployment. */
  #hasWorked = false;
  /** The caller has been refused since the stream last worked, and the listeners know. */
  #isRefused = false;

  constructor(base: string, options: RequestOptions, onEnd: () => void) {
    this.base = base;
    this.options = options;
    this.#onEnd = onEnd;
    const { signal } = this.#watching;
    const page = globalThis.document as Document | undefined;
    page?.addEventListener('visibilitychange', () => this.#review(), { signal });
    page?.defaultView?.addEventListener('online', () => this.#review(), { signal });
  }

  add(model: string, listener: Listener): () => void {
    const listeners = this.#listeners.get(model) ?? new Set();
    this.#listeners.set(model, listeners.add(listener));
    if (!this.#connection?.models.includes(model)) this.#reviewIn(GATHER_MS);
    return () => {
      if (!listeners.delete(listener) || listeners.size > 0) return;
      this.#listeners.delete(model);
      if (this.#listeners.size === 0) this.#reviewIn(GATHER_MS);
    };
  }

  tell(model: string, change: SourceChange): void {
    tellAll(this.#listeners.get(model) ?? [], change);
  }

  #reviewIn(delay: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#review(), delay);
  }

  /** Brings the connection into line with what is listened to, and whether anyone can see the page. */
  #review(): void {
    clearTimeout(this.#timer);
    const models = [...this.#listeners.keys()];
    const isWanted = models.length > 0 && !isHidden() && !this.#isUnsupported;
    if (isWanted && models.every((model) => this.#connection?.models.includes(model))) return;
    const isAfterBreak = this.#hasWorked && !this.#connection;
    this.#disconnect();
    if (isWanted) void this.#connect(models, isAfterBreak);
    if (models.length > 0) return;
    this.#watching.abort();
    this.#onEnd();
  }

  async #connect(models: string[], isAfterBreak: boolean): Promise<void> {
    const stop = new AbortController();
    const { signal } = stop;
    this.#connection = { models, stop };
    try {
      const headers = await headersOf(this.options);
      const response = await this.#open(models, signal);
      // No stream was there to tell of a change of grant.
      if (isAfterBreak) doubtPermissions();
      const onHeartbeat = (): void => void this.#followHeaders(headers, signal);
      await readEvents(response, signal, (event) => this.#hear(event, models), onHeartbeat);
    } catch (error) {
      // A released server, or one without `live`. Any other failure may pass, as a refusal does with a login.
      const code = error instanceof CrosshatchError ? error.code : '';
      this.#isUnsupported = ['not-found', 'unsupported'].includes(code) && !this.#hasWorked;
      if (code === 'forbidden' && this.#hasWorked) this.#tellOfRefusal(models);
    }
    if (signal.aborted) return;
    this.#disconnect();
    // At random, so that a server which has restarted is not met by all its pages at once.
    this.#reviewIn(Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.#failures++) * (0.5 + Math.random() / 2));
  }

  /** What the page shows was read with rights that it has lost. */
  #tellOfRefusal(models: string[]): void {
    if (this.#isRefused) return;
    this.#isRefused = true;
    doubtPermissions();
    for (const model of models) this.tell(model, {});
  }

  /** The server judges a stream by the headers that opened it, so a new token or user needs a new one. */
  async #followHeaders(sent: unknown, signal: AbortSignal): Promise<void> {
    if ((await headersOf(this.options)) === sent || signal.aborted) return;
    this.#disconnect();
    this.#review();
  }

  #disconnect(): void {
    this.#connection?.stop.abort();
    this.#connection = undefined;
  }

  async #open(models: string[], signal: AbortSignal): Promise<Response> {
    const parameters = new URLSearchParams([...models.map((model) => ['model', model]), [PAGE_PARAMETER, this.id]]);
    const url = `${this.base}/${LIVE_PATH}?${parameters.toString()}`;
    const init: RequestInit = { signal, cache: 'no-store', headers: { accept: EVENTS_TYPE } };
    const response = await request(url, init, this.options, (answer) => Promise.resolve(answer));
    if (response.headers.get('content-type')?.includes(EVENTS_TYPE)) return response;
    await response.body?.cancel();
    throw new CrosshatchError(response.redirected ? 'forbidden' : 'unsupported', `${url} is no stream of events.`);
  }

  #hear({ ready, model, keys, own, regranted }: LiveEvent, models: string[]): void {
    if (regranted) doubtPermissions();
    if (ready) {
      this.#failures = 0;
      this.#hasWorked = true;
      this.#isRefused = false;
      // Whatever was read before now may have been written since.
      for (const each of models) this.tell(each, {});
    } else if (model && (!own || this.hasUnsureWrite)) this.tell(model, { keys });
  }
}

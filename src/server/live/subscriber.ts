import { CrosshatchError } from '../../base/errors.js';
import { Mailbox } from '../../data/changes/mailbox.js';
import type { Heard, Verdict } from '../../data/changes/sieve.js';
import { HEARTBEAT_MS } from '../../data/rest/live/wire.js';
import type { Access, Grant } from '../access.js';
import type { Served } from '../routes.js';
import type { Audience, Member } from './audience.js';
import { EventStream } from './event-stream.js';
import type { Hub } from './hub.js';

/** A subscriber whose `authorize` has fallen this many events behind is dropped. */
const MAX_WAITING = 1000;

interface News {
  audience: Audience;
  verdict: Verdict;
  writes: readonly Heard[];
}

/** What a subscriber needs of its request. */
export interface Subscription {
  sources: readonly Served[];
  /** The page's name for itself. */
  page?: string;
  /** Makes something that has not asked `authorize` yet. */
  newAccess(): Access;
  report(error: unknown): void;
}

/**
 * One connection. The caller's grant is asked for again before each event. What they learn from losing it, they learn
 * with the next heartbeat: at any other moment, that would give away the write that brought it to light.
 */
export class Subscriber implements Member {
  readonly stream = new EventStream(() => this.#end());

  readonly #hub: Hub;
  readonly #subscription: Subscription;
  readonly #mailbox = new Mailbox<News | 'heartbeat'>();
  /** By model, for those that the caller may read. */
  readonly #audiences = new Map<string, Audience>();
  /** The models of which the page may hold something out of date, without having been told. */
  readonly #outdated = new Set<string>();
  #heartbeat?: ReturnType<typeof setInterval>;
  #isEnded = false;

  constructor(hub: Hub, subscription: Subscription) {
    this.#hub = hub;
    this.#subscription = subscription;
  }

  /** Refuses a caller who may read none of the models. */
  async start(): Promise<void> {
    const { sources } = this.#subscription;
    const access = this.#subscription.newAccess();
    const grants: (Grant | undefined)[] = [];
    for (const { model } of sources) grants.push(await access.peek(model, 'read'));
    if (!grants.some(Boolean)) throw new CrosshatchError('forbidden', 'You may not read any of these records.');
    if (this.#isEnded) return;
    await this.#hub.admit(this);
    await Promise.all(sources.map((source, index) => this.#place(source, grants[index])));
    if (this.#isEnded) return;
    this.#outdated.clear();
    this.stream.send({ ready: true });
    this.#heartbeat = setInterval(() => this.#post('heartbeat'), HEARTBEAT_MS);
    this.#heartbeat.unref?.();
    this.#run().catch((error: unknown) => {
      this.#subscription.report(error);
      this.stream.close();
    });
  }

  hear(audience: Audience, verdict: Verdict, writes: readonly Heard[]): void {
    this.#post({ audience, verdict, writes });
  }

  miss(audience: Audience, error: unknown): void {
    this.#outdated.add(audience.name);
    if (error) this.#subscription.report(error);
  }

  #post(item: News | 'heartbeat'): void {
    this.#mailbox.put([item]);
    if (this.#mailbox.size > MAX_WAITING) this.stream.close();
  }

  async #run(): Promise<void> {
    for (let items = await this.#mailbox.take(); items; items = await this.#mailbox.take()) {
      const access = this.#subscription.newAccess();
      for (const item of items) await (item === 'heartbeat' ? this.#beat(access) : this.#deliver(item, access));
    }
  }

  async #deliver({ audience, verdict, writes }: News, access: Access): Promise<void> {
    const model = audience.name;
    const current = await this.#review(this.#hub.sources.get(model)!, access);
    if (current !== audience && !(await current?.sees(writes))) return;
    if (this.#outdated.delete(model) || current !== audience) return this.stream.send({ model, regranted: true });
    const { keys, origin } = verdict;
    const isOwn = !!origin && origin === this.#subscription.page;
    this.stream.send({ model, keys, own: isOwn || undefined });
  }

  async #beat(access: Access): Promise<void> {
    for (const source of this.#subscription.sources) await this.#review(source, access);
    for (const model of this.#outdated) this.stream.send({ model, regranted: true });
    this.#outdated.clear();
    if (this.#audiences.size > 0) this.stream.keepAlive();
    else this.stream.close();
  }

  /** Asks for the caller's grant as it is now, and returns the audience that has it. */
  async #review(source: Served, access: Access): Promise<Audience | undefined> {
    const grant = await access.peek(source.model, 'read').catch((error: unknown) => this.#subscription.report(error));
    await this.#place(source, grant ?? undefined);
    return this.#audiences.get(source.model.name);
  }

  async #place(source: Served, grant: Grant | undefined): Promise<void> {
    if (this.#isEnded) return;
    const { name } = source.model;
    const before = this.#audiences.get(name);
    const audience = grant && this.#hub.join(this, source, grant);
    if (audience === before) return;
    if (before) this.#hub.leave(this, before);
    if (audience) this.#audiences.set(name, audience);
    else this.#audiences.delete(name);
    this.#outdated.add(name);
    await audience?.ready;
  }

  #end(): void {
    this.#isEnded = true;
    clearInterval(this.#heartbeat);
    this.#mailbox.close();
    for (const audience of this.#audiences.values()) this.#hub.leave(this, audience);
    this.#audiences.clear();
    this.#hub.dismiss(this);
  }
}

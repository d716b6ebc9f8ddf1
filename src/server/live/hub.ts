import { exactJson } from '../../base/values.js';
import type { LiveBroker } from '../../data/changes/broker.js';
import { writesBehind } from '../../data/changes/confined.js';
import { feedOf, overFeed, type Written } from '../../data/changes/feed.js';
import { toKeyOf } from '../../data/query/keys.js';
import type { Grant } from '../access.js';
import { HttpError } from '../problems.js';
import type { Served } from '../routes.js';
import { Audience, type Member } from './audience.js';
import { Relay } from './relay.js';

export interface LiveOptions {
  /** Reaches the other server processes. Sources on a PostgreSQL from `openDatabase` need none. */
  broker?: LiveBroker;
}

const MAX_SUBSCRIBERS = 10_000;
/** Writes gather for this long, in which the handler also says which page made each. */
const GATHER_MS = 15;

/** Takes the writes of a handler's sources, from this process and others, to the audiences that they may concern. */
export class Hub {
  readonly sources: ReadonlyMap<string, Served>;

  readonly #relays = new Map<LiveBroker, Relay>();
  /** By model and grant. */
  readonly #audiences = new Map<string, Audience>();
  readonly #subscribers = new Set<Member>();
  /** Made here, and not yet passed on. */
  readonly #made = new Map<Served, Written[]>();
  /** Made anywhere, and not yet given to the audiences. */
  readonly #heard = new Map<Served, Written[]>();
  #isGathering = false;

  constructor(sources: ReadonlyMap<string, Served>, options: LiveOptions) {
    this.sources = sources;
    for (const source of sources.values()) {
      const feed = feedOf(source);
      feed?.listen((writes) => this.#gather(this.#made, source, writes));
      if (source.subscribe && !(feed && overFeed.has(source.subscribe))) {
        source.subscribe((change) => this.#gather(this.#made, source, writesBehind(change)));
      }
      const broker = options.broker ?? feed?.broker;
      if (broker) this.#relayOver(broker).sources.push(source);
    }
  }

  /** Says which page made some writes. Those that the source has not told of itself are told from here. */
  claim(source: Served, writes: Written[], origin: string | undefined, areTold: boolean): void {
    const idOf = ({ op, key }: Written): string => `${op} ${key}`;
    const unclaimed = this.#made.get(source)?.filter((write) => !write.origin);
    const told = new Map(unclaimed?.map((write) => [idOf(write), write]));
    const untold: Written[] = [];
    for (const write of writes) {
      const known = told.get(idOf(write));
      if (known) known.origin = origin;
      else if (!areTold) untold.push({ ...write, origin });
    }
    this.#gather(this.#made, source, untold);
  }

  async admit(subscriber: Member): Promise<void> {
    if (this.#subscribers.size >= MAX_SUBSCRIBERS) {
      throw new HttpError(429, 'limit', `This server already has ${MAX_SUBSCRIBERS} live connections.`);
    }
    this.#subscribers.add(subscriber);
    await Promise.all([...this.#relays.values()].map((relay) => relay.listen()));
  }

  dismiss(subscriber: Member): void {
    if (!this.#subscribers.delete(subscriber) || this.#subscribers.size > 0) return;
    for (const relay of this.#relays.values()) relay.stopListening();
  }

  /** Makes a subscriber a member of the audience that has their grant. */
  join(member: Member, source: Served, grant: Grant): Audience {
    const id = exactJson([source.model.name, grant.filter, grant.hidden, grant.session]);
    const audience = this.#audiences.get(id) ?? new Audience(id, source, grant, this.sources);
    this.#audiences.set(id, audience);
    audience.members.add(member);
    return audience;
  }

  leave(member: Member, audience: Audience): void {
    if (!audience.members.delete(member) || audience.members.size > 0) return;
    audience.close();
    this.#audiences.delete(audience.id);
  }

  #relayOver(broker: LiveBroker): Relay {
    const relay =
      this.#relays.get(broker) ?? new Relay(broker, (source, writes) => this.#gather(this.#heard, source, writes));
    this.#relays.set(broker, relay);
    return relay;
  }

  #gather(into: Map<Served, Written[]>, source: Served, writes: Written[]): void {
    if (writes.length === 0) return;
    const gathered = into.get(source) ?? [];
    into.set(source, gathered);
    for (const write of writes) {
      const key = write.key === undefined ? undefined : toKeyOf(source.model, write.key);
      // A key of the wrong type would fail the query for all that came with it.
      if (key !== undefined || write.key === undefined) gathered.push({ ...write, key });
    }
    if (!this.#isGathering) setTimeout(() => this.#passOn(), GATHER_MS);
    this.#isGathering = true;
  }

  #passOn(): void {
    this.#isGathering = false;
    for (const [source, writes] of this.#made) {
      for (const relay of this.#relays.values()) if (relay.sources.includes(source)) relay.send(source, writes);
    }
    for (const [{ model }, writes] of [...this.#made, ...this.#heard]) {
      for (const audience of this.#audiences.values()) audience.hear(model.name, writes);
    }
    this.#made.clear();
    this.#heard.clear();
  }
}

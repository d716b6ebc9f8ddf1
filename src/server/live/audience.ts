import { feedOf } from '../../data/changes/feed.js';
import { Mailbox } from '../../data/changes/mailbox.js';
import { Sieve, type Heard, type Verdict } from '../../data/changes/sieve.js';
import { pathsOf } from '../../data/memory/context.js';
import { resolvePath } from '../../data/query/model-path.js';
import { allOf } from '../../data/query/query.js';
import { hasBuiltIn } from '../../data/sources/built-in-writes.js';
import { covers } from '../../data/sources/permissions.js';
import { confine } from '../../data/sources/scope.js';
import type { Grant } from '../access.js';
import { RequestSession } from '../request-session.js';
import type { Served } from '../routes.js';
import { pause } from './pause.js';

/** However fast the writes come, an audience is told at most this often. */
const INTERVAL_MS = 100;
const MAX_WAITING_WRITES = 200_000;

export interface Member {
  hear(audience: Audience, verdict: Verdict, writes: readonly Heard[]): void;
  /** Some writes could not be checked. */
  miss(audience: Audience, error: unknown): void;
}

/** All the subscribers to one model who have the same grant. A write is checked once for them all. */
export class Audience {
  readonly id: string;
  readonly name: string;
  readonly members = new Set<Member>();
  /** Resolves once no later write can be missed. */
  readonly ready: Promise<void>;

  readonly #sieve: Sieve;
  readonly #hidesKeys: boolean;
  readonly #session = new RequestSession();
  readonly #mailbox = new Mailbox<Heard>();
  /** The references that the grant's filter looks through, each with the name of its model. */
  readonly #references = new Map<string, string>();

  constructor(id: string, served: Served, grant: Grant, sources: ReadonlyMap<string, Served>) {
    const { model } = served;
    const feed = feedOf(served);
    const paths = pathsOf(allOf(grant.filter, feed?.filter));
    for (const { via } of paths.map((path) => resolvePath(model, path))) {
      if (via) this.#references.set(via.path, via.target.name);
    }
    // A policy in the database, a computed field or an application's own `fetch` may go by anything.
    const isComputed = paths.some((path) => model.fieldAt(path)?.compute);
    const isOpaque = grant.session || isComputed || feed?.isPartial || !hasBuiltIn(served, 'fetch');
    const passwords = Object.keys(model.fields).filter((name) => model.fields[name].type === 'password');
    this.id = id;
    this.name = model.name;
    this.#hidesKeys = model.keyFields.some((name) => covers(grant.hidden, name));
    this.#session.add(grant.session);
    this.#sieve = new Sieve({
      source: confine(served, { filter: grant.filter, sourceOf: ({ name }) => sources.get(name) }),
      decidedBy: isOpaque ? 'unknown' : paths.flatMap((path) => (path === model.key ? model.keyFields : path)),
      hidden: [...(grant.hidden ?? []), ...passwords],
    });
    this.ready = this.#session.run(() => this.#sieve.start());
    this.ready.then(() => this.#run()).catch(() => {});
  }

  /** Takes the writes of any model. */
  hear(model: string, writes: readonly Heard[]): void {
    if (model === this.name) this.#mailbox.put(writes);
    for (const [via, target] of this.#references) {
      if (target === model) this.#mailbox.put(writes.map((write) => ({ ...write, via })));
    }
    if (this.#mailbox.size <= MAX_WAITING_WRITES) return;
    this.#mailbox.clear();
    this.#mailbox.put([{ op: 'any' }]);
  }

  async sees(writes: readonly Heard[]): Promise<boolean> {
    return (await this.#session.run(() => this.#sieve.seenAmong(writes))).length > 0;
  }

  close(): void {
    this.#mailbox.close();
  }

  async #run(): Promise<void> {
    for (let writes = await this.#mailbox.take(); writes; writes = await this.#mailbox.take()) {
      await this.#pass(writes);
      await pause(INTERVAL_MS);
    }
  }

  async #pass(writes: Heard[]): Promise<void> {
    try {
      const verdict = await this.#session.run(() => this.#sieve.judge(writes));
      if (!verdict) return;
      const told = this.#hidesKeys ? { origin: verdict.origin } : verdict;
      for (const member of this.members) member.hear(this, told, writes);
    } catch (error) {
      // The failure is reported once.
      for (const [index, member] of [...this.members].entries()) member.miss(this, index === 0 ? error : undefined);
    }
  }
}

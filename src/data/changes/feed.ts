// What a store says of its committed writes. Listeners get keys; the handler also needs to know what was written.
import type { Key } from '../../base/keys.js';
import { readKey } from '../../base/paths.js';
import { isRecord, isSame } from '../../base/values.js';
import { withoutComputed } from '../../model/computed.js';
import type { Model } from '../../model/model.js';
import type { Filter } from '../query/query.js';
import type { Plan, Step } from '../sources/batch-plan.js';
import type { Source, SourceChange } from '../sources/source.js';
import type { LiveBroker } from './broker.js';

/** One committed write. `any` stands for writes of which nothing is known. */
export interface Written {
  op: Step['op'] | 'any';
  /** A delete without one may have been of any rows. */
  key?: Key;
  /** What an update changed, if that is known. */
  paths?: string[];
  /** The page that made it. */
  origin?: string;
}

/** A step that has been committed, and the record that it left. */
export interface Commit {
  step: Omit<Step, 'index'>;
  record: unknown;
}

/** Where a source keeps its `Feed`. A copy with other methods still has it. */
export const FEED = Symbol('feed');

export interface Feed {
  listen(listener: (writes: Written[]) => void): () => void;
  /** The scope that the source was made for. Writes outside it are told too. */
  filter?: Filter;
  /** Whether the source has only some of the rows that are told of, for a reason that no filter says. */
  isPartial?: boolean;
  /** How other processes on the same database are reached. */
  broker?: LiveBroker;
  /** Tells this store from that of another model of the same name. */
  place?: string;
  /** The writes that a trigger's message stands for. */
  fromTrigger?(message: object): Written[];
}

export const feedOf = (source: object): Feed | undefined => (source as { [FEED]?: Feed })[FEED];

/** The `subscribe` methods that say no more than their source's feed. */
export const overFeed = new WeakSet<object>();

function differences(before: unknown, after: unknown, path: string): string[] {
  if (isSame(before ?? null, after ?? null)) return [];
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    return before.flatMap((row, index) => differences(row, after[index], path));
  }
  if (!isRecord(before) || !isRecord(after)) return [path];
  const names = Object.keys({ ...before, ...after });
  return names.flatMap((name) => differences(before[name], after[name], path ? `${path}.${name}` : name));
}

function changedPaths(model: Model<unknown>, { current, values = {} }: Partial<Step>, record: unknown): string[] {
  const found = differences(withoutComputed(model, current), withoutComputed(model, record), '');
  // Without a version, `current` may have been out of date by the time of the write.
  const unseen = model.version ? [] : Object.keys(values).filter((name) => isSame(values[name], current?.[name]));
  return [...new Set([...found, ...unseen])].filter((path) => path !== model.version);
}

/** Calls each listener. One that throws must not fail a write that has been committed. */
export function tellAll<News>(listeners: Iterable<(news: News) => void>, news: News): void {
  for (const listener of [...listeners]) {
    try {
      listener(news);
    } catch (error) {
      console.error(error);
    }
  }
}

export const keysIn = (writes: readonly Written[]): Key[] | undefined =>
  writes.every(({ key }) => key !== undefined) ? [...new Set(writes.map(({ key }) => key!))] : undefined;

/** Tells of the writes of one store. */
export class WriteFeed {
  readonly #model?: Model<unknown>;
  readonly #keyPath: string;
  readonly #listeners = new Set<(writes: Written[]) => void>();

  constructor(model: Model<unknown> | undefined, keyPath: string) {
    this.#model = model;
    this.#keyPath = keyPath;
  }

  /** The members of a source over this store. */
  members(about: Omit<Feed, 'listen'>): Required<Pick<Source<unknown>, 'subscribe'>> {
    const listen: Feed['listen'] = (listener) => {
      this.#listeners.add(listener);
      return () => void this.#listeners.delete(listener);
    };
    const subscribe = (listener: (change: SourceChange) => void): (() => void) =>
      listen((writes) => listener({ keys: keysIn(writes), own: true }));
    overFeed.add(subscribe);
    return Object.assign({ subscribe }, { [FEED]: { ...about, listen } });
  }

  /** Tells of a step that has been committed, and returns its record. */
  tell<Stored>(step: Commit['step'], record: Stored): Stored {
    this.tellCommits([{ step, record }]);
    return record;
  }

  /** Tells of the steps of a committed plan that were not refused. */
  tellPlan({ steps, results }: Plan): void {
    const made = steps.filter(({ index }) => !results[index].error);
    this.tellCommits(made.map((step) => ({ step, record: results[step.index].record })));
  }

  protected get isHeard(): boolean {
    return this.#listeners.size > 0;
  }

  protected tellCommits(commits: Commit[]): void {
    if (this.isHeard) this.tellWrites(commits.map((commit) => this.#writtenBy(commit)));
  }

  protected tellWrites(writes: Written[]): void {
    if (writes.length > 0) tellAll(this.#listeners, writes);
  }

  #writtenBy({ step, record }: Commit): Written {
    const { op, current } = step;
    const known = record ?? current;
    const key = known ? readKey(known, this.#keyPath) : step.key;
    const model = this.#model;
    return op === 'update' && model && current ? { op, key, paths: changedPaths(model, step, record) } : { op, key };
  }
}

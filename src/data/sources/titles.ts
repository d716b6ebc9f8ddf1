import { keyLabel, type Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import { RangeReader } from './range-reader.js';
import type { Source } from './source.js';
import { listenForTitles, type TitleHolder } from './title-news.js';

const CAPACITY = 5000;
export const KEYS_PER_QUERY = 100;
/** Another user may rename a record, so a title that is asked for after this long is fetched again. */
const MAX_AGE_MS = 30_000;

interface TitlePaths {
  key?: string;
  title?: string;
  /** An empty or unreadable title stays empty, rather than showing the key. */
  blank?: boolean;
}

interface Entry {
  key: Key;
  /** An outdated title stands in until the new one has come. */
  title?: string;
  /** When it is to be fetched again. It is `Infinity` while it is on its way. */
  dueAt: number;
}

/**
 * The titles of the records in a related source. The keys asked for in one tick are fetched together, and a title is
 * fetched again when an element writes or reads a record that has another.
 */
export class TitleCache implements TitleHolder {
  readonly #source: Source<unknown>;
  readonly #onChange: () => void;
  readonly #keyPath: string;
  readonly #titlePath: string;
  readonly #blank?: boolean;
  /** Least recently used first. */
  readonly #entries = new Map<string, Entry>();
  #wanted: Entry[] = [];
  #loading: Promise<unknown> = Promise.resolve();

  /** `paths` says where a record has its key and title, for a source whose model does not. */
  constructor(source: Source<unknown>, onChange: () => void, paths: TitlePaths = source.model ?? {}) {
    this.#source = source;
    this.#onChange = onChange;
    this.#keyPath = paths.key ?? 'id';
    this.#titlePath = paths.title ?? this.#keyPath;
    this.#blank = paths.blank;
    listenForTitles(this);
  }

  /** The title, or `undefined` until it has come. A record that cannot be read has its key as its title. */
  get(key: Key): string | undefined {
    const id = String(key);
    const entry = this.#entries.get(id) ?? { key, dueAt: 0 };
    this.#entries.delete(id);
    this.#entries.set(id, entry);
    if (entry.dueAt <= Date.now()) this.#want(entry);
    return entry.title;
  }

  /** The title if it has come, without asking for it. */
  peek(key: Key): string | undefined {
    return this.#entries.get(String(key))?.title;
  }

  isLoading(key: Key): boolean {
    return this.#entries.get(String(key))?.dueAt === Infinity;
  }

  /** Takes the title of a record that the source has just given, and returns it. */
  remember(key: Key, record: unknown): string {
    const title = this.#titleIn(record, key);
    this.#entries.set(String(key), { key, title, dueAt: Date.now() + MAX_AGE_MS });
    return title;
  }

  /** Resolves once every title asked for so far has come. */
  async whenLoaded(): Promise<void> {
    await this.#loading;
  }

  hear(source: Source<unknown>, records?: readonly unknown[]): void {
    // Each reference has a source object of its own. What another one says is only a reason to ask this one.
    const isSameModel = !!source.model && source.model.name === this.#source.model?.name;
    if (source !== this.#source && !isSameModel) return;
    this.#renew(records ? records.flatMap((record) => this.#outdatedBy(record)) : [...this.#entries.values()]);
  }

  /** Has the titles of some records, or of all, fetched again when they are next asked for. */
  outdate(keys?: readonly Key[]): void {
    this.#renew(keys?.flatMap((key) => this.#entries.get(String(key)) ?? []) ?? [...this.#entries.values()]);
  }

  #renew(outdated: Entry[]): void {
    // A new entry, so that an answer that is on its way goes to the old one.
    for (const entry of outdated) this.#entries.set(String(entry.key), { ...entry, dueAt: 0 });
    if (outdated.length > 0) this.#onChange();
  }

  #outdatedBy(record: unknown): Entry[] {
    const entry = this.#entries.get(String(readPath(record, this.#keyPath)));
    return entry && entry.title !== this.#titleIn(record, entry.key) ? [entry] : [];
  }

  #titleIn(record: unknown, key: Key): string {
    const title = readPath(record, this.#titlePath);
    if (!isEmpty(title)) return keyLabel(title, this.#titlePath);
    return this.#blank ? '' : keyLabel(key, this.#keyPath);
  }

  #want(entry: Entry): void {
    entry.dueAt = Infinity;
    this.#wanted.push(entry);
    if (this.#wanted.length > 1) return;
    const batch = Promise.resolve().then(() => this.#loadWanted());
    this.#loading = Promise.all([this.#loading, batch]).then(() => {});
  }

  async #loadWanted(): Promise<void> {
    const entries = this.#wanted.splice(0);
    const room = Math.max(CAPACITY, entries.length);
    for (const id of this.#entries.keys()) {
      if (this.#entries.size <= room) break;
      this.#entries.delete(id);
    }
    while (entries.length) await this.#load(entries.splice(0, KEYS_PER_QUERY));
    this.#onChange();
  }

  async #load(entries: Entry[]): Promise<void> {
    const filter = { path: this.#keyPath, op: 'in', value: entries.map(({ key }) => key) } as const;
    const reader = new RangeReader(this.#source, { filter });
    // After a failure the old titles or the keys stand in. Asking on every render would flood a server that is down.
    const page = await reader.read({ offset: 0, limit: entries.length }).catch(() => undefined);
    const found = new Map(page?.items.map((item) => [String(readPath(item, this.#keyPath)), item]));
    for (const entry of entries) {
      if (page || entry.title === undefined) entry.title = this.#titleIn(found.get(String(entry.key)), entry.key);
      entry.dueAt = Date.now() + MAX_AGE_MS;
    }
  }
}

import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import { isEmpty } from '../../base/values.js';
import type { Source } from './source.js';

const CAPACITY = 5000;
const KEYS_PER_QUERY = 100;

interface TitlePaths {
  key?: string;
  title?: string;
  /** An empty or unreadable title stays empty, rather than showing the key. */
  blank?: boolean;
}

/** The titles of the records in a related source. The keys asked for in one tick are fetched together. */
export class TitleCache {
  readonly #source: Source<unknown>;
  readonly #onLoad: () => void;
  readonly #keyPath: string;
  readonly #titlePath: string;
  readonly #blank?: boolean;
  /** Least recently used first. A title on its way is `undefined`. */
  readonly #titles = new Map<string, string | undefined>();
  #wanted: Key[] = [];
  #loading: Promise<unknown> = Promise.resolve();

  /** `paths` says where a record has its key and title, for a source whose model does not. */
  constructor(source: Source<unknown>, onLoad: () => void, paths: TitlePaths = source.model ?? {}) {
    this.#source = source;
    this.#onLoad = onLoad;
    this.#keyPath = paths.key ?? 'id';
    this.#titlePath = paths.title ?? this.#keyPath;
    this.#blank = paths.blank;
  }

  /** The title, or `undefined` until it has come. A record that cannot be read has its key as its title. */
  get(key: Key): string | undefined {
    const id = String(key);
    const title = this.#titles.get(id);
    if (!this.#titles.delete(id) && this.#wanted.push(key) === 1) {
      const batch = Promise.resolve().then(() => this.#loadWanted());
      this.#loading = Promise.all([this.#loading, batch]).then(() => {});
    }
    this.#titles.set(id, title);
    return title;
  }

  /** The title if it has come, without asking for it. */
  peek(key: Key): string | undefined {
    return this.#titles.get(String(key));
  }

  /** Resolves once every title asked for so far has come. */
  async whenLoaded(): Promise<void> {
    await this.#loading;
  }

  async #loadWanted(): Promise<void> {
    const keys = this.#wanted.splice(0);
    const room = Math.max(CAPACITY, keys.length);
    for (const id of this.#titles.keys()) {
      if (this.#titles.size <= room) break;
      this.#titles.delete(id);
    }
    while (keys.length) await this.#load(keys.splice(0, KEYS_PER_QUERY));
    this.#onLoad();
  }

  async #load(keys: Key[]): Promise<void> {
    let items: unknown[] = [];
    try {
      const filter = { path: this.#keyPath, op: 'in', value: keys } as const;
      ({ items } = await this.#source.fetch({ offset: 0, limit: keys.length, filter }));
    } catch {
      // The keys stand in for their titles; asking again on every render would flood a server that is down.
    }
    const found = new Map(
      items.map((item) => [String(readPath(item, this.#keyPath)), readPath(item, this.#titlePath)]),
    );
    for (const id of keys.map(String)) {
      const title = found.get(id);
      this.#titles.set(id, isEmpty(title) ? (this.#blank ? '' : id) : String(title));
    }
  }
}

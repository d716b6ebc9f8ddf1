import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import type { Filter } from '../../data/query.js';
import type { Source } from '../../data/source.js';
import type { Model } from '../../model/model.js';

const TEXTS_PER_QUERY = 25;
const PAGE_SIZE = 500;
/** A short title is the start of many others, and looking through them all would read a whole table. */
const MAX_PAGES = 4;

/** Finds the records that a file names: by exact title, else by title in any case, else by key. */
export class KeyFinder {
  readonly #model: Model<unknown>;
  readonly #source?: Source<unknown>;
  readonly #keys = new Map<string, Key[]>();

  /** Without a source, a text can only be taken for a key. */
  constructor(model: Model<unknown>, source?: Source<unknown>) {
    this.#model = model;
    this.#source = source;
  }

  /** The keys of the records that go by a text that has been loaded. */
  keysOf(text: string): Key[] {
    return this.#keys.get(text) ?? [];
  }

  /** Tells of a record that has been made since, unless its title means another already. */
  learn(record: unknown): void {
    const { key, title = key } = this.#model;
    for (const text of new Set([title, key].map((path) => String(readPath(record, path)).trim()))) {
      if (this.#keys.get(text)?.length === 0) this.#keys.set(text, [readPath(record, key) as Key]);
    }
  }

  async load(texts: string[], signal?: AbortSignal): Promise<void> {
    const unknown = [...new Set(texts)].filter((text) => !this.#keys.has(text));
    while (unknown.length > 0) {
      const batch = unknown.splice(0, TEXTS_PER_QUERY);
      const found = await this.#find(batch, signal);
      for (const text of batch) this.#keys.set(text, found.get(text) ?? []);
    }
  }

  async #find(texts: string[], signal?: AbortSignal): Promise<Map<string, Key[]>> {
    const { key, title = key, fields } = this.#model;
    const found = new Map<string, Key[]>();
    const search = async (
      path: string,
      wanted: string[],
      filter: Filter,
      fold: (text: string) => string = String,
    ): Promise<void> => {
      if (wanted.length === 0) return;
      const records = await this.#fetch(filter, signal);
      for (const text of wanted) {
        const matches = records.filter((record) => fold(String(readPath(record, path))) === fold(text));
        if (matches.length > 0)
          found.set(
            text,
            matches.map((record) => readPath(record, key) as Key),
          );
      }
    };
    const missing = (): string[] => texts.filter((text) => !found.has(text));
    if (this.#source && this.#model.fieldAt(title)?.type === 'text') {
      await search(title, texts, { path: title, op: 'in', value: texts });
      const inAnyCase = missing().map((value) => ({ path: title, op: 'startsWith' as const, value }));
      await search(title, missing(), { or: inAnyCase }, (text) => text.toLowerCase());
    }
    const isNumbered = fields[key].type === 'integer';
    const keyTexts = missing().filter((text) => !isNumbered || /^-?\d{1,15}$/.test(text));
    const keys = keyTexts.map((text) => (isNumbered ? Number(text) : text));
    if (this.#source) await search(key, keyTexts, { path: key, op: 'in', value: keys });
    else keyTexts.forEach((text, index) => found.set(text, [keys[index]]));
    return found;
  }

  async #fetch(filter: Filter, signal?: AbortSignal): Promise<unknown[]> {
    const records: unknown[] = [];
    for (let page = 0; records.length === page * PAGE_SIZE && (page < MAX_PAGES || !('or' in filter)); page++) {
      const { items } = await this.#source!.fetch({ offset: records.length, limit: PAGE_SIZE, filter }, { signal });
      records.push(...items);
    }
    return records;
  }
}

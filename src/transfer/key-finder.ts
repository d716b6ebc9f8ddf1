import type { Key } from '../base/keys.js';
import { pathReader, readPath } from '../base/paths.js';
import type { Filter } from '../data/query/query.js';
import { RangeReader } from '../data/sources/range-reader.js';
import type { Source } from '../data/sources/source.js';
import { typeError } from '../model/built-in-rules.js';
import type { Field, Model } from '../model/model.js';

const TEXTS_PER_QUERY = 100;
const PREFIXES_PER_QUERY = 25;
const PAGE_SIZE = 500;
/** A short title is the start of many others, and looking through them all would read a whole table. */
const MAX_PAGES = 4;

type Match = (record: unknown, text: string) => boolean;

/** `Sales (#7)` is how a file names one of several records with the same title. */
const withKey = (title: string, key: Key): string => `${title} (#${key})`;
const keyIn = (text: string): string | undefined => / \(#([^()]+)\)$/.exec(text)?.[1];

/** The value that a text stands for in a field, as a list of one or none. A source refuses values of another type. */
function valuesFor(field: Field | undefined, text: string | undefined): Key[] {
  if (!field || !text) return [];
  const readings = /^-?\d{1,15}(\.\d+)?$/.test(text) ? [text, Number(text)] : [text];
  return readings.filter((value) => !typeError(field, value)).slice(0, 1);
}

/** Finds the records that a file or a paste names: by exact title, else by title in any case, else by key, else by both. */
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

  /** What a file calls a record so that it is found again: its loaded title, with the key if others share that. */
  nameOf(title: string, key: Key): string {
    return this.keysOf(title).length > 1 ? withKey(title, key) : title;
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
    const [titleOf, keyOf] = [title, key].map(pathReader).map((read) => (record: unknown) => String(read(record)));
    const found = new Map<string, Key[]>();
    const missing = (): string[] => texts.filter((text) => !found.has(text));
    const search = async (wanted: string[], filter: Filter, isMeant: Match): Promise<void> => {
      const records = await this.#fetch(filter, signal);
      for (const text of wanted) {
        const keys = records.filter((record) => isMeant(record, text)).map((record) => readPath(record, key) as Key);
        if (keys.length > 0) found.set(text, keys);
      }
    };
    const toKeys = (text?: string): Key[] => valuesFor(fields[key], text);
    if (!this.#source) return new Map(texts.map((text) => [text, toKeys(text)]));

    const titleField = this.#model.fieldAt(title);
    const titles = texts.flatMap((text) => valuesFor(titleField, text));
    const hasTitle: Match = (record, text) => titleOf(record) === text;
    if (titles.length > 0) await search(texts, { path: title, op: 'in', value: titles }, hasTitle);
    if (titleField?.type === 'text') {
      for (const rest = missing(); rest.length > 0;) {
        const wanted = rest.splice(0, PREFIXES_PER_QUERY);
        const or = wanted.map((value): Filter => ({ path: title, op: 'startsWith', value }));
        await search(wanted, { or }, (record, text) => titleOf(record).toLowerCase() === text.toLowerCase());
      }
    }
    // The title must fit too, since another database may have given that key to another record.
    const goesByKey: Match = (record, text) =>
      text === keyOf(record) || text === withKey(titleOf(record), keyOf(record));
    const keys = missing().flatMap((text) => [...toKeys(text), ...toKeys(keyIn(text))]);
    if (keys.length > 0) await search(missing(), { path: key, op: 'in', value: keys }, goesByKey);
    return found;
  }

  async #fetch(filter: Filter, signal?: AbortSignal): Promise<unknown[]> {
    const records: unknown[] = [];
    const mostPages = 'or' in filter ? MAX_PAGES : Infinity;
    const reader = new RangeReader(this.#source!, { filter });
    for (let page = 0; page < mostPages; page++) {
      const { items } = await reader.read({ offset: records.length, limit: PAGE_SIZE }, signal);
      records.push(...items);
      if (items.length < PAGE_SIZE) break;
    }
    return records;
  }
}

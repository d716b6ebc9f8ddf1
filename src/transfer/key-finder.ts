import { joinKey, keyLabel, withKey, type Key } from '../base/keys.js';
import { pathReader, readPath } from '../base/paths.js';
import type { Filter } from '../data/query/query.js';
import { canFilter } from '../data/query/support.js';
import { RangeReader } from '../data/sources/range-reader.js';
import { rightsOf } from '../data/sources/rights.js';
import type { Source } from '../data/sources/source.js';
import { typeError } from '../model/built-in-rules.js';
import type { Field, Model } from '../model/model.js';
import { readIfFew, recordsWith } from './find-records.js';

const PREFIXES_PER_QUERY = 25;
/** Past this many searches by prefix, reading every record may take fewer requests. */
const FEW_SEARCHES = 4;
const PAGE_SIZE = 500;
/** A short title is the start of many others, and looking through them all would read a whole table. */
const MAX_PAGES = 4;

/** Reads what `withKey` wrote. */
const keyIn = (text: string): string | undefined => / \(#([^()]+)\)$/.exec(text)?.[1];

/** The value that a text stands for in a field, as a list of one or none. A source refuses values of another type. */
function valuesFor(field: Field | undefined, text: string | undefined): Key[] {
  if (!field || !text) return [];
  const readings = /^-?\d{1,15}(\.\d+)?$/.test(text) ? [text, Number(text)] : [text];
  return readings.filter((value) => !typeError(field, value)).slice(0, 1);
}

/** The same for a key, which may be composite and spelt as `keyLabel` does. */
function keysFor({ fields, key, keyFields }: Model<unknown>, text?: string): Key[] {
  const parts = keyFields.length > 1 ? text?.split(', ') : undefined;
  if (parts?.length !== keyFields.length || text!.startsWith('[')) return valuesFor(fields[key], text);
  const joined = joinKey(parts.map((part, at) => valuesFor(fields[keyFields[at]], part)[0]));
  return joined ? [joined] : [];
}

/** Finds the records that a file or a paste names: by exact title, else by title in any case, else by key, else by both. */
export class KeyFinder {
  readonly #model: Model<unknown>;
  readonly #source?: Source<unknown>;
  readonly #keys = new Map<string, Key[]>();
  /** Every record, once that was the cheaper way to search. */
  #all?: unknown[];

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

  async load(texts: string[], signal?: AbortSignal): Promise<void> {
    const unknown = [...new Set(texts)].filter((text) => !this.#keys.has(text));
    if (unknown.length === 0) return;
    const found = await this.#find(unknown, signal);
    for (const text of unknown) this.#keys.set(text, found.get(text) ?? []);
  }

  async #find(texts: string[], signal?: AbortSignal): Promise<Map<string, Key[]>> {
    const { key } = this.#model;
    const source = this.#source;
    const rights = rightsOf(source);
    await rights.load();
    const title = this.#model.title && rights.canQuery(this.#model.title) ? this.#model.title : key;
    const toKeys = (text?: string): Key[] => keysFor(this.#model, text);
    if (!source) return new Map(texts.map((text) => [text, toKeys(text)]));

    const [titleOf, keyOf] = [title, key].map(pathReader).map((read) => (record: unknown) => String(read(record)));
    const found = new Map<string, Key[]>();
    const missing = (): string[] => texts.filter((text) => !found.has(text));
    const match = (records: unknown[], nameOf: (record: unknown) => string, spell = (text: string) => text): void => {
      const keysByName = new Map<string, Set<Key>>();
      for (const record of records) {
        const name = spell(nameOf(record));
        keysByName.set(name, (keysByName.get(name) ?? new Set<Key>()).add(readPath(record, key) as Key));
      }
      for (const text of missing()) {
        const keys = keysByName.get(spell(text));
        if (keys) found.set(text, [...keys]);
      }
    };

    const titleField = this.#model.fieldAt(title);
    const titles = texts.flatMap((text) => valuesFor(titleField, text));
    match(this.#all ?? (await recordsWith(source, title, titles, { signal })), titleOf);
    if (titleField?.type === 'text') {
      match(await this.#startingWith(title, missing(), signal), titleOf, (text) => text.toLowerCase());
    }
    const keys = missing().flatMap((text) => [...toKeys(text), ...toKeys(keyIn(text))]);
    const byKey = this.#all ?? (await recordsWith(source, key, keys, { signal }));
    match(byKey, keyOf);
    match(byKey, (record) => keyLabel(keyOf(record), key));
    // The title must fit too, since another database may have given that key to another record.
    match(byKey, (record) => withKey(titleOf(record), keyOf(record)));
    return found;
  }

  /** Records among which are those whose titles start with some texts, in any case. */
  async #startingWith(path: string, texts: string[], signal?: AbortSignal): Promise<unknown[]> {
    if (texts.length > 0 && !canFilter(this.#source, { or: [{ path, op: 'startsWith' }] })) {
      this.#all ??= await readIfFew(this.#source!, Math.max(texts.length, FEW_SEARCHES * PREFIXES_PER_QUERY), {
        signal,
      });
      return this.#all ?? [];
    }
    if (texts.length > FEW_SEARCHES * PREFIXES_PER_QUERY) {
      this.#all ??= await readIfFew(this.#source!, texts.length, { signal });
    }
    if (this.#all) return this.#all;
    const records: unknown[] = [];
    for (let start = 0; start < texts.length; start += PREFIXES_PER_QUERY) {
      const or = texts
        .slice(start, start + PREFIXES_PER_QUERY)
        .map((value): Filter => ({ path, op: 'startsWith', value }));
      const reader = new RangeReader(this.#source!, { filter: { or } });
      for (let page = 0; page < MAX_PAGES; page++) {
        const { items } = await reader.read({ offset: page * PAGE_SIZE, limit: PAGE_SIZE }, signal);
        records.push(...items);
        if (items.length < PAGE_SIZE) break;
      }
    }
    return records;
  }
}

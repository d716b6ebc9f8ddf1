import { splitKey, type Key } from '../../base/keys.js';
import type { CrosshatchElement } from '../../core/element.js';
import type { Filter, RowsQuery } from '../../data/query/query.js';
import { canSort, textSearch } from '../../data/query/support.js';
import { fitsSearch, MATCHES } from '../../data/query/words.js';
import { canMatch } from '../../data/sources/matching.js';
import { answerWithin, SAVE_TIMEOUT_MS } from '../../data/sources/answer-limit.js';
import { RangeReader } from '../../data/sources/range-reader.js';
import { rightsOf } from '../../data/sources/rights.js';
import type { Source } from '../../data/sources/source.js';
import { TitleCache } from '../../data/sources/titles.js';
import type { Choices } from './choices.js';
import { filterMatches, fold, SourceMatches, titleSearch, type Matches } from '../../data/sources/matches.js';

interface ComboDataHost extends CrosshatchElement {
  readonly source?: Source<unknown>;
  readonly keyPath: string;
  readonly titlePath: string;
  readonly textFilter?: (text: string) => Filter;
}

const keyPathOf = ({ keyPath, source }: ComboDataHost): string => keyPath || (source?.model?.key ?? 'id');

/** Where records have their titles, whether or not the user may read those. */
export function askedTitlePath(host: ComboDataHost): string {
  const model = host.source?.model;
  return host.titlePath || (model ? (model.title ?? keyPathOf(host)) : 'name');
}

/** A record without a title goes by its key, and only `matches` looks for text in a number. */
function searchAt(source: Source<unknown> | undefined, path: string, text: string): Filter {
  if (source && canMatch(source) && fitsSearch(text)) return { path, op: MATCHES, value: text };
  if (source?.model?.fieldAt(path)?.type !== 'integer') return textSearch(source, path, text);
  return /^\d{1,15}$/.test(text) ? { path, op: 'eq', value: Number(text) } : { or: [] };
}

/** What a combo box knows of its items or its source. A new one is made when they change. */
export class ComboData {
  readonly titlePath: string;

  readonly #host: ComboDataHost;
  readonly #choices: Choices;
  /** Each with the title that the cache took from it. */
  readonly #picked = new Map<string, { label: string; title?: string }>();
  readonly #searchTitles: (text: string) => Matches;
  readonly #titles?: TitleCache;

  constructor(host: ComboDataHost, choices: Choices) {
    this.#host = host;
    this.#choices = choices;
    this.#searchTitles = titleSearch(choices.items, (item) => choices.titleOf(item));
    const { source } = host;
    const key = keyPathOf(host);
    const titlePath = askedTitlePath(host);
    this.titlePath = rightsOf(source).canQuery(titlePath) ? titlePath : key;
    this.#titles = source && new TitleCache(source, () => host.requestUpdate(), { key, title: this.titlePath });
  }

  /** Saves asking the source for the title of what the user has just seen. */
  remember(item: unknown, label = this.#choices.titleOf(item)): void {
    const key = this.#choices.keyOf(item);
    this.#picked.set(String(key), { label, title: this.#titles?.remember(key, item) });
  }

  /** The source says that some records, or any, have changed. */
  outdate(keys?: readonly Key[]): void {
    this.#titles?.outdate(keys);
  }

  /** Empty while it is on its way. */
  titleOf(key: Key): string {
    const picked = this.#picked.get(String(key));
    const newest = picked && this.#titles?.get(key);
    if (newest !== undefined && newest !== picked?.title && newest !== String(key)) return newest;
    if (picked) return picked.label;
    const item = this.#choices.find(key);
    if (item !== undefined) return this.#choices.labelOf(item);
    return this.#titles ? (this.#titles.get(key) ?? '') : String(key);
  }

  search(text: string, onChange: () => void): Matches {
    const { source, textFilter, locale } = this.#host;
    if (source) return new SourceMatches(source, this.queryFor(text), onChange, (item) => this.#choices.keyOf(item));
    const mapped = text ? textFilter?.(text) : undefined;
    return mapped ? filterMatches(this.#choices.items, mapped, locale) : this.#searchTitles(text);
  }

  /** Up to two records that have exactly a title. A search may have them on any of its pages. */
  async fetchTitled(title: string): Promise<unknown[]> {
    const reader = new RangeReader(this.#host.source!, { filter: { path: this.titlePath, op: 'eq', value: title } });
    const { items } = await answerWithin(SAVE_TIMEOUT_MS, (signal) => reader.read({ offset: 0, limit: 2 }, signal));
    return items.filter((item) => fold(this.#choices.titleOf(item)) === fold(title));
  }

  /** What asks the source for the records that match some text, in the order of their titles. */
  queryFor(text: string): RowsQuery {
    const { source, textFilter, locale } = this.#host;
    const path = this.titlePath;
    const filter = text ? { filter: textFilter?.(text) ?? this.#searchFor(text) } : {};
    return { ...filter, sort: canSort(source, path) ? [{ path, direction: 'asc' }] : [], locale };
  }

  /** A composite key is not stored as it is shown, so each part is looked for by itself. */
  #searchFor(text: string): Filter {
    const parts = splitKey(this.titlePath) ? text.split(/\s*,\s*/).filter(Boolean) : [];
    const search = (part: string): Filter => searchAt(this.#host.source, this.titlePath, part);
    return parts.length > 0 ? { and: parts.map(search) } : search(text);
  }
}

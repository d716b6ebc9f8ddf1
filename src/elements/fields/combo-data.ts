import type { Key } from '../../base/keys.js';
import type { CrosshatchElement } from '../../core/element.js';
import type { Filter, RowsQuery } from '../../data/query/query.js';
import { canSort, textSearch } from '../../data/query/support.js';
import type { Source } from '../../data/sources/source.js';
import { TitleCache } from '../../data/sources/titles.js';
import type { Choices } from './choices.js';
import { filterMatches, SourceMatches, titleSearch, type Matches } from '../../data/sources/matches.js';

interface ComboDataHost extends CrosshatchElement {
  readonly source?: Source<unknown>;
  readonly keyPath: string;
  readonly titlePath: string;
  readonly textFilter?: (text: string) => Filter;
}

/** What a combo box knows of its items or its source. A new one is made when they change. */
export class ComboData {
  readonly #host: ComboDataHost;
  readonly #choices: Choices;
  /** Each with the title that the cache took from it. */
  readonly #picked = new Map<string, { item: unknown; title?: string }>();
  readonly #searchTitles: (text: string) => Matches;
  readonly #titlePath: string;
  readonly #titles?: TitleCache;

  constructor(host: ComboDataHost, choices: Choices) {
    this.#host = host;
    this.#choices = choices;
    this.#searchTitles = titleSearch(choices.items, (item) => choices.titleOf(item));
    const { source } = host;
    const key = host.keyPath || (source?.model?.key ?? 'id');
    this.#titlePath = host.titlePath || (source?.model ? (source.model.title ?? key) : 'name');
    this.#titles = source && new TitleCache(source, () => host.requestUpdate(), { key, title: this.#titlePath });
  }

  /** Saves asking the source for the title of what the user has just seen. */
  remember(item: unknown): void {
    const key = this.#choices.keyOf(item);
    this.#picked.set(String(key), { item, title: this.#titles?.remember(key, item) });
  }

  /** Empty while it is on its way. */
  titleOf(key: Key): string {
    const picked = this.#picked.get(String(key));
    const newest = picked && this.#titles?.get(key);
    if (newest !== undefined && newest !== picked?.title && newest !== String(key)) return newest;
    const item = picked?.item ?? this.#choices.find(key);
    if (item !== undefined) return this.#choices.titleOf(item);
    return this.#titles ? (this.#titles.get(key) ?? '') : String(key);
  }

  search(text: string, onChange: () => void): Matches {
    const { source, textFilter, locale } = this.#host;
    if (source) return new SourceMatches(source, this.queryFor(text), onChange, (item) => this.#choices.keyOf(item));
    const mapped = text ? textFilter?.(text) : undefined;
    return mapped ? filterMatches(this.#choices.items, mapped, locale) : this.#searchTitles(text);
  }

  /** What asks the source for the records that match some text, in the order of their titles. */
  queryFor(text: string): RowsQuery {
    const { source, textFilter, locale } = this.#host;
    const path = this.#titlePath;
    const filter = text ? { filter: textFilter?.(text) ?? textSearch(source, path, text) } : {};
    return { ...filter, sort: canSort(source, path) ? [{ path, direction: 'asc' }] : [], locale };
  }
}

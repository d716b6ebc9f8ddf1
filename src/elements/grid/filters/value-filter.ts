import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Key } from '../../../base/keys.js';
import { pathReader } from '../../../base/paths.js';
import { runInSlices } from '../../../base/slices.js';
import { textComparator } from '../../../data/query/collation.js';
import { compileFilter } from '../../../data/query/filter.js';
import { allOf, type Filter } from '../../../data/query/query.js';
import { relatedAt } from '../../../data/sources/related.js';
import { rightsOf } from '../../../data/sources/rights.js';
import type { Source } from '../../../data/sources/source.js';
import { TitleCache } from '../../../data/sources/titles.js';
import { formatValue, numberStyleOf, type ValueFormat } from '../../../i18n/formats.js';
import { resolveType } from '../../../model/custom-types.js';
import type { FieldTypeName } from '../../../model/model.js';
import { fold } from '../../../data/sources/matches.js';
import { countValues, type Counting, type Options } from './count-values.js';
import { ListFilter, MAX_OPTIONS } from './list-filter.js';
import { messages } from './messages.js';
import { distinctValues, searchFor } from './source-values.js';

/** The rows whose values are counted. */
export type ValueScope = Partial<Counting> & { items?: readonly unknown[]; within?: Filter };

/**
 * Filters by the values that some rows have, and says how many have each. They are counted each time it opens.
 *
 * @remarks
 * - In a grid it counts the rows that `baseFilter`, `search` and the other filters leave. Empty values are one entry,
 *   and a cell that holds an array counts once for each of its values.
 * - A source is asked through `distinct`. Over one without it, the list says so, and never counts only the loaded rows.
 *
 * @tag x-value-filter
 */
export class XValueFilter extends ListFilter {
  /** The rows, as an array. */
  @property({ attribute: false }) items?: readonly unknown[];
  /** The rows, as a source with a `distinct` method. It outranks `items`. */
  @property({ attribute: false }) source?: Source<unknown>;
  /** Counts only the rows that match this, such as those that the other filters leave. */
  @property({ attribute: false }) within?: Filter;
  /** How values are ordered and shown. It comes from the source's model unless given. */
  @property() type?: FieldTypeName;
  /** Gives the text for a value. */
  @property({ attribute: false }) format?: (value: unknown) => string;
  /** @internal A grid's rows, as its column reads them. */
  scope?: () => ValueScope;

  #titles?: TitleCache;

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    if (!changed.has('source') && !changed.has('path')) return;
    const related = relatedAt(this.source, this.path);
    this.#titles = related && new TitleCache(related, () => this.requestUpdate());
  }

  protected textOf(value: unknown): string {
    if (this.#titles) return this.#titles.get(value as Key) ?? '';
    return this.format?.(value) ?? formatValue(value, this.#type, this.locale);
  }

  protected override opened(): void {
    if (this.#canList) super.opened();
  }

  protected override renderPanel(): TemplateResult {
    if (this.#canList) return super.renderPanel();
    const clear = (): void => {
      this.close();
      this.commit(undefined);
    };
    return html`<p role="alert">${this.t(messages.unsupported)}</p>
      <footer ?hidden=${!this.filter}>${this.renderAction(messages.clear, clear)}</footer>`;
  }

  protected loadOptions(text: string, signal: AbortSignal): Promise<Options> {
    const scope = this.scope?.() ?? { items: this.items, within: this.within };
    return this.source ? this.#askSource(scope, text, signal) : this.#count(scope, text, signal);
  }

  get #type(): ValueFormat {
    const field = this.source?.model?.fieldAt(this.path);
    const { type, customType } = this.type ? resolveType(this.type) : (field ?? {});
    return { ...numberStyleOf(field), type, customType };
  }

  get #canList(): boolean {
    return !this.source || !!this.source.distinct;
  }

  #count({ items = [], within, ...reading }: ValueScope, text: string, signal: AbortSignal): Promise<Options> {
    const { path, locale } = this;
    const { type } = resolveType(this.type);
    const wanted = fold(text);
    const work = countValues(items, {
      read: pathReader(path),
      test: within && compileFilter(within, { locale }),
      accepts: wanted ? (value) => value !== null && fold(this.textOf(value)).includes(wanted) : undefined,
      limit: MAX_OPTIONS,
      type,
      locale,
      ...reading,
    });
    return runInSlices(work, signal);
  }

  async #askSource({ within }: ValueScope, text: string, signal: AbortSignal): Promise<Options> {
    const { source, path, locale } = this;
    const titles = this.#titles;
    const target = titles && source!.model!.fields[path].target!;
    const titlePath = target && `${path}.${target.title ?? target.key}`;
    const searched = titlePath && rightsOf(source).canQuery(titlePath) ? titlePath : path;
    const field = target && searched === path ? target.fields[target.key] : source!.model?.fieldAt(searched);
    const search = text && searchFor(text, searched, field ?? this.#type, locale);
    if (search === undefined) return { options: [], complete: true };
    const filter = allOf(within, search || undefined);
    const query = { path, offset: 0, limit: MAX_OPTIONS, locale, ...(filter && { filter }) };
    const { options, complete } = await distinctValues(source!, query, signal);
    if (!titles) return { options, complete };
    const filled = options.filter(({ value }) => value !== null);
    for (const { value } of filled) titles.get(value as Key);
    await titles.whenLoaded();
    const compare = textComparator(locale);
    filled.sort((a, b) => compare(this.textOf(a.value), this.textOf(b.value)));
    return { options: [...filled, ...options.filter(({ value }) => value === null)], complete };
  }
}

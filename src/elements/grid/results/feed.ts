import { toError } from '../../../base/errors.js';
import { isSame } from '../../../base/values.js';
import type { AnyFilter, Feed, FeedContent } from '../../../core/feed.js';
import type { Column } from '../columns/column.js';
import { queryOf, testOf, type QueryHost } from './query.js';

interface FeedHost extends QueryHost {
  readonly element: QueryHost['element'] & { readonly childrenPath?: string };
  readonly plugins: { readonly loading: boolean };
  loadedItems(): Iterable<unknown>;
}

/** Keeps a value until what it was made from is no longer the same. */
class Kept<Value> {
  #last?: { inputs: unknown; value: Value };

  for(inputs: unknown, make: () => Value): Value {
    if (!this.#last || !isSame(this.#last.inputs, inputs)) this.#last = { inputs, value: make() };
    return this.#last.value;
  }
}

const describe = ({ path, label, type }: Column): NonNullable<FeedContent['described']> =>
  type && label ? [{ path, header: label, type }] : [];

/** The records that match a grid's filters and search, loaded or not. */
export class GridFeed implements Feed {
  readonly close: () => void;

  readonly #grid: FeedHost;
  readonly #items = new Kept<readonly unknown[]>();
  readonly #described = new Kept<FeedContent['described']>();
  readonly #filter = new Kept<AnyFilter>();
  #revision = 0;

  constructor(grid: FeedHost) {
    this.#grid = grid;
    this.close = grid.records.subscribe(({ kind }) => {
      if (kind !== 'page') this.#revision++;
    });
  }

  read(filter: AnyFilter): FeedContent {
    const { element, records, columnSet, plugins } = this.#grid;
    const { source, model, error } = records;
    const revision = this.#revision;
    const { childrenPath } = element;
    const allItems = (): readonly unknown[] => [...this.#grid.loadedItems()];
    const items = records.items && childrenPath ? this.#items.for([revision, childrenPath], allItems) : records.items;
    const columns = columnSet.all.flatMap(describe);
    const described = items && this.#described.for(columns, () => columns);
    const isPending = records.loading || plugins.loading || records.awaitsLimits || !!records.limits?.holdQuery;
    const content = { source, items, model, described, revision, isPending, error };
    try {
      return { ...content, filter: this.#wholeFilter(filter, columns) };
    } catch (thrown) {
      return { ...content, error: toError(thrown) };
    }
  }

  /** An array is tested as the grid tests it, since a search may look in columns that are worked out. */
  #wholeFilter(filter: AnyFilter, columns: unknown): AnyFilter {
    const { element, locale, columnSet, records } = this.#grid;
    const { baseFilter, search } = element;
    const host = { element: { sort: [], filter, baseFilter, search }, locale, columnSet, records };
    const query = queryOf(host);
    if (records.source) return this.#filter.for([query], () => query.filter);
    return this.#filter.for([query, columns, locale], () => testOf(host, query));
  }
}

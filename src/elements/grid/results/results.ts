import type { ReactiveControllerHost } from 'lit';
import { toError } from '../../../base/errors.js';
import type { Key } from '../../../base/keys.js';
import { isSame } from '../../../base/values.js';
import { Watch } from '../../../base/watch.js';
import { conditionsOf } from '../../../data/query/filter.js';
import { compileSort } from '../../../data/query/order.js';
import { ArrayRows } from '../../../data/rows/array-rows.js';
import { isReady, keyReader, type RowModel } from '../../../data/rows/row-model.js';
import { firstAnswer, type Features, type Range, type RowsRequest } from '../contract/hooks.js';
import { queryOf, testOf, valueContextOf, type GridQuery, type QueryHost } from './query.js';
import type { SourceReader } from '../plugins/source-reader/source-reader.js';

interface DataHost extends ReactiveControllerHost, QueryHost {
  readonly features: Features & { get(name: 'source'): SourceReader | undefined };
}

const NO_ROWS: RowModel = new ArrayRows([], { keyOf: keyReader('id') }, () => {});

/**
 * Makes a row model for each query. The rows on screen stay until the next model has those that replace them, so
 * the grid never flickers and never shows a row in a place that it will not keep.
 */
export class DataController {
  /** The rows on screen. */
  rows = NO_ROWS;
  /** The query of the newest rows. */
  query: GridQuery = { sort: [] };
  /** Whether those rows are the records themselves, and not a tree or groups of them. */
  isFlat = true;

  readonly #host: DataHost;
  readonly #identity = new Watch();
  readonly #records = new Watch();
  readonly #question = new Watch(isSame);
  readonly #reading = new Watch(isSame);
  #next?: { rows: RowModel; fromTop: boolean };
  #queryError?: Error;

  constructor(host: DataHost) {
    this.#host = host;
  }

  /** The rows for the newest query, on screen or not yet. */
  get latest(): RowModel {
    return this.#next?.rows ?? this.rows;
  }

  /** Whether the rows on screen answer an older query. */
  get stale(): boolean {
    return !!this.#next;
  }

  /** The rows known to match, without the one that stands for "more" where a source has no total. */
  get rowCount(): number {
    const { count, counted, recordCount } = this.rows;
    return recordCount ?? (!counted && count > 0 && this.#host.origin.source ? count - 1 : count);
  }

  get busy(): boolean {
    return this.stale || this.rows.busy || this.#host.origin.loading || this.#host.features.loading;
  }

  get error(): Error | undefined {
    return this.#host.origin.error ?? this.#queryError ?? this.rows.error;
  }

  update(): void {
    const host = this.#host;
    const { origin, features } = host;
    try {
      this.query = queryOf(host);
      this.#queryError = undefined;
    } catch (error) {
      if (this.#queryError?.message !== toError(error).message) this.#queryError = toError(error);
      this.#identity.forget();
      return this.#showNothing();
    }
    // A feature on its way may change the query, and a source should be asked only once.
    if (features.loading) return;
    const isOtherData = this.#identity.changed(origin.identity);
    const extras = features.list.flatMap((feature) => feature.rowsDependOn?.() ?? []);
    const isOtherQuery = this.#question.changed(this.query.sort, this.query.filter, this.query.predicate, extras);
    const isNewer = this.#records.changed(origin.given, origin.source, origin.keyOf);
    const readsDifferently = this.#reading.changed(this.#howValuesAreRead());
    if (isOtherData) this.#showNothing();
    if (isOtherData || isOtherQuery) this.#request(isOtherData ? 'origin' : 'query');
    else if (isNewer || readsDifferently) this.#request('refresh');
  }

  /** The matching records as one flat list: the rows on screen if they are that, or else a model made for the purpose. */
  flatRows(): RowModel {
    return this.isFlat ? this.latest : (this.latest.flat?.() ?? this.#createFlat(this.#describe('refresh')));
  }

  refresh(): void {
    this.#host.origin.refresh();
    this.renew();
  }

  /** Answers the same query again, in the same place. */
  renew(): void {
    this.#records.forget();
    this.#host.requestUpdate();
  }

  /** Puts a newer version of a record in the place of the old, and gives its key. */
  replace(item: unknown): Key | undefined {
    const { origin } = this.#host;
    const key = origin.keyOfItem(item);
    if (key === undefined) return undefined;
    origin.replace(key, item);
    for (const rows of new Set([this.rows, this.latest])) rows.replace(key, item);
    return key;
  }

  retry(): void {
    if (this.#host.origin.error) this.refresh();
    this.rows.retry();
    this.#host.requestUpdate();
  }

  pause(): void {
    this.#host.origin.pause();
    this.latest.pause();
  }

  /** Sets the next rows to work on the range they will open at. If they have it, puts them on screen and says how. */
  advance(onScreen: Range, atTop: Range): { fromTop: boolean } | undefined {
    const next = this.#next;
    if (!next) return undefined;
    const { from, to } = next.fromTop ? atTop : onScreen;
    next.rows.show(from, to);
    if (!isReady(next.rows, from, to)) return undefined;
    this.rows = next.rows;
    this.#next = undefined;
    return next;
  }

  #showNothing(): void {
    this.latest.pause();
    this.rows = NO_ROWS;
    this.#next = undefined;
  }

  /** What, besides the query and the records, decides the result. */
  #howValuesAreRead(): unknown[] {
    const { origin, columnSet, locale } = this.#host;
    const { sort, filter } = this.query;
    const columns = origin.source
      ? []
      : [...sort, ...(filter ? conditionsOf(filter) : [])].map(({ path }) => columnSet.at(path));
    return [
      sort.length > 0 && locale,
      columns.map((column) => [column?.type, column?.options.value, column?.options.comparator]),
    ];
  }

  #request(cause: RowsRequest['cause']): void {
    const request = this.#describe(cause);
    this.latest.pause();
    const shaped = firstAnswer(this.#host.features, (feature) => feature.createRows?.(request));
    this.isFlat = !shaped || shaped instanceof ArrayRows;
    this.#next = { rows: shaped ?? this.#createFlat(request), fromTop: cause !== 'refresh' || !!this.#next?.fromTop };
  }

  #createFlat(request: RowsRequest): RowModel {
    if (!request.source) return new ArrayRows(request.items ?? [], request, request.onChange);
    return this.#host.features.get('source')?.open(request) ?? NO_ROWS;
  }

  #describe(cause: RowsRequest['cause']): RowsRequest {
    const host = this.#host;
    const { items, source, keyOf, notePage } = host.origin;
    const { sort, filter } = this.query;
    const context = valueContextOf(host);
    return {
      items,
      source,
      query: { sort, ...(filter && { filter }), locale: host.locale },
      test: items && testOf(host, this.query),
      order: items && sort.length > 0 ? compileSort(sort, context) : undefined,
      context,
      keyOf,
      cause,
      onChange: () => host.requestUpdate(),
      onPage: notePage,
    };
  }
}

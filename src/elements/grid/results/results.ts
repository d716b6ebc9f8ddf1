import { toError } from '../../../base/errors.js';
import { lengthenNextSlice } from '../../../base/slices.js';
import { isSame } from '../../../base/values.js';
import { conditionsOf } from '../../../data/query/filter.js';
import { compileSort } from '../../../data/query/order.js';
import { ArrayRows } from '../../../data/rows/array-rows.js';
import { isReady, keyReader, type RowModel } from '../../../data/rows/row-model.js';
import type { Uses } from '../contract/apis.js';
import { firstAnswer, type Plugins, type RowsRequest } from '../contract/hooks.js';
import type { Range } from '../contract/view.js';
import type { RecordChange, RecordChanges } from '../records/record-change.js';
import { queryOf, testOf, valueContextOf, type GridQuery, type QueryHost } from './query.js';

interface ResultsHost extends QueryHost, Uses<'source' | 'largeArray'> {
  readonly plugins: Plugins;
  requestUpdate(): void;
}

/** Rows that are to go on screen. */
interface Pending {
  rows: RowModel;
  fromTop: boolean;
  items?: readonly unknown[];
  requestedAt: number;
  hasBegun?: boolean;
}

/** After so many versions of the records that were outdated before they were ready, they count as a stream. */
const STREAM_AFTER = 2;

const NO_ROWS: RowModel = new ArrayRows([], { keyOf: keyReader('id') }, () => {});

/**
 * Makes a row model for each query. The rows on screen stay until the next model has those that replace them, so
 * the grid never flickers and never shows a row in a place that it will not keep.
 */
export class Results {
  readonly #host: ResultsHost;
  #rows = NO_ROWS;
  #next?: Pending;
  /** Rows of older records that are finished first, or a steady stream of versions would keep all from the screen. */
  #underWay?: Pending;
  /** How many such rows have gone on screen in a row. */
  #outdatedShown = 0;
  /** How many readings of a source in a row a refresh has overtaken. */
  #overtaken = 0;
  #isFlat = true;
  #query: GridQuery = { sort: [] };
  #queryError?: Error;
  /** What the newest rows were made for. */
  #asked?: { question: unknown[]; reading: unknown[] };
  /** What has happened to the records since. */
  #records: 'same' | 'edited' | 'newer' | 'other' = 'other';

  constructor(host: ResultsHost) {
    this.#host = host;
    host.records.subscribe((change) => this.#follow(change));
  }

  /** The rows on screen. */
  get rows(): RowModel {
    return this.#rows;
  }

  /** The rows for the newest query, on screen or not yet. */
  get latest(): RowModel {
    return this.#next?.rows ?? this.#rows;
  }

  /** The query of the newest rows. */
  get query(): GridQuery {
    return this.#query;
  }

  /** Whether those rows are the records themselves, and not a tree or groups of them. */
  get isFlat(): boolean {
    return this.#isFlat;
  }

  /** Whether the rows on screen answer an older query. */
  get stale(): boolean {
    return !!this.#next;
  }

  /** Whether the rows on screen are only waiting to go. In a stream of arrays they are stale, but as new as any will be. */
  get isHeldUp(): boolean {
    return this.stale && this.#outdatedShown < STREAM_AFTER;
  }

  /** Rows of older records that will go on screen before the newest. */
  get underWay(): RowModel | undefined {
    return this.#underWay?.rows;
  }

  /** Whether other rows are to take the place of those on screen, or the first have yet to be asked for. */
  get awaitsRows(): boolean {
    const { records, plugins } = this.#host;
    return this.isHeldUp || (this.#rows.count === 0 && (records.loading || plugins.loading || records.awaitsLimits));
  }

  /** The rows known to match, without the one that stands for "more" where a source has no total. */
  get rowCount(): number {
    const { count, counted, recordCount } = this.#rows;
    return recordCount ?? (!counted && count > 0 && this.#host.records.source ? count - 1 : count);
  }

  get busy(): boolean {
    const { records, plugins } = this.#host;
    return this.stale || this.#rows.busy || records.loading || plugins.loading || !!records.limits?.holdQuery;
  }

  get error(): Error | undefined {
    return this.#host.records.error ?? this.#queryError ?? this.#rows.error;
  }

  /** Works out the query from the properties, and says whether it is another. */
  readQuery(): boolean {
    const before = this.#query;
    try {
      this.#query = queryOf(this.#host);
      this.#queryError = undefined;
    } catch (thrown) {
      const error = toError(thrown);
      if (error.message !== this.#queryError?.message) this.#queryError = error;
      this.#records = 'other';
      this.#showNothing();
    }
    return !isSame(before, this.#query);
  }

  /** Requests new rows, if the records or the query call for them. */
  update(): void {
    const { plugins, records } = this.#host;
    // A plugin on its way may change the query, and a source should be asked only once.
    if (this.#queryError || plugins.loading || records.limits?.holdQuery) return;
    const before = this.#asked;
    const question = [this.#query, plugins.list.flatMap((plugin) => plugin.rowsDependOn?.() ?? [])];
    const reading = this.#howValuesAreRead();
    this.#asked = { question, reading };

    // An edit may change a group's figures, or the group that a record belongs in.
    const needsRegrouping = this.#records === 'edited' && !this.stale && this.#rows.shape === 'groups';
    if (this.#records === 'other') this.#request('origin');
    else if (!isSame(question, before?.question)) this.#request('query');
    else if (this.#records === 'newer' || needsRegrouping || !isSame(reading, before?.reading))
      this.#request('refresh');
  }

  /** The matching records as one flat list: the rows on screen if they are that, or else a model made for the purpose. */
  flatRows(): RowModel {
    return this.#isFlat ? this.latest : (this.latest.flat?.() ?? this.#createFlat(this.#describe('refresh')));
  }

  retry(): void {
    const { records } = this.#host;
    if (records.error) records.refresh();
    this.#rows.retry();
    this.#host.requestUpdate();
  }

  /** Sets the next rows to work on the range they will open at. If they have it, puts them on screen and says how. */
  advance(onScreen: Range, atTop: Range): { fromTop: boolean } | undefined {
    const prepare = (pending: Pending): boolean => {
      const { from, to } = pending.fromTop ? atTop : onScreen;
      pending.hasBegun = true;
      pending.rows.show(from, to);
      return isReady(pending.rows, from, to);
    };
    // An older reading of a source may never be answered, so the newest does not wait for it.
    if (this.#underWay && !this.#underWay.items && prepare(this.#next!)) this.#dropUnderWay();
    const next = this.#underWay ?? this.#next;
    if (!next || !prepare(next)) return undefined;
    if (next === this.#next) {
      this.#next = undefined;
      this.#overtaken = 0;
      this.#outdatedShown = 0;
    } else {
      this.#underWay = undefined;
      // The newest rows may be ready at once, and do not have the older array's mistakes.
      const newest = this.advance(onScreen, atTop);
      if (newest || next.rows.error) {
        next.rows.pause();
        return newest;
      }
      this.#next!.fromTop = false;
      this.#outdatedShown++;
    }
    if (this.#rows !== next.rows) this.#rows.pause();
    this.#rows = next.rows;
    return next;
  }

  /** Drops all work until the next draw. */
  pause(): void {
    this.#dropUnderWay();
    this.#outdatedShown = 0;
    this.latest.pause();
  }

  #dropUnderWay(): void {
    this.#underWay?.rows.pause();
    this.#underWay = undefined;
  }

  #follow(change: RecordChange): void {
    if (change.kind === 'page' || this.#records === 'other') return;
    if (change.kind === 'origin') this.#records = 'other';
    else if (change.kind === 'edit') this.#replace(change.changes.update);
    else if (change.kind === 'batch' && this.#host.records.source) this.#followSource(change.changes);
    else this.#records = 'newer';
  }

  #replace(update: RecordChanges['update']): void {
    for (const rows of new Set([this.#rows, this.underWay, this.latest])) {
      for (const [key, item] of update) rows?.replace(key, item);
    }
    if (this.#records === 'same') this.#records = 'edited';
  }

  /** The source has the changes already. What they do to the order, only it can say. */
  #followSource({ add, update, remove }: RecordChanges): void {
    const loaded = [...this.#rows.loaded()].filter(({ key }) => update.has(key));
    this.#replace(new Map(loaded.map(({ key }) => [key, update.get(key)])));
    const { sort, filter } = this.#query;
    const mayMoveRows = add?.size || remove?.size || sort.length > 0 || filter;
    // A page that is on its way may have been read before the changes.
    if (mayMoveRows || this.#rows.busy) this.#records = 'newer';
  }

  #showNothing(): void {
    this.pause();
    this.#rows = NO_ROWS;
    this.#next = undefined;
  }

  /** What, besides the query and the records, decides the result. */
  #howValuesAreRead(): unknown[] {
    const { records, columnSet, locale } = this.#host;
    const { sort, filter } = this.#query;
    const terms = records.source ? [] : [...sort, ...(filter ? conditionsOf(filter) : [])];
    const columns = terms.map(({ path }) => columnSet.at(path));
    return [
      sort.length > 0 && locale,
      columns.map((column) => [column?.type, column?.options.value, column?.options.comparator]),
    ];
  }

  #request(cause: RowsRequest['cause']): void {
    if (cause === 'origin') this.#showNothing();
    const request = this.#describe(cause);
    this.#records = 'same';
    this.#makeWayFor(request);
    const rows = firstAnswer(this.#host.plugins, (plugin) => plugin.createRows?.(request)) ?? this.#createFlat(request);
    this.#isFlat = !rows.shape;
    const fromTop = cause !== 'refresh' || !!this.#next?.fromTop;
    this.#next = { rows, fromTop, items: request.items, requestedAt: performance.now() };
  }

  /** Stops the work on older rows, unless the request is only for another version of the records. */
  #makeWayFor({ cause, items, source }: RowsRequest): void {
    const oldest = this.#underWay ?? this.#next;
    if (cause !== 'refresh') this.#overtaken = 0;
    else if (source && oldest?.hasBegun) this.#overtaken++;
    if (this.#overtaken > STREAM_AFTER && oldest?.hasBegun) {
      if (this.#underWay) this.latest.pause();
      this.#underWay = oldest;
      return;
    }
    // An array that is given again was changed in place, under the rows that were made of it.
    const isOtherVersion = cause === 'refresh' && items && oldest?.items && oldest.items !== items;
    if (!isOtherVersion || !oldest.hasBegun) return this.pause();
    // Making the arrays may take nearly all of the page's time, so the work on them claims a share.
    if (this.#underWay) lengthenNextSlice((performance.now() - this.#next!.requestedAt) / 2);
    this.#underWay = oldest;
  }

  #createFlat(request: RowsRequest): RowModel {
    if (!request.source) return new ArrayRows(request.items ?? [], request, request.onChange);
    return this.#host.use('source')?.open(request) ?? NO_ROWS;
  }

  #describe(cause: RowsRequest['cause']): RowsRequest {
    const host = this.#host;
    const { items, source, keyOf, keyPath, notePage } = host.records;
    const { sort, filter, predicate } = this.#query;
    const context = valueContextOf(host);
    const order = items && sort.length > 0 ? compileSort(sort, context) : undefined;
    const test = items && testOf(host, this.#query);
    return {
      items,
      source,
      query: { sort, ...(filter && { filter }), locale: host.locale },
      test,
      order,
      abbreviate: () => order?.leading && host.use('largeArray')?.abbreviationsOf(items!, order.leading),
      // What a function lets through may depend on anything.
      ruledOut: test && filter && !predicate ? host.use('largeArray')?.ruledOutBy(filter, test) : undefined,
      context,
      keyOf,
      keyPath,
      cause,
      hasNewerRecords: this.#records === 'newer' || this.#records === 'other',
      onChange: () => host.requestUpdate(),
      onPage: notePage,
    };
  }
}

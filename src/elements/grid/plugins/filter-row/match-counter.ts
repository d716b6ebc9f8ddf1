import type { CrosshatchElement } from '../../../../core/element.js';
import type { RowModel } from '../../../../data/rows/row-model.js';
import type { Source } from '../../../../data/sources/source.js';
import type { DataController } from '../../results/results.js';
import type { Origin } from '../../records/record-store.js';

export interface CounterHost extends Pick<CrosshatchElement, 'locale' | 'requestUpdate'> {
  readonly data: DataController;
  readonly origin: Origin;
}

/** How many records match. It is `undefined` where that cannot be known. */
type Tally = { count: number; exact: boolean } | 'counting' | undefined;

/** Counts a grid's matching records, which in a tree or among groups are not its rows. */
export class MatchCounter {
  readonly #host: CounterHost;
  #request?: { rows: RowModel; stop: AbortController; tally: Tally };

  constructor(host: CounterHost) {
    this.#host = host;
  }

  get busy(): boolean {
    return this.#request?.tally === 'counting';
  }

  tally(isFiltered: boolean): Tally {
    const { data, origin } = this.#host;
    const { rows, rowCount: count } = data;
    if (this.#request?.rows !== data.latest) this.stop();
    if (data.error) return undefined;
    if (data.stale || (!rows.counted && rows.busy) || (count === 0 && data.busy)) return 'counting';
    if (data.isFlat || rows.recordCount !== undefined) return { count, exact: rows.counted };
    if (origin.source) return isFiltered ? this.#ask(origin.source) : undefined;
    const matches = rows.counted ? rows.flat?.() : undefined;
    return matches && { count: matches.count, exact: matches.counted };
  }

  stop(): void {
    this.#request?.stop.abort();
    this.#request = undefined;
  }

  /** A lazy tree knows only its open levels, so its source is asked for the total of the flat list. */
  #ask(source: Source<unknown>): Tally {
    if (this.#request) return this.#request.tally;
    const { data, locale } = this.#host;
    this.#request = { rows: data.rows, stop: new AbortController(), tally: 'counting' };
    const request = this.#request;
    const count = async (): Promise<Tally> => {
      const query = { offset: 0, limit: 1, filter: data.query.filter, locale };
      const { total } = await source.fetch(query, { signal: request.stop.signal });
      return total === undefined ? undefined : { count: total, exact: true };
    };
    void count()
      .catch(() => undefined) // The rows are there without their count.
      .then((tally) => {
        request.tally = tally;
        this.#host.requestUpdate();
      });
    return request.tally;
  }
}

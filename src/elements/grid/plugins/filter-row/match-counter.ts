import type { RowModel } from '../../../../data/rows/row-model.js';
import type { Source } from '../../../../data/sources/source.js';
import type { BuiltInContext } from '../../contract/context.js';

/** How many records match. It is `undefined` where that cannot be known. */
type Tally = { count: number; exact: boolean } | 'counting' | undefined;

/** Counts a grid's matching records, which in a tree or among groups are not its rows. */
export class MatchCounter {
  readonly #grid: BuiltInContext;
  #request?: { rows: RowModel; stop: AbortController; tally: Tally };

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  get busy(): boolean {
    return this.#request?.tally === 'counting';
  }

  tally(isFiltered: boolean): Tally {
    const { results, records } = this.#grid;
    const { rows, rowCount: count } = results;
    if (this.#request?.rows !== results.latest) this.stop();
    if (results.error) return undefined;
    if (results.isHeldUp || (!rows.counted && rows.busy) || (count === 0 && results.busy)) return 'counting';
    if (results.isFlat || rows.recordCount !== undefined) return { count, exact: rows.counted };
    if (records.source) return isFiltered ? this.#ask(records.source) : undefined;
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
    const { results, locale } = this.#grid;
    this.#request = { rows: results.rows, stop: new AbortController(), tally: 'counting' };
    const request = this.#request;
    const count = async (): Promise<Tally> => {
      const query = { offset: 0, limit: 1, filter: results.query.filter, locale };
      const { total } = await source.fetch(query, { signal: request.stop.signal });
      return total === undefined ? undefined : { count: total, exact: true };
    };
    void count()
      .catch(() => undefined) // The rows are there without their count.
      .then((tally) => {
        request.tally = tally;
        this.#grid.requestUpdate();
      });
    return request.tally;
  }
}

import { toError } from '../../../../base/errors.js';
import { cellTestFor, type TextTest } from './cell-test.js';
import { findMatches, MAX_MATCHES, uncover, type FindContext, type Match } from './matches.js';
import { SearchedRows } from './searched-rows.js';

/** Records that change all the time are searched again at most this often. */
const RECOUNT_INTERVAL_MS = { array: 500, source: 5000 };

const isSameCell = (a: Match, b: Match | undefined): boolean => a.row.key === b?.row.key && a.columnKey === b.columnKey;

/** One grid's search: the words, their matches, and the one that the user is at. */
export class Finder {
  text = '';
  test?: TextTest;
  matches: readonly Match[] = [];
  current?: Match;
  /** Whether there are more matches than are counted. */
  hasMore = false;
  error?: Error;
  rows?: SearchedRows;

  readonly #grid: FindContext;
  #search?: AbortController;
  /** A search that is to begin once the grid has its rows. `moves` is whether it goes to its first match. */
  #due?: { moves: boolean };
  #areRecordsNewer = false;
  #recountTimer?: ReturnType<typeof setTimeout>;
  #lastEnded = -Infinity;

  constructor(grid: FindContext) {
    this.#grid = grid;
  }

  get isSearching(): boolean {
    return !!this.#search || !!this.#due;
  }

  find(text: string): void {
    this.text = text;
    this.test = cellTestFor(text);
    this.current = undefined;
    this.#restart(true);
    this.#grid.requestUpdate();
  }

  /** The rows or the columns are others, so the matches no longer hold. */
  forget(): void {
    this.#dropRows();
    this.#restart(!!this.#due?.moves);
  }

  /** The matches stay until they have been counted again. A search that is under way is finished first. */
  noteNewerRecords(): void {
    this.#areRecordsNewer = true;
    if (!this.test) this.#dropRows();
  }

  /** Begins the search that is due, if any. */
  update(): void {
    const { results, records } = this.#grid;
    if (this.#search || !this.test) return;
    const hasRows = !results.awaitsRows && !records.limits?.holdQuery;
    if (this.#due && hasRows) void this.#run(this.#due.moves);
    else if (this.#areRecordsNewer && hasRows) this.#recountSoon();
  }

  /** Goes to the next or the previous match, and round at the ends. */
  step(by: 1 | -1): void {
    const { matches, current } = this;
    if (this.error) return this.find(this.text);
    const at = current ? matches.indexOf(current) : -1;
    const wanted = at < 0 && by < 0 ? -1 : at + by;
    if (matches.length > 0) void this.#goTo(matches.at(wanted % matches.length)!);
  }

  stop(): void {
    this.#search?.abort();
    this.#search = undefined;
    clearTimeout(this.#recountTimer);
    this.#recountTimer = undefined;
  }

  #restart(moves: boolean): void {
    this.stop();
    this.matches = [];
    this.hasMore = false;
    this.error = undefined;
    this.#due = this.test && { moves };
    if (!this.test) this.#dropRows();
  }

  #dropRows(): void {
    this.rows?.close();
    this.rows = undefined;
    this.#areRecordsNewer = false;
  }

  #recountSoon(): void {
    const interval = RECOUNT_INTERVAL_MS[this.#grid.records.source ? 'source' : 'array'];
    const wait = this.#lastEnded + interval - performance.now();
    if (wait <= 0) return void this.#run(false);
    this.#recountTimer ??= setTimeout(() => {
      this.#recountTimer = undefined;
      this.#grid.requestUpdate();
    }, wait);
  }

  async #run(moves: boolean): Promise<void> {
    const grid = this.#grid;
    const isRecount = !this.#due;
    this.#due = undefined;
    this.#search = new AbortController();
    const { signal } = this.#search;
    if (this.#areRecordsNewer) this.#dropRows();
    this.rows ??= new SearchedRows(grid);
    const found: Match[] = [];
    try {
      for await (const matches of findMatches(grid, this.rows, this.test!, signal)) {
        signal.throwIfAborted();
        found.push(...matches);
        if (!isRecount) this.#show(found);
        if (moves && !this.current && found.length > 0) void this.#goTo(found[0]);
      }
      signal.throwIfAborted();
      this.error = undefined;
      this.#show(found);
      if (!found.includes(this.current!)) this.current = undefined;
    } catch (error) {
      if (signal.aborted) return;
      this.error = toError(error);
      this.#dropRows();
    }
    this.#search = undefined;
    if (isRecount) this.#lastEnded = performance.now();
    grid.requestUpdate();
  }

  #show(found: Match[]): void {
    this.matches = found.slice(0, MAX_MATCHES);
    this.hasMore = found.length > MAX_MATCHES;
    this.current = this.matches.find((match) => isSameCell(match, this.current)) ?? this.current;
    this.#grid.requestUpdate();
  }

  async #goTo(match: Match): Promise<void> {
    const grid = this.#grid;
    this.current = match;
    grid.requestUpdate();
    try {
      const index = await uncover(grid, match.row);
      await grid.element.updateComplete;
      if (index < 0 || !isSameCell(match, this.current)) return;
      grid.navigation.moveTo({ section: 'body', index, columnKey: match.columnKey }, false);
    } catch (error) {
      if (isSameCell(match, this.current)) this.error = toError(error);
    }
    grid.requestUpdate();
  }
}

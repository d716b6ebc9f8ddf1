import { tellAll, WriteFeed, type Commit } from '../../data/changes/feed.js';
import type { Database } from '../database.js';
import type { Table } from '../table.js';
import type { Cascades } from './cascades.js';
import { tablesUnder, writesOf } from './record-changes.js';
import { rowChangesOf } from './row-changes.js';

/** What the feeds of one database share. */
export interface DatabaseFeeds {
  /** By model and table. */
  feeds: Map<string, TableFeed>;
  cascades: Cascades;
}

/** The feed of one model. It also tells the feeds of other models whose rows a write has touched. */
export class TableFeed extends WriteFeed {
  /** That of the source which was last used. */
  table: Table;

  readonly #ofDatabase: DatabaseFeeds;

  constructor(table: Table, ofDatabase: DatabaseFeeds) {
    super(table.model, table.model.key);
    this.table = table;
    this.#ofDatabase = ofDatabase;
  }

  /** Learns what it takes to tell of a delete. It comes first, so that the news follows the commit at once. */
  async prepareForDelete(db: Database): Promise<void> {
    if (this.#heard.some((feed) => feed !== this)) await this.#ofDatabase.cascades.learn(db, this.#tables);
  }

  /** Whether a delete's key alone does not say which records of another model it changes, as for a line with an id. */
  needsRecordOf(step: Commit['step']): boolean {
    const sharers = this.#sharers;
    const changes = sharers.length > 0 ? rowChangesOf(this.table, { step, record: undefined }) : [];
    const writes = sharers.flatMap(({ table }) => changes.flatMap((change) => writesOf(table, change)));
    return writes.some(({ op }) => op === 'any');
  }

  protected override tellCommits(commits: Commit[]): void {
    super.tellCommits(commits);
    // A failure here must not fail the committed write.
    tellAll<Commit[]>([(made) => this.#tellSharers(made), (made) => this.#tellCascades(made)], commits);
  }

  get #heard(): TableFeed[] {
    return [...this.#ofDatabase.feeds.values()].filter((feed) => feed.isHeard);
  }

  get #tables(): Table[] {
    return [...this.#ofDatabase.feeds.values()].map(({ table }) => table);
  }

  get #sharers(): TableFeed[] {
    const own = tablesUnder(this.table);
    return this.#heard.filter((feed) => feed !== this && tablesUnder(feed.table).some((name) => own.includes(name)));
  }

  #tellSharers(commits: Commit[]): void {
    const sharers = this.#sharers;
    if (sharers.length === 0) return;
    const changes = commits.flatMap((commit) => rowChangesOf(this.table, commit));
    for (const feed of sharers) feed.tellWrites(changes.flatMap((change) => writesOf(feed.table, change)));
  }

  #tellCascades(commits: Commit[]): void {
    if (!commits.some(({ step }) => step.op === 'delete')) return;
    const reached = new Set(this.#ofDatabase.cascades.reachedBy(this.table, this.#tables));
    for (const feed of this.#heard) if (reached.has(feed.table)) feed.tellWrites([{ op: 'delete' }]);
  }
}

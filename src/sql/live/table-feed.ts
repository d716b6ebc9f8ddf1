import { tellAll, WriteFeed, type Commit } from '../../data/changes/feed.js';
import type { Table } from '../table.js';
import { reachedByDelete } from './cascades.js';
import { tablesUnder, writesOf } from './record-changes.js';
import { rowChangesOf } from './row-changes.js';

/** The feed of one model. It also tells the feeds of other models whose rows a write has touched. */
export class TableFeed extends WriteFeed {
  /** That of the source which was last used. */
  table: Table;

  readonly #ofDatabase: ReadonlyMap<string, TableFeed>;

  constructor(table: Table, ofDatabase: ReadonlyMap<string, TableFeed>) {
    super(table.model, table.model.key);
    this.table = table;
    this.#ofDatabase = ofDatabase;
  }

  protected override tellCommits(commits: Commit[]): void {
    super.tellCommits(commits);
    // A failure here must not fail the committed write.
    tellAll<Commit[]>([(made) => this.#tellSharers(made), (made) => this.#tellCascades(made)], commits);
  }

  get #heard(): TableFeed[] {
    return [...this.#ofDatabase.values()].filter((feed) => feed.isHeard);
  }

  #tellSharers(commits: Commit[]): void {
    const own = tablesUnder(this.table);
    const sharers = this.#heard.filter(
      (feed) => feed !== this && tablesUnder(feed.table).some((name) => own.includes(name)),
    );
    if (sharers.length === 0) return;
    const changes = commits.flatMap((commit) => rowChangesOf(this.table, commit));
    for (const feed of sharers) feed.tellWrites(changes.flatMap((change) => writesOf(feed.table, change)));
  }

  #tellCascades(commits: Commit[]): void {
    if (!commits.some(({ step }) => step.op === 'delete')) return;
    const tables = [...this.#ofDatabase.values()].map(({ table }) => table);
    const reached = reachedByDelete(this.table, tables);
    for (const feed of this.#heard) if (reached.has(feed.table)) feed.tellWrites([{ op: 'delete' }]);
  }
}

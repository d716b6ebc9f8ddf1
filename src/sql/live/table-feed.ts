import { tellAll, WriteFeed, type Commit } from '../../data/changes/feed.js';
import type { Table } from '../table.js';
import { tablesUnder, writesOf } from './record-changes.js';
import { rowChangesOf } from './row-changes.js';

/** The feed of one model. It also tells the feeds of other models over the same rows, such as that of its lines. */
export class TableFeed extends WriteFeed {
  readonly #table: Table;
  /** For each of its tables: all the feeds that lie over it. */
  readonly #sharers: Set<TableFeed>[];

  /** Joins `byTable`, which has the feeds of one database. */
  constructor(table: Table, byTable: Map<string, Set<TableFeed>>) {
    super(table.model, table.model.key);
    this.#table = table;
    this.#sharers = tablesUnder(table).map((name) => {
      if (!byTable.has(name)) byTable.set(name, new Set());
      return byTable.get(name)!.add(this);
    });
  }

  protected override tellCommits(commits: Commit[]): void {
    super.tellCommits(commits);
    tellAll([() => this.#tellOthers(commits)], undefined);
  }

  #tellOthers(commits: Commit[]): void {
    const others = new Set(this.#sharers.flatMap((feeds) => [...feeds].filter((feed) => feed.isHeard)));
    others.delete(this);
    if (others.size === 0) return;
    const changes = commits.flatMap((commit) => rowChangesOf(this.#table, commit));
    for (const other of others) other.tellWrites(changes.flatMap((change) => writesOf(other.#table, change)));
  }
}

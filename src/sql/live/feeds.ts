import type { LiveBroker } from '../../data/changes/broker.js';
import { allOf } from '../../data/query/query.js';
import type { Scope, Source } from '../../data/sources/source.js';
import type { Database } from '../database.js';
import type { Table } from '../table.js';
import { Cascades } from './cascades.js';
import { TableFeed, type DatabaseFeeds } from './table-feed.js';
import { fromTrigger } from './trigger.js';

/** Both are by the adapter, which the copies and transactions of a Kysely instance share. */
const brokers = new WeakMap<object, LiveBroker>();
const databases = new WeakMap<object, DatabaseFeeds>();

const noFeeds = (): DatabaseFeeds => ({ feeds: new Map(), cascades: new Cascades() });

export function setBroker(db: Database, broker: LiveBroker): void {
  brokers.set(db.getExecutor().adapter, broker);
}

/** Where the writes of a model to a table are told, whichever source object makes them. */
export function feedFor(db: Database, table: Table): TableFeed {
  const { model, options } = table;
  // Only the caller knows whether their transaction will be committed, so nobody listens to this one.
  if (db.isTransaction) return new TableFeed(table, noFeeds());
  const { adapter } = db.getExecutor();
  const known = databases.get(adapter) ?? noFeeds();
  databases.set(adapter, known);
  const id = `${model.name} ${options.table}`;
  const feed = known.feeds.get(id) ?? new TableFeed(table, known);
  known.feeds.set(id, feed);
  feed.table = table;
  return feed;
}

export function liveMembers(
  db: Database,
  table: Table,
  { filter }: Scope,
): Required<Pick<Source<unknown>, 'subscribe'>> {
  return feedFor(db, table).members({
    filter: allOf(table.options.baseFilter, filter),
    isPartial: !!table.options.query,
    broker: brokers.get(db.getExecutor().adapter),
    place: table.options.table,
    fromTrigger: (message) => fromTrigger(table, message),
  });
}

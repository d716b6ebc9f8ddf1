import type { LiveBroker } from '../../data/changes/broker.js';
import { WriteFeed } from '../../data/changes/feed.js';
import { allOf } from '../../data/query/query.js';
import type { Scope, Source } from '../../data/sources/source.js';
import type { Database } from '../database.js';
import type { Table } from '../table.js';
import { TableFeed } from './table-feed.js';
import { fromTrigger } from './trigger.js';

/** Both are by the adapter, which the copies and transactions of a Kysely instance share. */
const brokers = new WeakMap<object, LiveBroker>();
const feeds = new WeakMap<object, Map<string, TableFeed>>();

export function setBroker(db: Database, broker: LiveBroker): void {
  brokers.set(db.getExecutor().adapter, broker);
}

/** Where the writes of a model to a table are told, whichever source object makes them. */
export function feedFor(db: Database, table: Table): WriteFeed {
  const { model, options } = table;
  // Only the caller knows whether their transaction will be committed, so nobody listens to this one.
  if (db.isTransaction) return new WriteFeed(model, model.key);
  const { adapter } = db.getExecutor();
  const known = feeds.get(adapter) ?? new Map<string, TableFeed>();
  const id = `${model.name} ${options.table}`;
  const feed = known.get(id) ?? new TableFeed(table, known);
  feeds.set(adapter, known.set(id, feed));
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

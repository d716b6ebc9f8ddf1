// Reads the entries that one caller may see.
import { sql } from 'kysely';
import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import type { HistoryEntry, HistoryPage, HistoryQuery } from '../../data/history/entries.js';
import { onlyFields, snapshotOf } from '../../data/history/snapshots.js';
import { filterRows, pathsOf } from '../../data/memory/context.js';
import { checkModelFilter } from '../../data/query/check-query.js';
import { allOf } from '../../data/query/query.js';
import type { Source } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/writes.js';
import type { Database, Sql } from '../database.js';
import type { View } from '../rows.js';
import { run } from '../select.js';
import { sessions } from '../session-store.js';
import { tableSql } from '../table-name.js';
import type { Table } from '../table.js';
import { asKeeper, prepareHistory } from './history-table.js';
import { FORMAT, HISTORY_SQL, type StoredEntry } from './schema.js';

/** How far one call looks for entries that pass a filter. */
const STEP = 200;
const MAX_STEPS = 25;

interface Row {
  entry_id: string;
  format: number;
  op: HistoryEntry['op'];
  made_at: string;
  author: string | null;
  entry: string;
}

interface Reading {
  db: Database;
  view: View;
  get(this: void, key: Key): Promise<Values>;
  related(this: void, field: string): Source<unknown>;
}

/** An entry with the whole record on each side of it. */
function entryOf({ model }: Table, { entry_id: id, format, op, made_at: at, author, entry }: Row): HistoryEntry {
  if (Number(format) !== FORMAT) {
    throw new CrosshatchError('unsupported', 'This history was written by a later release. Update Crosshatch.');
  }
  const stored = JSON.parse(entry) as StoredEntry;
  // The model may have lost a field since, or made it a password.
  const record = snapshotOf(model, stored.record);
  return {
    id,
    op,
    at,
    by: author ?? undefined,
    fields: stored.fields.filter((name) => model.fields[name]),
    before: op === 'create' ? undefined : { ...record, ...snapshotOf(model, stored.before ?? {}) },
    after: op === 'delete' ? undefined : record,
  };
}

/** Leaves out the states in which a record was outside the view, such as its time with another owner. */
async function withinView({ view, related }: Reading, entries: HistoryEntry[]): Promise<HistoryEntry[]> {
  const { model, defaults } = view.table;
  const filter = allOf(defaults.filter, checkModelFilter(model, view.filter));
  if (!filter) return entries;
  const needed = pathsOf(filter)
    .map((path) => path.split('.')[0])
    .filter((name) => !model.fields[name]?.compute);
  // A state from before a field was added says nothing of it, and would pass for empty.
  const isTelling = (state?: Values): state is Values => !!state && needed.every((name) => name in state);
  const states = entries.flatMap(({ before, after }) => [before, after]).filter(isTelling);
  const inside = new Set<unknown>(await filterRows(states, filter, { model, related }));
  return entries
    .filter(({ before, after }) => inside.has(after ?? before))
    .map((entry) => (inside.has(entry.before) ? entry : { ...entry, before: undefined }));
}

function cutToChanges(entry: HistoryEntry): HistoryEntry {
  return { ...entry, before: onlyFields(entry.before, entry.fields), after: onlyFields(entry.after, entry.fields) };
}

const isOf = ({ model, options }: Table, alias: string): Sql =>
  sql`${sql.id(alias, 'model')} = ${model.name} and ${sql.id(alias, 'table_name')} = ${options.table}`;

function isUnrestored({ options }: Table): Sql {
  if (sessions.getStore()) {
    const problem = 'Row-level security cannot tell who may see a deleted record';
    throw new CrosshatchError('forbidden', `${problem}, so none is listed in a database session.`);
  }
  return sql`h.op = 'delete' and not exists (select 1 from ${tableSql(options.historyTable!)} as later
    where later.likeness = h.likeness and later.id > h.id and later.op = 'create')`;
}

/**
 * A key may be given out again, so a record's history goes back past a deletion only if that was restored. Row-level
 * security cannot tell whose the record was before it.
 */
function isAbout(table: Table, record: Values): Sql {
  const key = String(table.model.keyOf(record));
  const history = tableSql(table.options.historyTable!);
  const isRestored = sql`exists (select 1 from ${history} as again
    where again.likeness = ending.likeness and again.id > ending.id and again.op = 'create' and again.record_key = ${key})`;
  return sql`h.record_key = ${key} and not exists (select 1 from ${history} as ending
    where ${isOf(table, 'ending')} and ending.record_key = ${key} and ending.id >= h.id and ending.op = 'delete'
    ${sessions.getStore() ? sql`` : sql`and not ${isRestored}`})`;
}

function isBefore(cursor: string | undefined): Sql {
  if (cursor === undefined) return sql`1 = 1`;
  if (/^\d{1,18}$/.test(cursor)) return sql`h.id < ${sql.raw(String(BigInt(cursor)))}`;
  throw new CrosshatchError('invalid', `"after" is the "next" of a page of history, not ${describeValue(cursor)}.`);
}

async function selectEntries({ db, view }: Reading, condition: Sql, limit: number): Promise<HistoryEntry[]> {
  const { table } = view;
  const { dialect } = table;
  const select = sql`select ${dialect.typeOf('text').asText(sql`h.id`)} as entry_id, h.format, h.op,
    ${HISTORY_SQL[dialect.name].atText} as made_at, h.author, h.entry from ${tableSql(table.options.historyTable!)} as h
    where ${isOf(table, 'h')} and ${condition} order by h.id desc limit ${sql.lit(limit)}`;
  const rows = await asKeeper(db, (keeper) => run<Row>(keeper, select));
  return rows.map((row) => entryOf(table, row));
}

export async function readHistory(reading: Reading, query: HistoryQuery & { limit: number }): Promise<HistoryPage> {
  const { table } = reading.view;
  const { key, limit } = query;
  const isWanted = key == null ? isUnrestored(table) : isAbout(table, await reading.get(key));
  await prepareHistory(reading.db, table.options.historyTable);
  const found: HistoryEntry[] = [];
  let cursor = query.after;
  for (let step = 0; step < MAX_STEPS && found.length <= limit; step++) {
    const size = step === 0 ? limit + 1 : STEP;
    const entries = await selectEntries(reading, sql`${isWanted} and ${isBefore(cursor)}`, size);
    found.push(...(await withinView(reading, entries)));
    cursor = entries.at(size - 1)?.id;
    if (!cursor) break;
  }
  const items = found.slice(0, limit).map(cutToChanges);
  return { items, next: found.length > limit ? items.at(-1)!.id : cursor };
}

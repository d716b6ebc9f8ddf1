import { CrosshatchError, describeValue } from '../../../base/errors.js';
import { isKey, type Key } from '../../../base/keys.js';
import { findRow, type Row, type RowModel } from '../../../data/rows/row-model.js';
import { findPosition } from '../../../data/sources/position.js';
import type { Source } from '../../../data/sources/source.js';
import { readRecord, type Values } from '../../../data/sources/stored-records.js';
import type { GroupedRows } from '../shared/groups/grouped-rows.js';
import type { Tree } from '../plugins/tree/tree-row.js';
import type { Viewport } from '../view/viewport.js';
import type { DataController } from './results.js';
import { testOf, type QueryHost } from './query.js';

interface ScrollHost extends QueryHost {
  readonly data: DataController;
  readonly view: Viewport;
  getItem(key: Key): unknown;
  expand(...keys: Key[]): void;
  toggleGroup(values: readonly unknown[], expanded?: boolean): Promise<void>;
  whenSettled(): Promise<void>;
  requestUpdate(): void;
}

const ROWS_PER_READING = 10_000;
/** Rows that are replaced all the time must not keep a search going for ever. */
const MAX_SEARCHES = 3;

/** Each grid's newest call, which overtakes those that are still searching. */
const newestCalls = new WeakMap<ScrollHost, object>();

const isTree = (rows: RowModel): rows is Tree => 'keysAbove' in rows;
const isGrouped = (rows: RowModel): rows is GroupedRows => 'groupAt' in rows;

export async function scrollToKey(host: ScrollHost, key: Key): Promise<boolean> {
  if (!isKey(key)) throw new CrosshatchError('invalid', `A key is a string or a number, not ${describeValue(key)}.`);
  const call = {};
  newestCalls.set(host, call);
  for (let searches = 0; searches < MAX_SEARCHES; searches++) {
    await host.whenSettled();
    const rows = host.data.latest;
    const index = await findIndex(host, rows, key);
    if (newestCalls.get(host) !== call) return false;
    if (rows !== host.data.latest) continue;
    if (index < 0) return false;
    host.view.reveal(index);
    host.requestUpdate();
    await host.whenSettled();
    return true;
  }
  return false;
}

function findIndex(host: ScrollHost, rows: RowModel, key: Key): Promise<number> | number {
  if (isTree(rows)) return findInTree(host, rows, key);
  if (isGrouped(rows)) return findInGroups(host, rows, key);
  if (host.origin.source) return findInSource(host, rows, key);
  return matchingItem(host, key) === undefined ? -1 : readUntil(rows, key, 0, rows.count);
}

/** A loaded item, unless the filter leaves it out. A source sends no others. */
function matchingItem(host: ScrollHost, key: Key): unknown {
  const item = host.getItem(key);
  const test = host.origin.source ? undefined : testOf(host, host.data.query);
  return item !== undefined && (!test || test(item)) ? item : undefined;
}

/** Reading sorts an array as far as the row, a slice at a time. */
async function readUntil(rows: RowModel, key: Key, from: number, to: number): Promise<number> {
  for (let start = from; start < to; start += ROWS_PER_READING) {
    const batch = await rows.read(start, Math.min(to, start + ROWS_PER_READING));
    const offset = batch.findIndex((row) => row.key === key);
    if (offset >= 0) return start + offset;
  }
  return -1;
}

async function findInTree(host: ScrollHost, tree: Tree, key: Key): Promise<number> {
  const test = testOf(host, host.data.query);
  const holdsMatch = (): boolean => !!test && tree.keysAbove(({ item }: Row) => test(item)).has(key);
  if (matchingItem(host, key) === undefined && !holdsMatch()) return -1;
  const ancestors = tree.keysAbove((row) => row.key === key);
  if (ancestors.size > 0) host.expand(...ancestors);
  await host.whenSettled();
  return findRow(tree, key);
}

async function findInGroups(host: ScrollHost, rows: GroupedRows, key: Key): Promise<number> {
  if (host.origin.source) return findRow(rows, key);
  const item = matchingItem(host, key);
  if (item === undefined) return -1;
  const values = rows.levels.map(({ read }) => read(item));
  const group = await rows.find(values);
  if (!group) return -1;
  await host.toggleGroup(values, true);
  return readUntil(rows, key, group.start, group.end);
}

async function findInSource(host: ScrollHost, rows: RowModel, key: Key): Promise<number> {
  const loadedAt = findRow(rows, key);
  if (loadedAt >= 0) return loadedAt;
  const { keyPath } = host.origin;
  const source = host.origin.source as Source<Values>;
  const { sort, filter } = host.data.query;
  try {
    const record = await readRecord(source, keyPath, key);
    return (await findPosition(source, { sort, filter, locale: host.locale }, record, keyPath)) ?? -1;
  } catch (error) {
    if ((error as Partial<CrosshatchError>)?.code === 'not-found') return -1;
    throw error;
  }
}

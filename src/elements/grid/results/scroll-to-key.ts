import { CrosshatchError, describeValue } from '../../../base/errors.js';
import { toKey, type Key } from '../../../base/keys.js';
import { runInSlices, type Work } from '../../../base/slices.js';
import { findRow, type Row, type RowModel } from '../../../data/rows/row-model.js';
import { findPosition } from '../../../data/sources/position.js';
import type { Source } from '../../../data/sources/source.js';
import { readRecord, type Values } from '../../../data/sources/stored-records.js';
import type { BuiltInContext } from '../contract/context.js';
import type { Tree } from '../plugins/tree/tree-row.js';
import type { GroupedRows } from '../shared/groups/grouped-rows.js';
import { testOf } from './query.js';

const ROWS_BETWEEN_PAUSES = 1024;
const ROWS_PER_READING = 10_000;
/** Rows that are replaced all the time must not keep a search going for ever. */
const MAX_SEARCHES = 3;

/** Each grid's newest call, which overtakes those that are still searching. */
const newestCalls = new WeakMap<BuiltInContext, object>();

const isTree = (rows: RowModel): rows is Tree => rows.shape === 'tree';
const isGrouped = (rows: RowModel): rows is GroupedRows => rows.shape === 'groups';

export async function scrollToKey(grid: BuiltInContext, given: Key): Promise<boolean> {
  const key = toKey(given);
  if (key === undefined)
    throw new CrosshatchError('invalid', `A key is a string or a number, not ${describeValue(given)}.`);
  const call = {};
  newestCalls.set(grid, call);
  for (let searches = 0; searches < MAX_SEARCHES; searches++) {
    await grid.element.whenSettled();
    const rows = grid.results.latest;
    const index = await findIndex(grid, rows, key);
    if (newestCalls.get(grid) !== call) return false;
    if (rows !== grid.results.latest) continue;
    if (index < 0) return false;
    grid.view.reveal(index);
    grid.requestUpdate();
    await grid.element.whenSettled();
    return true;
  }
  return false;
}

async function findIndex(grid: BuiltInContext, rows: RowModel, key: Key): Promise<number> {
  if (isTree(rows)) return findInTree(grid, rows, key);
  if (isGrouped(rows)) return findInGroups(grid, rows, key);
  if (grid.records.source) return findInSource(grid, rows, key);
  return (await matchingItem(grid, key)) === undefined ? -1 : readUntil(rows, key, 0, rows.count);
}

function* loadedItem(rows: RowModel, key: Key): Work<unknown> {
  let count = 0;
  for (const row of rows.loaded()) {
    if (row.key === key && !row.synthetic) return row.item;
    if (++count % ROWS_BETWEEN_PAUSES === 0) yield;
  }
  return undefined;
}

/** A loaded item, unless the filter leaves it out. A source sends no others. */
async function matchingItem(grid: BuiltInContext, key: Key): Promise<unknown> {
  const item = await runInSlices(loadedItem(grid.results.latest, key));
  const test = grid.records.source ? undefined : testOf(grid, grid.results.query);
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

async function findInTree(grid: BuiltInContext, tree: Tree, key: Key): Promise<number> {
  const test = testOf(grid, grid.results.query);
  const holdsMatch = (): boolean => !!test && tree.keysAbove(({ item }: Row) => test(item)).has(key);
  if ((await matchingItem(grid, key)) === undefined && !holdsMatch()) return -1;
  const ancestors = tree.keysAbove((row) => row.key === key);
  if (ancestors.size > 0) grid.element.expand(...ancestors);
  await grid.element.whenSettled();
  return findRow(tree, key);
}

async function findInGroups(grid: BuiltInContext, rows: GroupedRows, key: Key): Promise<number> {
  if (grid.records.source) return findRow(rows, key);
  const item = await matchingItem(grid, key);
  if (item === undefined) return -1;
  const values = rows.levels.map(({ read }) => read(item));
  const group = await rows.find(values);
  if (!group) return -1;
  await grid.element.toggleGroup(values, true);
  return readUntil(rows, key, group.start, group.end);
}

async function findInSource(grid: BuiltInContext, rows: RowModel, key: Key): Promise<number> {
  const loadedAt = findRow(rows, key);
  if (loadedAt >= 0) return loadedAt;
  const { keyPath } = grid.records;
  const source = grid.records.source as Source<Values>;
  const { sort, filter } = grid.results.query;
  try {
    const record = await readRecord(source, keyPath, key);
    return (await findPosition(source, { sort, filter, locale: grid.locale }, record, keyPath)) ?? -1;
  } catch (error) {
    if ((error as Partial<CrosshatchError>)?.code === 'not-found') return -1;
    throw error;
  }
}

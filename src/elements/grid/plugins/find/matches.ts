import { pacer } from '../../../../base/slices.js';
import type { RowModel } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { Group } from '../../shared/groups/group.js';
import type { GroupedRows } from '../../shared/groups/grouped-rows.js';
import { findNear } from '../../shared/row-tracker.js';
import type { ToolName } from '../../shared/tool-bar.js';
import type { TextTest } from './cell-test.js';
import type { PlacedRow, SearchedRows } from './searched-rows.js';

export const MAX_MATCHES = 10_000;
const ROWS_PER_READING = 1000;
const ROWS_BETWEEN_PAUSES = 250;

export type FindContext = BuiltInContext<'references' | ToolName>;

/** A cell that has the words. */
export interface Match {
  readonly row: PlacedRow;
  readonly columnKey: string;
}

const isGrouped = (rows: RowModel): rows is GroupedRows => rows.shape === 'groups';

/** A cell whose value cannot be shown has no text to find. */
export function cellMatches(grid: FindContext, test: TextTest, column: Column, item: unknown): boolean {
  try {
    return !grid.isCovered(column, item) && column.type !== 'password' && test(grid.textOf(column, item));
  } catch {
    return false;
  }
}

async function loadTitles(grid: FindContext, rows: PlacedRow[]): Promise<void> {
  const references = grid.use('references');
  if (!references || !grid.records.source) return;
  for (const column of grid.columns) for (const { item } of rows) references.titlesOf(column, item);
  await references.whenLoaded();
}

/** The matches in the order of the searched rows, a few at a time. It stops once there are more than are counted. */
async function* matchesIn(
  grid: FindContext,
  rows: SearchedRows,
  test: TextTest,
  signal: AbortSignal,
): AsyncGenerator<Match[]> {
  const { columns } = grid;
  const pause = pacer(signal);
  let count = 0;
  for await (const batch of rows.batches(signal)) {
    for (let from = 0; from < batch.length; from += ROWS_BETWEEN_PAUSES) {
      const some = batch.slice(from, from + ROWS_BETWEEN_PAUSES);
      await loadTitles(grid, some);
      const found: Match[] = [];
      for (const row of some)
        for (const column of columns)
          if (cellMatches(grid, test, column, row.item)) found.push({ row, columnKey: column.key });
      await pause();
      signal.throwIfAborted();
      if (found.length > 0) yield found;
      count += found.length;
      if (count > MAX_MATCHES) return;
    }
  }
}

const groupValuesOf = (rows: GroupedRows, { item }: PlacedRow): unknown[] => rows.levels.map(({ read }) => read(item));

/** Puts matches in the order of their groups, open or not. */
async function inGroupOrder(rows: GroupedRows, matches: Match[], signal: AbortSignal): Promise<Match[]> {
  const pause = pacer(signal);
  const byGroup = new Map<Group | undefined, Match[]>();
  for (const match of matches) {
    const group = await rows.find(groupValuesOf(rows, match.row));
    if (!byGroup.has(group)) byGroup.set(group, []);
    byGroup.get(group)!.push(match);
    await pause();
  }
  const within = (group: Group): Match[] => byGroup.get(group) ?? group.children?.flatMap(within) ?? [];
  return within(rows.supply.root);
}

/** The matches in the order in which the grid shows them, as they are found. */
export async function* findMatches(
  grid: FindContext,
  rows: SearchedRows,
  test: TextTest,
  signal: AbortSignal,
): AsyncGenerator<Match[]> {
  const found = matchesIn(grid, rows, test, signal);
  if (!isGrouped(grid.results.latest)) {
    yield* found;
    return;
  }
  const all: Match[] = [];
  for await (const matches of found) all.push(...matches);
  const { latest } = grid.results;
  yield isGrouped(latest) ? await inGroupOrder(latest, all, signal) : all;
}

async function indexInGroups(grid: FindContext, rows: GroupedRows, row: PlacedRow): Promise<number> {
  const values = groupValuesOf(rows, row);
  const group = await rows.find(values);
  if (!group) return -1;
  await grid.element.toggleGroup(values, true);
  for (let from = group.start; from < group.end; from += ROWS_PER_READING) {
    const batch = await rows.read(from, Math.min(group.end, from + ROWS_PER_READING));
    const offset = batch.findIndex(({ key }) => key === row.key);
    if (offset >= 0) return from + offset;
  }
  return -1;
}

/** Opens the rows or groups above a record, and returns its index, or -1 if it has gone. */
export async function uncover(grid: FindContext, row: PlacedRow): Promise<number> {
  const { element, results, view } = grid;
  const rows = results.latest;
  if (isGrouped(rows)) return indexInGroups(grid, rows, row);
  const [there] = await rows.read(row.position, row.position + 1);
  if (there?.key === row.key) return row.position;
  return (await element.scrollToKey(row.key)) ? findNear(results.rows, row.key, view.range.from) : -1;
}

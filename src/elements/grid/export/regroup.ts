// An export groups the records that it has read, so its subtotals are those of its own rows, whoever writes meanwhile.
import { CrosshatchError } from '../../../base/errors.js';
import { isKey } from '../../../base/keys.js';
import { readPath, type Reader } from '../../../base/paths.js';
import { readAll } from '../../../data/sources/read-all.js';
import { relatedSource } from '../../../data/sources/related.js';
import type { Source } from '../../../data/sources/source.js';
import type { Model } from '../../../model/model.js';
import { MAX_SHEET_ROWS } from '../../../transfer/table/layout.js';
import { readerAt } from '../columns/reader.js';
import { ArrayGroups } from '../shared/groups/array-groups.js';
import type { Level, Measure } from '../shared/groups/group.js';
import type { GroupedRows } from '../shared/groups/grouped-rows.js';
import { groupPathsOf, levelsOf } from '../shared/groups/plan.js';
import type { ExportHost, LineReader } from './lines.js';

export interface GroupedExport {
  grid: ExportHost;
  /** The groups on screen. */
  groups: GroupedRows;
  reader: LineReader;
  batches: AsyncIterable<unknown[]>;
  isSelection?: boolean;
}

export interface Regrouped {
  supply: ArrayGroups;
  levels: readonly Level[];
  measures: readonly Measure[];
}

interface Origin {
  source?: Source<unknown>;
  model?: Model<unknown> | null;
}

const KEYS_PER_QUERY = 100;

function checkCount(count: number): void {
  if (count < MAX_SHEET_ROWS) return;
  throw new CrosshatchError('limit', `A workbook holds at most ${MAX_SHEET_ROWS} rows. Export as CSV instead.`);
}

/** Reads the records that a path leads to, if it goes through a reference. */
async function relatedReader(
  { source, model }: Origin,
  path: string,
  items: readonly unknown[],
  signal?: AbortSignal,
): Promise<Reader | undefined> {
  const [name, ...rest] = path.split('.');
  const target = rest.length > 0 ? model?.fields[name]?.target : undefined;
  const related = target && relatedSource(source, name);
  if (!related) return undefined;
  const keys = [...new Set(items.map((item) => readPath(item, name)))].filter(isKey);
  const records = new Map<unknown, unknown>();
  while (keys.length > 0) {
    const filter = { path: target.key, op: 'in', value: keys.splice(0, KEYS_PER_QUERY) } as const;
    for await (const found of readAll(related, { filter }, { signal, keyPath: target.key })) {
      for (const record of found) records.set(readPath(record, target.key), record);
    }
  }
  const onward = rest.join('.');
  const further = await relatedReader({ source: related, model: target }, onward, [...records.values()], signal);
  const read = further ?? readerAt(target, onward);
  return (item) => {
    const record = records.get(readPath(item, name));
    return record && read(record);
  };
}

export async function regroup(
  { grid, groups, batches, isSelection }: GroupedExport,
  signal = new AbortController().signal,
): Promise<Regrouped> {
  const { records, locale } = grid;
  if (!isSelection) checkCount(groups.recordCount);
  // The user may group by something else while the records are read.
  const terms = groupPathsOf(grid);
  const items: unknown[] = [];
  for await (const batch of batches) {
    for (const item of batch) items.push(item);
    checkCount(items.length);
  }

  const readers = new Map<string, Reader>();
  for (const { path } of [...groups.levels, ...groups.measures]) {
    const reader = await relatedReader(records, path, items, signal);
    if (reader) readers.set(path, reader);
  }
  const measures = groups.measures.map((measure) => ({ ...measure, read: readers.get(measure.path) ?? measure.read }));
  const levels = records.source ? levelsOf(grid, measures, { terms, items, readers }) : groups.levels;
  const supply = new ArrayGroups(items, { keyOf: records.keyOf, levels, measures, locale });
  await supply.divide(supply.root, signal);
  return { supply, levels, measures };
}

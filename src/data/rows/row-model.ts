import { toKey, type Key } from '../../base/keys.js';
import { pathReader } from '../../base/paths.js';

/** One line of a list. It is made when asked for and not kept, so a million items cost no million rows. */
export interface Row<T = unknown> {
  readonly item: T;
  readonly key: Key;
  /** True for a line that stands for no record, such as a group's heading. */
  readonly synthetic?: boolean;
}

/** Whether a line stands for a record. */
export function isRecordRow<T>(row: Row<T> | undefined): row is Row<T> {
  return row?.item != null && !row.synthetic;
}

/** Gives an item's key. `index` is its place in the unsorted data, which stands in for a missing key. */
export type KeyReader<T = unknown> = (item: T, index: number) => Key;

export function keyReader(path: string): KeyReader {
  const read = pathReader(path);
  return (item, index) => {
    const key = read(item);
    return toKey(key) ?? index;
  };
}

/**
 * The answer to one query: a count, and the row at an index. A view knows nothing else of where rows come from.
 * Ranges include `from` and leave out `to`. A model tells of its progress through a callback that it is given.
 */
export interface RowModel<T = unknown> {
  /** Set if the rows are not simply the matching records. */
  readonly shape?: 'tree' | 'groups';
  /** Whether any range is only a moment's work away, which is less than drawing blanks for it first would take. */
  readonly answersSoon?: boolean;
  /** The rows known so far. */
  readonly count: number;
  /** How many records match, where that is not the number of rows. */
  readonly recordCount?: number;
  /** Whether `count` is final. */
  readonly counted: boolean;
  /** Whether work is under way that will change the count or the rows being shown. */
  readonly busy: boolean;
  /** Why some of the rows being shown cannot be had. */
  readonly error: Error | undefined;
  /** The row at an index, or `undefined` until it is known for certain. */
  rowAt(index: number): Row<T> | undefined;
  /** Where a key is among the rows at hand, or -1. It is for models that hold few of their rows. */
  indexOf?(key: Key): number;
  /** Names the range on screen, so that work goes there first. */
  show(from: number, to: number): void;
  /** The rows of any range, on screen or not. */
  read(from: number, to: number, signal?: AbortSignal): Promise<Row<T>[]>;
  /** Every record that is in memory, in no set order, those that the query leaves out included. */
  loaded(): Iterable<Row<T>>;
  /** For a tree in memory: its matching records in order, whether they show or not. */
  flat?(): RowModel<T>;
  /** Shows a newer version of a record in the place of the old one, wherever the query would put it. */
  replace(key: Key, item: T): void;
  retry(): void;
  /** Drops all work until the next `show` or `read`. */
  pause(): void;
}

/** Whether a range can be drawn as it will stay: every row in it is known, or known not to exist. */
export function isReady(rows: RowModel, from: number, to: number): boolean {
  if (!rows.busy) return true;
  if (!rows.counted && rows.count < to) return false;
  for (let index = from; index < Math.min(to, rows.count); index++) if (!rows.rowAt(index)) return false;
  return true;
}

export function rowsBetween<T>(rows: RowModel<T>, from: number, to: number): Row<T>[] {
  const length = Math.max(0, Math.min(to, rows.count) - from);
  return Array.from({ length }, (_, offset) => rows.rowAt(from + offset)).filter((row) => !!row);
}

/** Where a key is within a range, or -1. */
export function findRow(rows: RowModel, key: Key, from = 0, to = rows.count): number {
  if (rows.indexOf) {
    const index = rows.indexOf(key);
    return index >= from && index < to ? index : -1;
  }
  for (let index = from; index < to; index++) if (rows.rowAt(index)?.key === key) return index;
  return -1;
}

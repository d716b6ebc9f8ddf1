import { CrosshatchError, describeValue } from '../../../../base/errors.js';
import type { Key } from '../../../../base/keys.js';
import type { Row, RowModel } from '../../../../data/rows/row-model.js';

/** A row that knows its place in a tree. */
export interface TreeRow extends Row {
  /** 0 for a root. */
  readonly level: number;
  readonly parent?: TreeRow;
  /** Its place among its siblings, from 0. */
  readonly position: number;
  /** How many rows share its parent, itself included, or -1 while that is not known. */
  readonly siblings: number;
  readonly expandable: boolean;
  readonly expanded: boolean;
}

export type IsOpen = (key: Key) => boolean;

/** Rows that open and close. They change shape only in `reshape`, so that a view can keep its place. */
export interface Outline extends RowModel {
  rowAt(index: number): TreeRow | undefined;
  setOpen(isOpen: IsOpen): void;
  /**
   * Takes in what has opened, closed or arrived. If anything has, says where the rows at `indexes` are now: for one
   * that no longer shows, that is its nearest ancestor that does.
   */
  reshape(indexes: number[]): number[] | undefined;
  /** The index of a row's parent, or -1 for a root. */
  parentIndexOf(index: number): number;
}

/** An outline of records, which can tell of the rows that do not show. */
export interface Tree extends Outline {
  descendantsOf(row: TreeRow): Promise<Row[]>;
  everyChild(row: TreeRow, test: (child: Row) => boolean): Promise<boolean>;
  /** The keys of the ancestors of the rows that pass a test, as far as those rows are known. */
  keysAbove(test: (row: Row) => boolean): Set<Key>;
}

export function isTreeRow(row: Row | undefined): row is TreeRow {
  return !!row && 'level' in row;
}

/** The nearest first. */
export function ancestorsOf(row: TreeRow): TreeRow[] {
  const ancestors: TreeRow[] = [];
  for (let above = row.parent; above; above = above.parent) ancestors.push(above);
  return ancestors;
}

export function cycleAt(key: Key): CrosshatchError {
  return new CrosshatchError(
    'invalid',
    `The tree has a cycle: the row with the key ${describeValue(key)} is its own ancestor. Keys must be unique across levels.`,
  );
}

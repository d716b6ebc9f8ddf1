import { keyFieldsOf } from '../../../../base/keys.js';
import type { Row } from '../../../../data/rows/row-model.js';
import type { DragOffer } from '../../../../dnd/contract.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { GridDraggedRows } from './options.js';

/** Rows on their way from a grid. */
export interface Load {
  grid: BuiltInContext;
  rows: Row[];
  gripped: Row;
  /** Where the gripped row is. */
  index: number;
  /** What events tell of them. */
  detail: GridDraggedRows;
  /** Whether a row of the same records is among them, even one that was not loaded when they were picked up. */
  has(row: Row): boolean;
}

/** How far from where it is expected a row is looked for. */
export const SEARCHED_ROWS = 1000;

/** The loads of drags, by their `data`. */
export const loads = new WeakMap<object, Load>();

export const loadOf = ({ data }: DragOffer): Load | undefined => loads.get(data as object);

/** In a tree, the row that this one is a child of. */
export const parentOf = (row?: Row & { parent?: Row }): Row | undefined => row?.parent;

/** Where the items of a grid that is a tree have their children, or else their parent's key. */
export function treePathsOf({ element, records }: BuiltInContext): { childrenPath?: string; parentPath?: string } {
  const { flat, groupBy, childrenPath, parentPath } = element;
  // Grouped rows show no tree, so nothing would keep a row from being dropped on its own descendant.
  if (flat || groupBy?.length) return {};
  return childrenPath ? { childrenPath } : { parentPath: parentPath ?? records.model?.parent };
}

export function nameOfRow(grid: BuiltInContext, { item, key }: Row): string {
  const { element, view, records } = grid;
  const columns = view.layout.columns.filter(({ builtIn }) => !builtIn);
  const column = columns.find(({ path }) => !keyFieldsOf(records.keyPath).includes(path)) ?? columns[0];
  return element.dragOptions?.label?.(item) ?? ((column && grid.textOf(column, item)) || String(key));
}

import type { Row } from '../../../../data/rows/row-model.js';
import type { DragOffer } from '../../../../dnd/contract.js';
import type { MessageParams } from '../../../../i18n/translate.js';
import type { DataController } from '../../results/results.js';
import type { Origin } from '../../records/record-store.js';
import type { Viewport } from '../../view/viewport.js';
import type { GridDraggedRows, GridDragOptions } from './options.js';

/** What either end of a drag needs from its grid. */
export interface RowDragHost extends HTMLElement {
  items?: readonly unknown[] | null;
  readonly childrenPath?: string | null;
  readonly parentPath?: string | null;
  readonly flat?: boolean;
  readonly groupBy?: { length: number } | null;
  readonly rowsDraggable: boolean;
  readonly moveRows: boolean;
  readonly dragOptions?: GridDragOptions;
  readonly origin: Origin;
  readonly data: DataController;
  readonly view: Viewport;
  t(key: string, params?: MessageParams): string;
}

/** Rows on their way from a grid. */
export interface Load {
  grid: RowDragHost;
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
export function treePathsOf(grid: RowDragHost): { childrenPath?: string; parentPath?: string } {
  // Grouped rows show no tree, so nothing would keep a row from being dropped on its own descendant.
  if (grid.flat || grid.groupBy?.length) return {};
  const { childrenPath, parentPath, origin } = grid;
  return childrenPath ? { childrenPath } : { parentPath: parentPath ?? origin.model?.parent };
}

export function nameOfRow({ dragOptions, view, origin }: RowDragHost, { item, key }: Row): string {
  const columns = view.layout.columns.filter(({ builtIn }) => !builtIn);
  const column = columns.find(({ path }) => path !== origin.keyPath) ?? columns[0];
  return dragOptions?.label?.(item) ?? ((column && view.body.textOf(column, item)) || String(key));
}

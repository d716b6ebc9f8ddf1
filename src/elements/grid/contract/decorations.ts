import type { GridCellDecoration, GridDecoration } from '../plugin.js';

/** A node of the grid's own in a cell. A pooled cell keeps its node for as long as it is given the same `create`. */
export interface Widget<Kind extends Node = Node> {
  create(this: void): Kind;
  update(node: Kind): void;
}

/** Starts something on an element, such as an animation, and returns what ends it. */
export type Effect = (element: HTMLElement) => () => void;

export interface RowDecoration extends GridDecoration {
  /** Stands after the cells. It may move from row to row. */
  readonly panel?: {
    readonly element: Element;
    /** Called once it is in its row, since what fills it may measure itself. */
    fill(): void;
  };
}

export interface CellDecoration extends GridCellDecoration {
  /** Shown in place of the column's own content. */
  readonly widget?: Widget;
  /** Stands before the content. */
  readonly prefix?: Widget;
  /** Runs for as long as the cell is given the same function. */
  readonly effect?: Effect;
}

/** Ties the type of a widget's node to what `create` returns. */
export function widget<Kind extends Node>(create: () => Kind, update: (node: Kind) => void): Widget {
  return { create, update };
}

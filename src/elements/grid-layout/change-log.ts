import { isSame } from '../../base/values.js';
import type { LayoutArea } from './area.js';
import type { CellGrid } from './cell-grid.js';
import type { LayoutChangeDetail } from './types.js';

/** Remembers a layout as it was last reported, to tell what has changed since. */
export class ChangeLog {
  #areas?: Map<Element, LayoutArea>;
  #size = '';

  /** Gives nothing the first time, or if the size and every area are the same. */
  take(grid: CellGrid<Element>): Omit<LayoutChangeDetail, 'fromUser'> | undefined {
    const [before, sizeBefore] = [this.#areas, this.#size];
    const areas = new Map(grid.entries);
    this.#areas = areas;
    this.#size = `${grid.columns} ${grid.rows}`;
    if (!before) return undefined;
    const placed = [...areas]
      .filter(([element, area]) => !isSame(area, before.get(element)))
      .map(([element, area]) => ({ element, area: { ...area } }));
    const removed = [...before.keys()].filter((element) => !areas.has(element));
    return placed.length || removed.length || this.#size !== sizeBefore ? { placed, removed } : undefined;
  }
}

import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { measureColumn } from '../../shared/measure-column.js';

/** Measures `fit` columns when they are first drawn with new rows, and not while scrolling, which would shake. */
class ColumnFit implements BuiltInHooks {
  readonly #grid: BuiltInContext;
  readonly #measuredFor = new WeakMap<object, unknown>();

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  drawn(): void {
    const { view, results } = this.#grid;
    if (results.busy) return;
    const due = view.layout.columns.filter(
      (column) => column.options.width === 'fit' && this.#measuredFor.get(column) !== results.rows,
    );

    let changed = false;
    for (const column of due) {
      const width = measureColumn(view, column.key);
      if (!width) continue;
      this.#measuredFor.set(column, results.rows);
      if (view.fitColumn(column.key, width)) changed = true;
    }
    if (changed) view.draw();
  }
}

export const plugin: BuiltInPlugin = (grid) => new ColumnFit(grid);

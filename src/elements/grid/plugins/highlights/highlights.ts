import { Highlighter, highlightStyles } from '../../../../core/highlighter.js';
import type { BuiltInPlugin } from '../../contract/context.js';
import { searchedPath } from '../../results/query.js';

/** Marks the words of the search in the cells that it looks in. */
export const plugin: BuiltInPlugin = (grid) => {
  const highlighter = new Highlighter();
  const { element, records, view } = grid;
  // The page's one highlight would keep the cells of a removed grid alive.
  const controller = { hostConnected: () => grid.requestUpdate(), hostDisconnected: () => highlighter.clear() };
  element.addController(controller);
  return {
    styles: highlightStyles,
    drawn() {
      const searched = new Set(grid.columns.filter((column) => searchedPath(column, records, true) !== undefined));
      const rows = element.isConnected ? view.rows.filter(({ row }) => row && !row.synthetic) : [];
      const cells = rows.flatMap(({ cells }) => cells.filter(({ column }) => searched.has(column)));
      highlighter.mark(
        cells.map((cell) => cell.element),
        element.search?.trim(),
      );
    },
    destroy() {
      element.removeController(controller);
      highlighter.clear();
    },
  };
};

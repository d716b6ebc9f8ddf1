import { clamp } from '../../../../base/values.js';
import type { DataController } from '../../results/results.js';
import type { GridFeature } from '../../contract/hooks.js';
import { MIN_COLUMN_WIDTH } from '../../state/saved-state.js';
import type { Viewport } from '../../view/viewport.js';

interface FitHost {
  readonly view: Viewport;
  readonly data: DataController;
}

const MAX_FITTED_WIDTH = 800;
/** Room for the arrow that appears in a sortable header. */
const SORT_MARK_WIDTH = 18;

/** The width that shows all that is drawn of a column now, or nothing if none of it is. */
export function measureColumn(view: Viewport, key: string): number | undefined {
  const selector = `:scope > * > .row > [aria-colindex="${view.layout.indexOf(key) + 1}"]:not(.group)`;
  const cells = [...view.elements!.scroller.querySelectorAll<HTMLElement>(selector)];
  const widths = cells.map(({ style }) => style.width);
  for (const { style } of cells) style.width = 'max-content';
  const hidesMark = (cell: HTMLElement): boolean => cell.querySelector('.sort')?.checkVisibility() === false;
  const widest = Math.max(0, ...cells.map((cell) => cell.offsetWidth + (hidesMark(cell) ? SORT_MARK_WIDTH : 0)));
  cells.forEach(({ style }, at) => (style.width = widths[at]));
  // One more, for what rounding took.
  return widest ? clamp(widest + 1, MIN_COLUMN_WIDTH, MAX_FITTED_WIDTH) : undefined;
}

/** Measures `fit` columns when they are first drawn with new rows, and not while scrolling, which would shake. */
export class ColumnFit implements GridFeature {
  readonly #host: FitHost;
  readonly #measuredFor = new WeakMap<object, unknown>();

  constructor(host: FitHost) {
    this.#host = host;
  }

  drawn(): void {
    const { view, data } = this.#host;
    if (data.busy) return;
    const due = view.layout.columns.filter(
      (column) => column.options.width === 'fit' && this.#measuredFor.get(column) !== data.rows,
    );
    const fitted = new Map(view.sizer.fitted);
    let changed = false;
    for (const column of due) {
      const width = measureColumn(view, column.key);
      if (!width) continue;
      this.#measuredFor.set(column, data.rows);
      changed ||= fitted.get(column.key) !== width;
      fitted.set(column.key, width);
    }
    if (!changed) return;
    view.sizer.fitted = fitted;
    view.draw();
  }
}

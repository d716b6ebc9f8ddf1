import { clamp } from '../../../base/values.js';
import type { View } from '../contract/view.js';
import { MIN_COLUMN_WIDTH } from '../state/saved-state.js';

const MAX_FITTED_WIDTH = 800;
/** Room for the arrow that appears in a sortable header. */
const SORT_MARK_WIDTH = 18;

/** The width that shows all that is drawn of a column now, or nothing if none of it is. */
export function measureColumn(view: View, key: string): number | undefined {
  const selector = `:scope > * > .row > [aria-colindex="${view.layout.indexOf(key) + 1}"]:not(.group, [aria-colspan])`;
  const cells = [...view.elements!.scroller.querySelectorAll<HTMLElement>(selector)];
  const widths = cells.map(({ style }) => style.width);
  // Put back before anything is painted.
  for (const { style } of cells) style.width = 'max-content';
  const hidesMark = (cell: HTMLElement): boolean => cell.querySelector('.sort')?.checkVisibility() === false;
  const widest = Math.max(0, ...cells.map((cell) => cell.offsetWidth + (hidesMark(cell) ? SORT_MARK_WIDTH : 0)));
  for (const [at, { style }] of cells.entries()) style.width = widths[at];
  // One more, for what rounding took.
  return widest ? clamp(widest + 1, MIN_COLUMN_WIDTH, MAX_FITTED_WIDTH) : undefined;
}

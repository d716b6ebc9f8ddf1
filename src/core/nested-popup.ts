// WebKit hides a popup whose anchor lies outside a clipping ancestor, even where the anchor is in the top layer and
// so is not clipped. Such a popup takes no clicks: a list in a filter's pop-up, for one, which is in a grid's cell.
import { clamp } from '../base/values.js';
import { ancestorsOf } from './composed-tree.js';

const GAP_PX = 4;

const overlaps = (a: DOMRect, b: DOMRect): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

function seemsClipped(anchor: Element): boolean {
  const ancestors = ancestorsOf(anchor);
  const layer = ancestors.findIndex((element) => element.matches(':popover-open, :modal'));
  if (layer < 0) return false;
  const box = anchor.getBoundingClientRect();
  const clips = (element: Element): boolean =>
    getComputedStyle(element).overflow !== 'visible' && !overlaps(element.getBoundingClientRect(), box);
  return ancestors.slice(layer + 1).some(clips);
}

/** Does what anchor positioning would: below the anchor, or above it if only there is room. */
function placeBy(popup: HTMLElement, anchor: Element): void {
  const box = anchor.getBoundingClientRect();
  const { clientWidth, clientHeight } = popup.ownerDocument.documentElement;
  popup.style.setProperty('--_anchor-width', `${box.width}px`);
  const { width, height } = popup.getBoundingClientRect();
  const isAbove = box.bottom + GAP_PX + height > clientHeight && box.top - GAP_PX >= height;
  const left = clamp(popup.matches(':dir(rtl)') ? box.right - width : box.left, 0, clientWidth - width);
  popup.style.inset = isAbove
    ? `auto auto ${clientHeight - box.top}px ${left}px`
    : `${box.bottom}px auto auto ${left}px`;
}

const anchorOf = (popup: HTMLElement): Element | null => popup.parentNode!.querySelector('.box');

/** Call it before a popup is shown, since WebKit does not change its mind about one that it has hidden. */
export function markNested(popup: HTMLElement): void {
  const anchor = anchorOf(popup);
  const isNested = !!anchor && seemsClipped(anchor);
  const canInsist = CSS.supports('position-visibility', 'always');
  popup.classList.toggle('insistent', isNested && canInsist);
  popup.classList.toggle('unanchored', isNested && !canInsist);
  popup.style.removeProperty('inset');
}

/** Call it whenever an open popup or its anchor may have changed size. */
export function placeNested(popup: HTMLElement): void {
  if (popup.classList.contains('unanchored')) placeBy(popup, anchorOf(popup)!);
}

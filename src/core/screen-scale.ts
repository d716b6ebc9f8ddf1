import { ancestorsOf } from './composed-tree.js';

/** WebKit leaves `zoom` out of an element's box. Browsers that have `currentCSSZoom` include it. */
function hiddenZoomOf(element: Element): number {
  if ('currentCSSZoom' in element) return 1;
  return ancestorsOf(element).reduce((zoom, each) => zoom * (Number(getComputedStyle(each).zoom) || 1), 1);
}

/** How far the pointer moves for each of an element's own pixels, under any CSS scale or zoom around it. */
export function screenScaleOf(element: HTMLElement): number {
  const { width } = element.getBoundingClientRect();
  // `offsetWidth` is rounded, so a small difference is no scale.
  const scale = Math.abs(width - element.offsetWidth) < 1 ? 1 : width / element.offsetWidth;
  return scale * hiddenZoomOf(element);
}

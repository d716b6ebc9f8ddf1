import { ancestorsOf } from '../../../../core/composed-tree.js';
import { screenScaleOf } from '../../../../core/screen-scale.js';
import { windowOf } from '../../../../core/windows.js';

/** The values of `overflow` with which an element holds what is sticky in it, whether or not it scrolls. */
const HOLDS_STICKY = /auto|scroll|hidden/;

/** What scrolls a grid: the nearest ancestor that has something to scroll, or else the page. */
export interface ScrollArea {
  readonly element: Element;
  /** What gets its scroll events. */
  readonly target: EventTarget;
  /** Whether `position: sticky` follows it. An ancestor in between that clips but does not scroll prevents that. */
  readonly isStickable: boolean;
}

/** The part of a scroll area that no bar of the page covers. */
export interface Opening {
  /** Where it starts on screen. */
  readonly top: number;
  /** In CSS pixels, of which each is `scale` on screen. */
  readonly height: number;
  readonly scale: number;
  /** The `top` that has a sticky element stop there. */
  readonly stickyTop: number;
}

export function scrollAreaOf(grid: HTMLElement): ScrollArea {
  const { body, documentElement, scrollingElement } = grid.ownerDocument;
  // The body's `overflow` is the page's, unless the root has one of its own.
  const isPage = (element: Element): boolean =>
    element === documentElement || (element === body && getComputedStyle(documentElement).overflow === 'visible');
  let isStickable = true;
  for (const element of ancestorsOf(grid).slice(1)) {
    const { overflowY, display } = getComputedStyle(element);
    if (isPage(element) || display === 'contents' || !HOLDS_STICKY.test(overflowY)) continue;
    const scrolls = overflowY !== 'hidden' && element.scrollHeight > element.clientHeight + 1;
    if (scrolls) return { element, target: element, isStickable };
    isStickable = false;
  }
  return { element: scrollingElement ?? documentElement, target: windowOf(grid), isStickable };
}

function pixelsOf(length: string, whole: number): number {
  return (parseFloat(length) || 0) * (length.endsWith('%') ? whole / 100 : 1);
}

/** `margin` is the height of a bar that the area's `scroll-padding` does not tell of. */
export function openingOf({ element, target }: ScrollArea, grid: HTMLElement, margin: number): Opening {
  const isPage = target !== element;
  const style = getComputedStyle(isPage ? grid.ownerDocument.documentElement : element);
  const scale = screenScaleOf(grid);
  const windowHeight = (isPage ? element.clientHeight : windowOf(grid).innerHeight) / scale;
  const height = isPage ? windowHeight : element.clientHeight;
  const edge = isPage ? 0 : element.getBoundingClientRect().top + element.clientTop * scale;
  const above = Math.max(margin, pixelsOf(style.scrollPaddingTop, height));
  const below = pixelsOf(style.scrollPaddingBottom, height);
  return {
    top: edge + above * scale,
    height: Math.max(0, height - above - below),
    scale,
    stickyTop: above - (isPage ? 0 : parseFloat(style.paddingTop)),
  };
}

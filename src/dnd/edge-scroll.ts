import { clamp } from '../base/values.js';
import { ancestorsOf, deepElementAt } from '../core/composed-tree.js';
import { windowOf } from '../core/windows.js';

const EDGE_PX = 40;
const TOP_SPEED_PX_PER_MS = 0.9;

/** From -1 at the start edge, through 0 anywhere in the middle, to 1 at the end edge. */
function pull(position: number, start: number, end: number): number {
  const edge = Math.min(EDGE_PX, (end - start) / 4);
  return clamp((position - end + edge) / edge, 0, 1) - clamp((start + edge - position) / edge, 0, 1);
}

/** Scrolls `element` if the point is near an edge that has more behind it, and says whether it moved. */
function scrollTowards(element: Element, x: number, y: number, reach: number): boolean {
  const { document, innerWidth, innerHeight } = windowOf(element);
  const isPage = element === document.scrollingElement;
  const style = getComputedStyle(element);
  const box = isPage ? new DOMRect(0, 0, innerWidth, innerHeight) : element.getBoundingClientRect();
  const step = (overflow: string, strength: number): number =>
    (isPage ? overflow !== 'hidden' : /auto|scroll/.test(overflow)) ? Math.round(strength * reach) : 0;
  // Scroll padding marks what sticky headers and footers cover.
  const [padTop, padBottom] = [style.scrollPaddingTop, style.scrollPaddingBottom].map((pad) => parseFloat(pad) || 0);
  const left = step(style.overflowX, pull(x, box.left, box.right));
  const top = step(style.overflowY, pull(y, box.top + padTop, box.bottom - padBottom));
  if (!left && !top) return false;
  const { scrollLeft, scrollTop } = element;
  element.scrollBy({ left, top, behavior: 'instant' });
  return element.scrollLeft !== scrollLeft || element.scrollTop !== scrollTop;
}

/** Scrolls whatever is under a dragging pointer for as long as that rests near its edge. */
export class EdgeScroller {
  readonly #scrolled?: () => void;
  readonly #view: Window;
  #frame = 0;
  #x = 0;
  #y = 0;

  // One is made when its module loads, also on a server, which has no `window`.
  constructor(scrolled?: () => void, view: Window = globalThis.window) {
    this.#view = view;
    this.#scrolled = scrolled;
  }

  follow({ clientX, clientY }: { clientX: number; clientY: number }): void {
    this.#x = clamp(clientX, 0, this.#view.innerWidth - 1);
    this.#y = clamp(clientY, 0, this.#view.innerHeight - 1);
    if (!this.#frame) this.#schedule();
  }

  stop(): void {
    this.#view.cancelAnimationFrame(this.#frame);
    this.#frame = 0;
  }

  #schedule(): void {
    const since = performance.now();
    this.#frame = this.#view.requestAnimationFrame(() => {
      const reach = clamp(performance.now() - since, 8, 50) * TOP_SPEED_PX_PER_MS;
      this.#schedule();
      const around = ancestorsOf(deepElementAt(this.#x, this.#y, this.#view.document));
      if (around.some((element) => scrollTowards(element, this.#x, this.#y, reach))) this.#scrolled?.();
    });
  }
}

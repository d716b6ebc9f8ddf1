import { clamp } from '../../../base/values.js';

/** Firefox collapses an element taller than 17.9 million px, and all browsers lose precision well before that. */
const MAX_SPACER = 5_000_000;
/** This much at each end maps one to one, so that both scales reach an end together. */
const EDGE = 50_000;
/** No wheel or key moves this far in a frame, and no scrollbar drag over the largest spacer moves less. */
const LONG_MOVE = 3000;

/** Maps a position among all the rows (`top`) to one in a spacer that a browser can hold (`scrollTop`). */
export class ScrollScale {
  readonly spacerHeight: number;
  readonly maxTop: number;
  readonly #maxScrollTop: number;

  constructor(contentHeight: number, viewHeight: number) {
    this.spacerHeight = Math.min(contentHeight, MAX_SPACER);
    this.maxTop = Math.max(0, contentHeight - viewHeight);
    this.#maxScrollTop = Math.max(0, this.spacerHeight - viewHeight);
  }

  /** Where the view is after the scroller moved: long moves are proportional, and short ones one to one. */
  follow(top: number, from: number, to: number): number {
    const isLong = Math.abs(to - from) > LONG_MOVE;
    return clamp(isLong ? project(to, this.#maxScrollTop, this.maxTop) : top + to - from, 0, this.maxTop);
  }

  /** Where the scroller should be. Short moves may drift, since each correction interrupts smooth scrolling. */
  scrollTopFor(top: number, current?: number): number {
    const exact = project(top, this.maxTop, this.#maxScrollTop);
    const mayDrift = this.maxTop > this.#maxScrollTop && top > EDGE && top < this.maxTop - EDGE;
    return current !== undefined && Math.abs(current - exact) < (mayDrift ? EDGE / 2 : 1) ? current : exact;
  }
}

function project(position: number, fromMax: number, toMax: number): number {
  if (fromMax === toMax || position <= EDGE) return position;
  if (position >= fromMax - EDGE) return toMax - (fromMax - position);
  return Math.round(EDGE + ((position - EDGE) * (toMax - 2 * EDGE)) / (fromMax - 2 * EDGE));
}

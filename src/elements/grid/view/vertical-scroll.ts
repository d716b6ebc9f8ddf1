import { clamp } from '../../../base/values.js';
import type { Alignment, Range, ScrollPosition } from '../contract/view.js';
import { RowHeights } from './row-heights.js';
import { ScrollScale } from './scroll-scale.js';

const OVERSCAN_ROWS = 3;

/** Which rows are in view and where each is drawn. It holds the arithmetic of scrolling, and none of the DOM. */
export class VerticalScroll implements ScrollPosition {
  heights = new RowHeights(32);
  /** The rows that the scrollbar spans. */
  span: Range = { from: 0, to: 0 };
  viewHeight = 0;
  /** How far down the spanned rows the view starts. */
  top = 0;
  /** Where the scroller is, or is about to be put. */
  scrollTop = 0;
  /** How much of the view's top is covered by stuck rows, for the row that is to be revealed. */
  #covered = 0;

  get #scale(): ScrollScale {
    return new ScrollScale(this.#offsetOf(this.span.to), this.viewHeight);
  }

  get spacerHeight(): number {
    return this.#scale.spacerHeight;
  }

  get atEnd(): boolean {
    return this.top > 0 && this.top >= this.#scale.maxTop - 1;
  }

  get firstVisible(): number {
    return this.#indexAt(this.top);
  }

  /** How many rows a screen holds, at the usual height. */
  get rowsInView(): number {
    return Math.ceil(this.viewHeight / this.heights.usual);
  }

  /**
   * The rows to draw if the view started at a row. The length is steady, so that the pool need not change, but
   * for the first screen, which is drawn sooner with no rows to spare.
   */
  rangeFrom(first: number): Range {
    const last = Math.max(
      first + this.rowsInView,
      this.heights.indexAt(this.heights.offsetOf(first + 1) + this.viewHeight),
    );
    return { from: Math.max(this.span.from, first - OVERSCAN_ROWS), to: last + 1 + (first > 0 ? OVERSCAN_ROWS : 0) };
  }

  /** Where a row goes in the spacer. */
  positionOf(index: number): number {
    return Math.round(this.#offsetOf(index) - this.top + this.scrollTop);
  }

  /** Follows the scroller. */
  scrolledTo(scrollTop: number): void {
    if (scrollTop === this.scrollTop) return;
    this.top = this.#scale.follow(this.top, this.scrollTop, scrollTop);
    this.scrollTop = scrollTop;
  }

  reveal(index: number, alignment: Alignment): void {
    const start = this.#offsetOf(index) - this.#covered;
    const toShowEnd = this.#offsetOf(index + 1) - this.viewHeight;
    this.top = alignment === 'start' ? start : Math.min(start, Math.max(this.top, toShowEnd));
  }

  cover(height: number): void {
    this.#covered = height;
  }

  follow(from: number, to: number): void {
    if (this.top > 0) this.top += this.heights.offsetOf(to) - this.heights.offsetOf(from);
  }

  toEnd(): void {
    this.top = this.#scale.maxTop;
  }

  /** Brings `top` within bounds, and `scrollTop` in line with it. */
  settle(): void {
    const scale = this.#scale;
    this.top = clamp(this.top, 0, scale.maxTop);
    this.scrollTop = scale.scrollTopFor(this.top, this.scrollTop);
  }

  /** Changes heights while the row at `anchor` stays where it is on screen. Says whether anything changed. */
  remeasure(usual: number, measured: Iterable<[index: number, height: number]>, anchor: number): boolean {
    const onScreen = this.#offsetOf(anchor) - this.top;
    let changed = usual !== this.heights.usual;
    if (changed) this.heights = new RowHeights(usual);
    for (const [index, height] of measured) changed = this.heights.set(index, height) || changed;
    if (changed && this.top > 0) this.top = this.#offsetOf(anchor) - onScreen;
    return changed;
  }

  restart(): void {
    this.heights = new RowHeights(this.heights.usual);
    this.top = 0;
  }

  #offsetOf(index: number): number {
    return this.heights.offsetOf(index) - this.heights.offsetOf(this.span.from);
  }

  #indexAt(offset: number): number {
    return this.heights.indexAt(offset + this.heights.offsetOf(this.span.from));
  }
}

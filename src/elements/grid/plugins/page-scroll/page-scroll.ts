import { css, type ReactiveController } from 'lit';
import { clamp } from '../../../../base/values.js';
import { windowOf } from '../../../../core/windows.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import { openingOf, scrollAreaOf, type Opening, type ScrollArea } from './scroll-area.js';

const styles = css`
  :host([page-scroll]) {
    flex-shrink: 0 !important;
    height: auto !important;
    min-height: min-content;
    max-height: none !important;
  }

  :host([page-scroll]) .stage {
    position: sticky;
    display: flex;
    flex: none;
    flex-direction: column;
    max-height: 100vh;
    overflow-anchor: none;
  }

  :host([page-scroll]) .scroller {
    max-height: none;
    overflow-y: hidden;
    contain: inline-size layout paint;
  }

  :host([page-scroll]) .bare .body {
    min-height: 140px;
  }

  /* What needs an answer stays in sight while the stage still ends below the window. */
  :host([page-scroll]) :is(.edit-bar, .conflict-bar, .banner .notice) {
    position: sticky;
    bottom: 0;
    z-index: 2;
  }

  .runway {
    flex: none;
    overflow-anchor: none;
    scroll-margin-top: var(--x-grid-sticky-top, 0px);
  }

  @media print {
    .runway {
      display: none;
    }
  }
`;

/** How the page and the rows stood when they last agreed. */
interface Agreement {
  /** How far the page had scrolled past the start of the grid. It is below 0 before that, and above `limit` after. */
  travel: number;
  scrollTop: number;
  limit: number;
}

/**
 * Has the page scroll the rows. The grid's stage is at most a screen tall, and sticks while an empty runway passes
 * that is as long as the rows can scroll. The rows' own scroller, which users can then move only sideways, follows
 * the page; and where the view moves the scroller, the page follows it.
 */
class PageScroll implements BuiltInHooks, ReactiveController {
  readonly styles = styles;

  readonly #grid: BuiltInContext;
  readonly #runway = Object.assign(document.createElement('div'), { className: 'runway' });
  #area?: ScrollArea;
  #listening?: AbortController;
  #agreed?: Agreement;
  /** The row that the view is scrolling to. */
  #revealed?: number;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    grid.element.addController(this);
  }

  get #stage(): HTMLElement {
    return this.#grid.element.shadowRoot!.querySelector('.stage')!;
  }

  /** Missing while the grid is hidden. */
  get #scroller(): HTMLElement | undefined {
    const scroller = this.#grid.view.elements?.scroller;
    return scroller?.clientWidth ? scroller : undefined;
  }

  hostDisconnected(): void {
    this.#listening?.abort();
    this.#area = undefined;
    this.#agreed = undefined;
  }

  destroy(): void {
    this.hostDisconnected();
    this.#grid.element.removeController(this);
    this.#runway.remove();
    this.#stage.removeAttribute('style');
  }

  willDraw(): void {
    const scroller = this.#scroller;
    if (!scroller) return;
    if (!this.#runway.parentNode) this.#stage.after(this.#runway);
    const opening = this.#fitStage();
    const agreed = this.#agreed;
    if (!agreed) return;
    const travel = this.#travelIn(opening);
    const scrollTop = clamp(travel, 0, agreed.limit);
    const hasMoved = Math.abs(scrollTop - clamp(agreed.travel, 0, agreed.limit)) > 0.1;
    if (hasMoved) scroller.scrollTop = scrollTop;
    this.#agreed = { ...agreed, travel, ...(hasMoved && { scrollTop: scroller.scrollTop }) };
  }

  willReveal(index: number): void {
    if (this.#grid.view.busy) this.#revealed = index;
  }

  drawn(): void {
    const scroller = this.#scroller;
    const revealed = this.#revealed;
    this.#revealed = undefined;
    if (!scroller || !this.#runway.parentNode) {
      this.#agreed = undefined;
      return;
    }
    const limit = scroller.scrollHeight - scroller.clientHeight;
    this.#runway.style.height = `${limit}px`;
    const opening = this.#fitStage();
    const wanted = this.#wantedTravel(scroller.scrollTop, limit, revealed !== undefined, opening);
    if (wanted !== undefined) this.#scrollPageBy(wanted - this.#travelIn(opening), opening);
    const row = revealed === undefined ? undefined : this.#grid.view.rowAt(revealed);
    if (row) this.#bringIntoSight(row.element, limit, opening);

    const travel = this.#travelIn(opening);
    const scrollTop = clamp(travel, 0, limit);
    if (Math.abs(scrollTop - scroller.scrollTop) > 1) scroller.scrollTop = scrollTop;
    this.#agreed = { travel, scrollTop: scroller.scrollTop, limit };
    this.#holdStage(opening);
  }

  /** Where the page must go for the rows to be where the view has put them, if it must go anywhere. */
  #wantedTravel(scrollTop: number, limit: number, isRevealing: boolean, { height }: Opening): number | undefined {
    const agreed = this.#agreed;
    if (Math.abs(scrollTop - (agreed?.scrollTop ?? 0)) < 1) return undefined;
    if (isRevealing) return scrollTop;
    // Rows that change out of sight must not take the reader away from the rest of the page.
    if (!agreed || agreed.travel < -height || agreed.travel > agreed.limit + height) return undefined;
    const staysAtEnd = scrollTop > 0 && scrollTop >= limit - 1;
    return scrollTop + (staysAtEnd ? Math.max(0, agreed.travel - agreed.limit) : 0);
  }

  /** Before the stage sticks and after it has let go, some of it is outside the window. */
  #bringIntoSight(element: Element, limit: number, opening: Opening): void {
    this.#holdStage(opening);
    const box = element.getBoundingClientRect();
    const travel = this.#travelIn(opening);
    const above = (box.top - opening.top) / opening.scale;
    const below = (box.bottom - opening.top) / opening.scale - opening.height;
    if (travel < 0 && below > 0) this.#scrollPageBy(Math.min(below, -travel), opening);
    else if (travel > limit && above < 0) this.#scrollPageBy(Math.max(above, limit - travel), opening);
  }

  #travelIn({ top, scale }: Opening): number {
    const restingTop = this.#runway.getBoundingClientRect().top - this.#stage.getBoundingClientRect().height;
    return (top - restingTop) / scale;
  }

  #scrollPageBy(distance: number, { scale }: Opening): void {
    const { element, target } = this.#area!;
    element.scrollBy({ top: Math.round(target === element ? distance : distance * scale), behavior: 'instant' });
  }

  #fitStage(): Opening {
    const { element } = this.#grid;
    const area = scrollAreaOf(element);
    if (area.target !== this.#area?.target) this.#listenTo(area);
    this.#area = area;
    const opening = openingOf(area, element, parseFloat(getComputedStyle(this.#runway).scrollMarginTop) || 0);
    this.#stage.style.maxHeight = `${Math.floor(opening.height)}px`;
    return opening;
  }

  #holdStage(opening: Opening): void {
    const { isStickable } = this.#area!;
    const { style } = this.#stage;
    style.position = isStickable ? '' : 'relative';
    style.top = `${isStickable ? opening.stickyTop : clamp(this.#travelIn(opening), 0, this.#runway.offsetHeight)}px`;
  }

  #listenTo({ element, target }: ScrollArea): void {
    const { view } = this.#grid;
    const page = windowOf(this.#grid.element);
    this.#listening?.abort();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    target.addEventListener('scroll', () => view.scrolled(), { passive: true, signal });
    page.addEventListener('resize', () => view.draw(), { signal });
    view.elements!.scroller.addEventListener('keydown', this.#followKey, { signal });
    // Drawing inside the observer's callback would change what it observes.
    const sizes = new page.ResizeObserver(() => page.requestAnimationFrame(() => view.draw()));
    sizes.observe(element);
    signal.addEventListener('abort', () => sizes.disconnect());
  }

  /** The keys reach the header and footer with no row to reveal. */
  readonly #followKey = ({ defaultPrevented }: Event): void => {
    const { navigation, view } = this.#grid;
    const { section, index, columnKey } = navigation.active;
    const cell = defaultPrevented && section !== 'body' && view.cellAt(section, index, columnKey);
    if (cell && this.#agreed) this.#bringIntoSight(cell, this.#agreed.limit, this.#fitStage());
  };
}

export const plugin: BuiltInPlugin = (grid) => new PageScroll(grid);

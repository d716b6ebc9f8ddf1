import type { ReactiveController, ReactiveElement } from 'lit';

interface OverflowHost extends ReactiveElement {
  readonly vertical: boolean;
}

/** How much of the visible length a scroll button moves. */
const PAGE_SHARE = 0.75;

/** Knows whether the tabs fit their bar, scrolls them, and keeps the selected one in view. */
export class OverflowController implements ReactiveController {
  overflowing = false;
  atStart = true;
  atEnd = true;

  readonly #host: OverflowHost;
  #observer?: ResizeObserver;
  #revealed?: Element | null;

  constructor(host: OverflowHost) {
    this.#host = host;
    host.addController(this);
  }

  get #list(): HTMLElement {
    return this.#host.renderRoot.querySelector('[role=tablist]')!;
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    this.#observer = undefined;
  }

  hostUpdated(): void {
    if (!this.#host.isConnected) return;
    if (!this.#observer) {
      this.#observer = new ResizeObserver(() => {
        this.#revealed = undefined;
        this.hostUpdated();
      });
      // The strip holds the list and its buttons, so showing the buttons does not resize it.
      this.#observer.observe(this.#list.parentElement!);
    }
    const selected = this.#list.querySelector('[aria-selected=true]');
    if (selected && selected !== this.#revealed) this.reveal(selected);
    this.#revealed = selected;
    this.measure();
  }

  readonly measure = (): void => {
    const list = this.#list;
    const strip = list.parentElement!;
    const [offset, length, visible, room] = this.#host.vertical
      ? [list.scrollTop, list.scrollHeight, list.clientHeight, strip.clientHeight]
      : [Math.abs(list.scrollLeft), list.scrollWidth, list.clientWidth, strip.clientWidth];
    const [overflowing, atStart, atEnd] = [length > room + 1, offset < 1, offset + visible >= length - 1];
    if (overflowing === this.overflowing && atStart === this.atStart && atEnd === this.atEnd) return;
    // The buttons take room from the list, and may cover the selected tab.
    if (overflowing !== this.overflowing) this.#revealed = undefined;
    Object.assign(this, { overflowing, atStart, atEnd });
    this.#host.requestUpdate();
  };

  scrollPage(step: 1 | -1): void {
    const list = this.#list;
    const behavior = matchMedia('(prefers-reduced-motion)').matches ? 'instant' : 'smooth';
    const share = step * PAGE_SHARE;
    if (this.#host.vertical) list.scrollBy({ top: share * list.clientHeight, behavior });
    else list.scrollBy({ left: share * list.clientWidth * (list.matches(':dir(rtl)') ? -1 : 1), behavior });
  }

  /** Unlike `scrollIntoView`, this leaves the page where it is. */
  reveal(handle: Element): void {
    const [inner, outer] = [handle.getBoundingClientRect(), this.#list.getBoundingClientRect()];
    const excess = (before: number, after: number): number =>
      Math.floor(Math.min(before, 0)) || Math.ceil(Math.max(after, 0));
    this.#list.scrollBy(
      excess(inner.left - outer.left, inner.right - outer.right),
      excess(inner.top - outer.top, inner.bottom - outer.bottom),
    );
  }
}

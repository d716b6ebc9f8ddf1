import type { ReactiveController, ReactiveElement } from 'lit';

/** Marks the current one among the links that the application put in its host, unless a router marks them itself. */
export class ChildLinks implements ReactiveController {
  readonly #host: ReactiveElement;
  #observer?: MutationObserver;
  #marked?: Element;

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  get links(): Element[] {
    return [...this.#host.querySelectorAll('a[href]')];
  }

  mark(current: Element | undefined): void {
    this.#noteChanges(this.#observer?.takeRecords() ?? []);
    const routerMarks = this.links.some((link) => link !== this.#marked && link.hasAttribute('aria-current'));
    const wanted = routerMarks ? undefined : current;
    if (wanted === this.#marked) return;
    this.#marked?.removeAttribute('aria-current');
    wanted?.setAttribute('aria-current', 'page');
    this.#marked = wanted;
    this.#observer?.takeRecords();
  }

  hostConnected(): void {
    this.#observer = new MutationObserver((changes) => {
      this.#noteChanges(changes);
      this.#host.requestUpdate();
    });
    this.#observer.observe(this.#host, { childList: true, subtree: true, attributeFilter: ['href', 'aria-current'] });
    this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }

  /** A mark that a router has written over is the router's from then on. */
  #noteChanges(changes: MutationRecord[]): void {
    const isTakenOver = changes.some(
      (change) => change.target === this.#marked && change.attributeName === 'aria-current',
    );
    if (isTakenOver) this.#marked = undefined;
  }
}

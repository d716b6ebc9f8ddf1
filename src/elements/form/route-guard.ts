import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { guardsAtStake } from '../../core/unsaved.js';
import { hasTag } from '../../core/windows.js';

const connected = new Set<RouteGuard>();

function moved(event: PopStateEvent): void {
  for (const guard of connected) guard.moved(event);
}

/** Must be called before the router starts: a window's listeners hear its own events in the order of their arrival. */
export function listenAheadOfRouter(): void {
  globalThis.addEventListener?.('popstate', moved, { capture: true });
}

/** The link that a click follows to another page of this application, in this window. */
function linkFollowedBy(event: MouseEvent): HTMLAnchorElement | undefined {
  if (event.defaultPrevented || event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey) return;
  const link = event.composedPath().find((node) => hasTag(node, 'a'));
  if (!link || link.target || link.hasAttribute('download') || link.origin !== location.origin) return;
  return link.pathname === location.pathname && link.hash ? undefined : link;
}

/**
 * Asks before a link or the Back button takes a route's unsaved changes away. The router has no hook for leaving, so
 * this hears their events before it does, and sends them again if the user agrees.
 */
export class RouteGuard implements ReactiveController {
  readonly #page: Element;

  readonly #place = { url: new URL(location.href), state: history.state as unknown };
  #isAsking = false;
  #isLeaving = false;

  constructor(page: ReactiveControllerHost & Element) {
    this.#page = page;
    page.addController(this);
  }

  hostConnected(): void {
    connected.add(this);
    addEventListener('click', this.#clicked, { capture: true });
  }

  hostDisconnected(): void {
    connected.delete(this);
    removeEventListener('click', this.#clicked, { capture: true });
  }

  get #isAtStake(): boolean {
    return !this.#isLeaving && guardsAtStake(this.#page).length > 0;
  }

  readonly #clicked = (event: MouseEvent): void => {
    const link = linkFollowedBy(event);
    if (!link || link.href === location.href || !this.#isAtStake) return;
    event.preventDefault();
    void this.#hold(event, () => link.click());
  };

  moved(event: PopStateEvent): void {
    if (!this.#isAtStake) return;
    const { url, state } = this.#place;
    // The router would load the form again for a mere jump within the page.
    if (location.pathname === url.pathname) return event.stopImmediatePropagation();
    void this.#hold(
      event,
      () => dispatchEvent(new PopStateEvent('popstate', { state: history.state as unknown })),
      () => history.pushState(state, '', url),
    );
  }

  async #hold(event: Event, leave: () => unknown, stay?: () => void): Promise<void> {
    event.stopImmediatePropagation();
    if (this.#isAsking) return;
    this.#isAsking = true;
    try {
      const { confirmLeave } = await import('../dialog/index.js');
      this.#isLeaving = await confirmLeave(this.#page);
      if (this.#isLeaving) leave();
      else stay?.();
    } finally {
      this.#isAsking = false;
      this.#isLeaving = false;
    }
  }
}

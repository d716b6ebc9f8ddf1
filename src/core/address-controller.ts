import type { ReactiveController, ReactiveElement } from 'lit';

/** Updates its host when the page's address changes, whichever router changed it. */
export class AddressController implements ReactiveController {
  readonly #host: ReactiveElement;
  #listening?: AbortController;
  #seen = '';

  constructor(host: ReactiveElement) {
    this.#host = host;
    host.addController(this);
  }

  get address(): string {
    return this.#host.ownerDocument.URL;
  }

  hostConnected(): void {
    const view = this.#host.ownerDocument.defaultView;
    if (!view) return;
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    const { navigation } = view as { navigation?: EventTarget };
    for (const type of ['popstate', 'hashchange']) view.addEventListener(type, this.#check, { signal });
    if (navigation) navigation.addEventListener('currententrychange', this.#check, { signal });
    else this.#watchForNewPages(signal);
    this.#check();
  }

  hostDisconnected(): void {
    this.#listening?.abort();
  }

  /** Without the Navigation API `pushState` fires nothing, but a router goes on to draw its page. */
  #watchForNewPages(signal: AbortSignal): void {
    const { ownerDocument } = this.#host;
    const observer = new MutationObserver(this.#check);
    for (const root of [ownerDocument, this.#host.getRootNode()]) {
      observer.observe(root, { childList: true, characterData: true, subtree: true });
    }
    signal.addEventListener('abort', () => observer.disconnect());
    ownerDocument.addEventListener('click', () => setTimeout(this.#check), { capture: true, signal });
  }

  readonly #check = (): void => {
    if (this.address === this.#seen) return;
    this.#seen = this.address;
    this.#host.requestUpdate();
  };
}

import type { ReactiveController, ReactiveElement } from 'lit';
import { rightsOf, type Rights } from '../data/sources/rights.js';

/** Follows the permissions of an element's source while the element is in the page, and updates it when they change. */
export class RightsController implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #source: () => Parameters<typeof rightsOf>[0];
  #followed?: Rights;
  #stop?: () => void;

  constructor(host: ReactiveElement, source: () => Parameters<typeof rightsOf>[0]) {
    this.#host = host;
    this.#source = source;
    host.addController(this);
  }

  get current(): Rights {
    const rights = rightsOf(this.#source());
    if (rights !== this.#followed && this.#host.isConnected) {
      this.#stop?.();
      this.#followed = rights;
      this.#stop = rights.subscribe(() => this.#host.requestUpdate());
    }
    return rights;
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    void this.current;
  }

  hostDisconnected(): void {
    this.#stop?.();
    this.#stop = undefined;
    this.#followed = undefined;
  }
}

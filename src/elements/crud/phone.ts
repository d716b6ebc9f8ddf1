import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** Follows whether the screen is a phone's, by the measure at which a dialog fills it. */
export class PhoneController implements ReactiveController {
  readonly #query = globalThis.matchMedia?.('(max-width: 600px), (max-height: 420px)');
  readonly #changed: () => void;

  constructor(host: ReactiveControllerHost) {
    this.#changed = () => host.requestUpdate();
    host.addController(this);
  }

  get matches(): boolean {
    return !!this.#query?.matches;
  }

  hostConnected(): void {
    this.#query.addEventListener('change', this.#changed);
  }

  hostDisconnected(): void {
    this.#query.removeEventListener('change', this.#changed);
  }
}

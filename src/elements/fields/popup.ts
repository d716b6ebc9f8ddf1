import type { LitElement, ReactiveController } from 'lit';

/** Keeps its host's `#popup` in the top layer while it is open, and closes it when the user turns elsewhere. */
export class PopupController implements ReactiveController {
  readonly #host: LitElement;
  readonly #onClose: () => void;
  #isOpen = false;

  constructor(host: LitElement, onClose: () => void = () => {}) {
    this.#host = host;
    this.#onClose = onClose;
    host.addController(this);
    host.addEventListener('focusout', () => this.close());
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  open(): void {
    this.#isOpen = true;
    // A tap on the page does not always move the focus.
    document.addEventListener('pointerdown', this.#onPointerDown, true);
    this.#host.requestUpdate();
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    document.removeEventListener('pointerdown', this.#onPointerDown, true);
    this.#host.requestUpdate();
    this.#onClose();
  }

  hostUpdate(): void {
    if (this.#host.matches(':disabled, [readonly]')) this.close();
  }

  hostUpdated(): void {
    if (this.#host.isConnected) this.#host.shadowRoot!.getElementById('popup')?.togglePopover(this.#isOpen);
  }

  hostDisconnected(): void {
    this.close();
  }

  readonly #onPointerDown = (event: Event): void => {
    // From the document, a field inside a closed shadow root is not on the event's path.
    if (!event.composedPath().includes(this.#host) && !this.#host.matches(':hover')) this.close();
  };
}

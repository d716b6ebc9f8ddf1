import { css, type LitElement, type ReactiveController } from 'lit';
import { markNested, placeNested } from './nested-popup.js';

/** Firefox puts a `position-area` off the screen where the direction is not the page's, so insets stand in for it. */
export const counterflowStyles = css`
  .popup.counterflow {
    position-area: none !important;
    inset-block-start: anchor(bottom);
    inset-inline-start: anchor(self-start);
  }
`;

export function markCounterflow(popup: HTMLElement): void {
  popup.classList.toggle(
    'counterflow',
    popup.matches(':dir(rtl)') !== popup.ownerDocument.documentElement.matches(':dir(rtl)'),
  );
}

export function togglePopup(popup: HTMLElement | null | undefined, shown: boolean): void {
  if (!popup?.isConnected) return;
  if (popup.matches(':popover-open') !== shown) {
    markCounterflow(popup);
    if (shown) markNested(popup);
    popup.togglePopover(shown);
  }
  if (shown) placeNested(popup);
}

/** Keeps its host's `#popup` in the top layer while it is open, and closes it when the user turns elsewhere. */
export class PopupController implements ReactiveController {
  readonly #host: LitElement;
  readonly #onClose: () => void;
  #isOpen = false;

  constructor(host: LitElement, onClose: () => void = () => {}) {
    this.#host = host;
    this.#onClose = onClose;
    host.addController(this);
    host.addEventListener('focusout', () => {
      // The host stays the active element when it is the window that lost the focus.
      if ((host.getRootNode() as Document | ShadowRoot).activeElement !== host) this.close();
    });
  }

  get isOpen(): boolean {
    return this.#isOpen;
  }

  open(): void {
    this.#isOpen = true;
    // A tap on the page does not always move the focus.
    this.#host.ownerDocument.addEventListener('pointerdown', this.#onPointerDown, true);
    this.#host.requestUpdate();
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.#host.ownerDocument.removeEventListener('pointerdown', this.#onPointerDown, true);
    this.#host.requestUpdate();
    this.#onClose();
  }

  hostUpdate(): void {
    if (this.#host.matches(':disabled, [readonly]')) this.close();
  }

  hostUpdated(): void {
    togglePopup(this.#host.shadowRoot!.getElementById('popup'), this.#isOpen);
  }

  hostDisconnected(): void {
    this.close();
  }

  readonly #onPointerDown = (event: Event): void => {
    // From the document, a field inside a closed shadow root is not on the event's path.
    if (!event.composedPath().includes(this.#host) && !this.#host.matches(':hover')) this.close();
  };
}

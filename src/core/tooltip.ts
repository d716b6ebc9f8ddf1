import { css } from 'lit';
import { clamp } from '../base/values.js';

const SCREEN_MARGIN = 8;

export const tooltipStyles = css`
  [part~='tooltip'][popover] {
    width: max-content;
    padding: 4px 8px;
    border: 1px solid transparent;
    background: var(--_text);
    color: var(--_surface);
    white-space: normal;
    overflow-wrap: anywhere;
    animation: tooltip var(--_duration) 400ms backwards;
  }

  @keyframes tooltip {
    from {
      visibility: hidden;
      opacity: 0;
    }
  }
`;

/** Keeps a tooltip in the top layer until it is hidden or a key is pressed. */
export class Tooltip {
  readonly #takesEscape: boolean;
  #popover?: HTMLElement;

  /** With `takesEscape`, the Escape that hides the tooltip does nothing else, such as closing a dialog. */
  constructor({ takesEscape = false } = {}) {
    this.#takesEscape = takesEscape;
  }

  /** Shows a popover: under `anchor`, or else where its own styles put it. */
  show(popover: HTMLElement, anchor?: Element): void {
    if (!popover.isConnected) return;
    this.#popover = popover;
    popover.togglePopover(true);
    if (anchor) placeUnder(anchor, popover);
    // What is hovered need not have the focus, so keys are heard on the document.
    popover.ownerDocument.addEventListener('keydown', this.#onKeyDown, true);
  }

  hide(): void {
    if (this.#popover?.matches(':popover-open')) this.#popover.hidePopover();
    this.#popover?.ownerDocument.removeEventListener('keydown', this.#onKeyDown, true);
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && this.#takesEscape) event.preventDefault();
    this.hide();
  };
}

/** It goes above where there is no room below, and stays on the screen. */
function placeUnder(anchor: Element, popover: HTMLElement): void {
  // Its width is measured with the whole screen to spread over.
  popover.style.left = '0';
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = popover;
  popover.style.left = `${clamp(left, SCREEN_MARGIN, innerWidth - offsetWidth - SCREEN_MARGIN)}px`;
  popover.style.top = `${bottom + offsetHeight > innerHeight ? top - offsetHeight : bottom}px`;
}

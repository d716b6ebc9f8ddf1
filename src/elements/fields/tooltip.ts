import { css, html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { counterflowStyles, togglePopup } from './popup.js';

export const tooltipStyles = css`
  ${counterflowStyles}

  #tooltip.counterflow {
    inset-block: auto anchor(top);
  }

  #tooltip {
    position-anchor: --control;
    position-area: block-start span-inline-end;
    width: max-content;
    max-width: min(24em, 90vw);
    padding: 4px 8px;
    border-color: transparent;
    background: var(--_text);
    color: var(--_surface);
    font-size: 0.9em;
    white-space: normal;
    animation: appear var(--_duration) 400ms backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
      opacity: 0;
    }
  }
`;

/** Shows its host's tooltip on hover and on keyboard focus, until a key is pressed. */
export class TooltipController implements ReactiveController {
  readonly #host: LitElement;
  #popup?: HTMLElement | null;

  constructor(host: LitElement) {
    this.#host = host;
    host.addController(this);
    host.addEventListener('pointerenter', () => this.#toggle(true));
    host.addEventListener('focusin', () => this.#toggle(!!host.shadowRoot?.querySelector(':focus-visible')));
    for (const type of ['pointerleave', 'focusout']) host.addEventListener(type, () => this.#toggle(false));
  }

  hostUpdated(): void {
    this.#popup = this.#host.shadowRoot?.getElementById('tooltip');
    if (this.#popup?.hidden) this.#toggle(false);
  }

  hostDisconnected(): void {
    this.#toggle(false);
  }

  render(text: string, isSlotted = false): TemplateResult {
    return html`<div
      id="tooltip"
      class="popup"
      part="tooltip"
      role="tooltip"
      popover="manual"
      ?hidden=${!text && !isSlotted}
    >
      <slot name="tooltip">${text}</slot>
    </div>`;
  }

  #toggle(wanted: boolean): void {
    const shown = wanted && this.#popup?.hidden === false;
    togglePopup(this.#popup, shown);
    // A hovered control need not have the focus, so keys are heard on the document.
    if (shown) document.addEventListener('keydown', this.#onKeyDown, true);
    else document.removeEventListener('keydown', this.#onKeyDown, true);
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') event.preventDefault();
    this.#toggle(false);
  };
}

import { css, html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { Tooltip, tooltipStyles as sharedStyles } from '../../core/tooltip.js';
import { counterflowStyles, markCounterflow } from '../../core/popup.js';

export const tooltipStyles = css`
  ${sharedStyles}
  ${counterflowStyles}

  #tooltip.counterflow {
    inset-block: auto anchor(top);
  }

  #tooltip {
    position-anchor: --control;
    position-area: block-start span-inline-end;
    max-width: min(24em, 90vw);
    font-size: 0.9em;
  }
`;

/** Shows its host's tooltip on hover and on keyboard focus, until a key is pressed. */
export class TooltipController implements ReactiveController {
  readonly #host: LitElement;
  readonly #tooltip = new Tooltip({ takesEscape: true });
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
    const popup = this.#popup;
    if (!wanted || !popup || popup.hidden) return this.#tooltip.hide();
    markCounterflow(popup);
    this.#tooltip.show(popup);
  }
}

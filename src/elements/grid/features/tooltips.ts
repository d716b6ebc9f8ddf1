import { html, type TemplateResult } from 'lit';
import { clamp } from '../../../base/values.js';
import type { GridFeature } from '../feature.js';
import { placeOf } from '../view/places.js';
import type { Viewport } from '../view/viewport.js';

interface TooltipsHost extends Element {
  readonly view: Viewport;
}

/** The text of a cell, if it is cut off. */
function hiddenTextOf(cell: HTMLElement): string | undefined {
  const box = cell.querySelector('.label') ?? cell;
  const holder = box.querySelector('slot')?.assignedElements()[0] ?? box;
  const content = new Range();
  content.selectNodeContents(holder);
  const { paddingLeft, paddingRight } = getComputedStyle(box);
  const room = box.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  return content.getBoundingClientRect().width > room + 1 ? holder.textContent.trim() : undefined;
}

/** Shows the whole text of a cut-off cell that is pointed at, tapped or focused. */
export class Tooltips implements GridFeature {
  readonly #host: TooltipsHost;
  #tooltip?: HTMLElement;
  #shown?: { cell: HTMLElement; text: string | null };

  constructor(host: TooltipsHost) {
    this.#host = host;
  }

  below(): TemplateResult {
    // A screen reader reads the whole cell anyway.
    return html`<div class="tooltip" part="tooltip" popover="manual" dir="auto" aria-hidden="true"></div>`;
  }

  drawn(): void {
    if (this.#shown && this.#shown.cell.textContent !== this.#shown.text) this.#hide();
    if (this.#tooltip?.isConnected) return;
    const isFirst = !this.#tooltip;
    this.#tooltip = this.#host.shadowRoot!.querySelector<HTMLElement>('.tooltip')!;
    if (!isFirst) return;
    const { scroller } = this.#host.view.elements!;
    // Not `pointerover`, which also fires as rows scroll past a pointer that rests.
    for (const type of ['pointermove', 'focusin']) scroller.addEventListener(type, this.#show);
    for (const type of ['mouseleave', 'focusout', 'wheel', 'touchmove'])
      scroller.addEventListener(type, this.#hide, { passive: true });
  }

  keydown(event: KeyboardEvent): boolean {
    if (event.key === 'Escape') this.#hide();
    return false;
  }

  readonly #show = (event: Event): void => {
    const place = placeOf(this.#host.view, event);
    const cell = place?.inControl && event.type === 'focusin' ? undefined : place?.element;
    if (cell === this.#shown?.cell) return;
    this.#hide();
    if (!cell) return;
    this.#shown = { cell, text: cell.textContent };
    const text = hiddenTextOf(cell);
    const tooltip = this.#tooltip!;
    if (!text) return;
    tooltip.textContent = text;
    tooltip.style.left = '0';
    tooltip.showPopover();
    const { left, top, bottom } = cell.getBoundingClientRect();
    const { offsetWidth, offsetHeight } = tooltip;
    tooltip.style.left = `${clamp(left, 8, innerWidth - offsetWidth - 8)}px`;
    tooltip.style.top = `${bottom + offsetHeight > innerHeight ? top - offsetHeight : bottom}px`;
  };

  readonly #hide = (): void => {
    this.#shown = undefined;
    if (this.#tooltip?.matches(':popover-open')) this.#tooltip.hidePopover();
  };
}

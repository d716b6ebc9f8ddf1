import { css } from 'lit';
import { Tooltip, tooltipStyles } from '../../../../core/tooltip.js';
import type { BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { View } from '../../contract/view.js';

const styles = css`
  ${tooltipStyles}

  .tooltip {
    inset: auto;
    max-width: min(40em, 100vw - 16px);
    margin: 0;
    border-radius: var(--_radius);
    pointer-events: none;
  }
`;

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
class Tooltips implements BuiltInHooks {
  readonly styles = styles;

  readonly #view: View;
  readonly #tooltip = new Tooltip();
  readonly #popover = Object.assign(document.createElement('div'), {
    className: 'tooltip',
    part: 'tooltip',
    popover: 'manual',
    dir: 'auto',
    // A screen reader reads the whole cell anyway.
    ariaHidden: 'true',
  });
  /** Cells are recycled, and their values change. */
  readonly #changes = new MutationObserver(() => this.#hide());
  #cell?: HTMLElement;

  constructor(view: View) {
    this.#view = view;
    const { scroller } = view.elements!;

    scroller.after(this.#popover);
    // Not `pointerover`, which also fires as rows scroll past a pointer that rests.
    for (const type of ['pointermove', 'focusin']) scroller.addEventListener(type, this.#follow);
    for (const type of ['mouseleave', 'focusout', 'wheel', 'touchmove'])
      scroller.addEventListener(type, this.#hide, { passive: true });
    // For the event that called for this code. Firefox knows what is hovered only once that is over.
    const find = (state: string): HTMLElement | null => scroller.querySelector(`.cell:${state}`);
    requestAnimationFrame(() => this.#show(this.#cell ?? find('focus') ?? find('hover') ?? undefined));
  }

  readonly #follow = (event: Event): void => {
    const place = this.#view.placeOf(event);
    this.#show(place?.inControl && event.type === 'focusin' ? undefined : place?.element);
  };

  #show(cell: HTMLElement | undefined): void {
    if (cell === this.#cell) return;
    this.#hide();
    if (!cell) return;
    this.#cell = cell;
    this.#changes.observe(cell, { subtree: true, childList: true, characterData: true });
    const text = hiddenTextOf(cell);
    if (!text) return;
    this.#popover.textContent = text;
    this.#tooltip.show(this.#popover, cell);
  }

  readonly #hide = (): void => {
    this.#cell = undefined;
    this.#changes.disconnect();
    this.#tooltip.hide();
  };
}

export const plugin: BuiltInPlugin = (grid) => new Tooltips(grid.view);

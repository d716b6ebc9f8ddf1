import { css, html, nothing, type TemplateResult } from 'lit';
import { moreIcon } from '../../../core/icons.js';
import type { Column } from '../columns/column.js';
import type { BuiltInContext } from '../contract/context.js';
import type { Place } from '../contract/view.js';
import { messages } from './groups/messages.js';

export const menuButtonStyles = css`
  .button.column-menu {
    order: 1;
    margin-inline: auto -6px;
  }

  .end > .button.column-menu {
    order: -2;
    margin-inline: -6px auto;
  }

  /* A finger's resize handle is wide enough to cover the button. */
  @media (pointer: coarse) {
    .cell:not(.end):has(> .resize-handle) > .button.column-menu {
      margin-inline-end: 6px;
    }
  }

  @media (hover: hover) {
    .cell:not(:hover, :focus-within) > .column-menu:not([aria-expanded='true']) {
      width: 0;
      opacity: 0;
      pointer-events: none;
    }
  }
`;

/** The button in a header that opens the column's menu. */
export function menuButton(
  grid: BuiltInContext,
  column: Column,
  open: (event: Event) => void,
  isOpen?: boolean,
): TemplateResult {
  return html`<button
    class="button icon-only column-menu"
    part="button menu-button"
    tabindex="-1"
    aria-haspopup="menu"
    aria-expanded=${isOpen ?? nothing}
    aria-label=${grid.t(messages.columnMenu, { column: column.label })}
    @click=${open}
  >
    ${moreIcon()}
  </button>`;
}

/** Alt+Down presses a header's menu button. Says whether it did. */
export function openMenuByKey({ key, altKey }: KeyboardEvent, { element }: Place): boolean {
  const button = altKey && key === 'ArrowDown' && element.querySelector<HTMLElement>('.column-menu');
  if (button) button.click();
  return !!button;
}

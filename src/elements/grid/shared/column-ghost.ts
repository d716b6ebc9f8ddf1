// What follows the pointer while a column's header is dragged.
import { css, html, type TemplateResult } from 'lit';

export const ghostStyles = css`
  .drag-mark {
    inset: auto;
    margin: 0;
    padding: 0;
    border: 0;
    pointer-events: none;
  }

  .column-ghost {
    padding: 4px 10px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_raised);
    color: var(--_text);
    box-shadow: var(--_shadow);
    font-weight: 600;
  }
`;

export function renderGhost(label: string, { clientX, clientY }: PointerEvent): TemplateResult {
  const place = `left:${clientX + 12}px;top:${clientY + 8}px`;
  return html`<div class="drag-mark column-ghost" popover="manual" .style=${place}>${label}</div>`;
}

/** Puts a drag's marks in the top layer, where no transform around the grid can displace them. */
export function raiseDragMarks({ shadowRoot }: Element): void {
  for (const mark of shadowRoot!.querySelectorAll<HTMLElement>('.drag-mark')) mark.togglePopover(true);
}

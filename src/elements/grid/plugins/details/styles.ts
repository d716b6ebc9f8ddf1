import { css } from 'lit';

export const detailsStyles = css`
  .row:has(> .details) {
    flex-wrap: wrap;
  }

  /* It is as wide as the view, and stays there while the columns scroll. */
  .details {
    position: sticky;
    inset-inline-start: 0;
    flex: none;
    width: var(--_view-width);
    padding: var(--_padding);
    border-top: 1px solid var(--_border);
    outline-offset: -2px;
    background: var(--_subtle);
  }

  .details[part~='failed-cell'] {
    color: var(--_danger);
  }

  .details-toggle {
    display: grid;
    place-items: center;
    width: 24px;
    height: 24px;
    margin: auto;
    padding: 0;
    border: 0;
    border-radius: var(--_radius);
    background: none;
    color: var(--_muted);
    cursor: pointer;
  }

  .details-toggle:hover {
    background: var(--_hover);
    color: var(--_text);
  }

  .details-toggle[aria-expanded='true'] {
    color: var(--_accent);
    rotate: 180deg;
  }
`;

import { css } from 'lit';

export const calendarStyles = css`
  #popup {
    padding: var(--_space);
    outline: 0;
    font-variant-numeric: tabular-nums;
    text-align: center;
    user-select: none;
  }

  .row {
    display: flex;
    align-items: center;
    gap: 4px;
  }

  .row :is(select, input) {
    height: 2em;
    padding: 0 4px;
    border: 0;
    border-radius: var(--_radius);
    background: var(--_raised);
    color: inherit;
    font: inherit;
    font-weight: 600;
  }

  .row select {
    field-sizing: content;
  }

  #year {
    width: 4.75em;
  }

  #year,
  #minute {
    margin-inline-end: auto;
  }

  footer.row {
    justify-content: center;
    padding-top: 6px;
    border-top: 1px solid var(--_border);
  }

  footer .button {
    min-height: 2em;
  }

  table {
    margin: 4px auto;
    border-spacing: 1px;
  }

  th {
    height: 2em;
    color: var(--_muted);
    font-size: 0.85em;
    font-weight: 500;
  }

  td {
    width: 2.4em;
    height: 2.15em;
    padding: 0;
    border-radius: var(--_radius);
    cursor: pointer;
  }

  td.outside {
    color: var(--_muted);
  }

  td:hover,
  .row :is(select, input):hover {
    background-image: linear-gradient(var(--_hover) 0 0);
  }

  td[aria-current] {
    box-shadow: inset 0 0 0 1px var(--_control-border);
    font-weight: 600;
  }

  td[aria-selected='true'] {
    box-shadow: none;
    background: var(--_accent);
    color: var(--_on-accent);
  }

  td.between {
    background-color: color-mix(in srgb, var(--_accent) 18%, transparent);
    color: inherit;
  }

  #popup [aria-disabled='true'] {
    background-image: none;
    opacity: 0.35;
    cursor: default;
  }

  @media (forced-colors) {
    td[aria-selected='true'] {
      forced-color-adjust: none;
      background: SelectedItem;
      color: SelectedItemText;
    }
  }
`;

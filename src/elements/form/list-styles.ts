import { css } from 'lit';

export const listStyles = css`
  /*
   * A container query cannot read a custom property, but its "em" is the container's. So the font is scaled until
   * 10em is the least width of the columns, and scaled back inside.
   */
  .gauge {
    container: list / inline-size;
    /* The cells' padding leaves room for focus rings. */
    margin: 0 -4px;
    font-size: calc(1em * var(--_least) / 10);
  }

  .rows {
    overflow-x: auto;
    font-size: calc(1em * 10 / var(--_least));
  }

  .rows.long {
    max-height: var(--x-form-list-height, min(65vh, 40em));
    overflow-y: auto;
    scroll-padding-block: 2.5em 3em;
  }

  @media print {
    .rows.long {
      max-height: none;
      overflow: visible;
    }
  }

  /* A scrollbar that lies over the content would take the clicks on Remove. */
  .long > table {
    margin-inline-end: 1em;
  }

  table,
  thead,
  tbody,
  tfoot {
    display: block;
  }

  .long > table > :is(thead, tfoot) {
    position: sticky;
    inset-block: 0;
    z-index: 2;
    background: var(--_subtle);
  }

  .long > table > thead th {
    padding-block: 4px;
  }

  tr {
    display: grid;
    grid-template-columns: var(--_tracks);
  }

  .gap {
    overflow-anchor: none;
  }

  th,
  td {
    min-width: 0;
    padding: 4px;
    text-align: start;
  }

  .row > td {
    min-height: calc(var(--_control-height) + 8px);
  }

  thead th {
    position: relative;
    align-self: end;
    padding-block: 0;
    font-weight: 500;
    overflow-wrap: anywhere;
  }

  /* Out of the flow, so that it never takes a line of its own. */
  .required::after {
    content: '*' / '';
    position: absolute;
    margin-inline-start: 2px;
    color: var(--_muted);
  }

  tfoot {
    margin-block-start: 4px;
    border-block-start: 1px solid var(--_border);
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }

  tfoot :is(th, td) {
    padding-block: 6px;
    font-weight: inherit;
  }

  .row-handle,
  .row-action {
    padding-inline: 2px;
  }

  .button:is(.remove, .handle) {
    width: 100%;
    min-height: var(--_control-height);
  }

  .button.handle {
    cursor: grab;
    touch-action: none;
  }

  .row {
    position: relative;
  }

  .row[data-dragged] {
    z-index: 1;
    border-radius: var(--_radius);
    background: var(--_raised);
    box-shadow: var(--_shadow);
    opacity: 0.85;
  }

  .row[data-drop]::after {
    content: '';
    position: absolute;
    inset-inline: 4px;
    z-index: 1;
    border-block-start: 2px solid var(--_accent);
  }

  .row[data-drop='before']::after {
    inset-block-start: 0;
  }

  .row[data-drop='after']::after {
    inset-block-end: 0;
  }

  .empty {
    color: var(--_muted);
  }

  .add {
    margin-block-start: var(--_space);
  }

  @container list (width >= 10em) {
    :is(thead, tfoot) .numeric {
      padding-inline-end: calc(5px + var(--_space));
      text-align: end;
    }

    .numeric > ::part(input) {
      text-align: end;
    }
  }

  /* Without room for its columns, each row is a card. */
  @container list (width < 10em) {
    thead,
    .vacant {
      display: none;
    }

    .row {
      display: flex;
      flex-wrap: wrap;
      padding-block: 4px;
    }

    .row:has(> .row-action) {
      padding-inline-end: 36px;
    }

    tr + .row {
      border-block-start: 1px solid var(--_border);
    }

    .row > td {
      flex-grow: 1;
    }

    td[data-label]::before {
      content: attr(data-label) / '';
      display: block;
      margin-block-end: 4px;
      font-weight: 500;
    }

    td[data-required]::before {
      content: attr(data-label) '\\200a*' / '';
    }

    .row > :is(.row-handle, .row-action) {
      position: absolute;
      inset-inline-end: 0;
      width: 36px;
    }

    .row-handle {
      inset-block-start: 4px;
    }

    .row-action {
      inset-block-end: 4px;
    }

    /* Its lines would cover too much of the cards. */
    .long > table > tfoot {
      position: static;
    }

    tfoot tr {
      display: block;
    }

    tfoot :is([data-repeated], td) {
      display: none;
    }

    tfoot :is(th:not([data-repeated]), td[data-label]) {
      display: flex;
      justify-content: space-between;
    }
  }
`;

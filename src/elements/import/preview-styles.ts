import { css } from 'lit';

export const previewStyles = css`
  .new {
    --_tone: var(--_success);
  }

  .changed {
    --_tone: var(--_accent);
  }

  .unchanged {
    --_tone: var(--_muted);
  }

  .refused {
    --_tone: var(--_danger);
  }

  .doubtful {
    --_tone: var(--_warning);
  }

  .counts strong {
    color: var(--_tone, inherit);
    font-variant-numeric: tabular-nums;
  }

  .preview {
    flex: 0 1 auto;
    max-height: 30rem;
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  .preview[aria-busy='true'] tbody {
    opacity: 0.5;
    transition: opacity var(--_duration) 200ms;
  }

  table {
    min-width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    padding: 5px var(--_space);
    text-align: start;
    vertical-align: top;
  }

  tr + tr:not(.reason) > * {
    border-top: 1px solid var(--_border);
  }

  thead th {
    position: sticky;
    top: 0;
    z-index: 1;
    padding-block: var(--_space);
    border-bottom: 1px solid var(--_border);
    background: var(--_subtle);
    font-weight: 600;
  }

  th select {
    width: 100%;
    min-width: 8.5em;
    height: 28px;
    margin-top: 4px;
  }

  tr > th:first-child {
    width: 0;
    font-weight: 400;
    white-space: nowrap;
  }

  tr > th:first-child,
  .skipped,
  .skipped select,
  tr.unchanged td,
  tr.changed td:not(.edited),
  .arrow,
  del {
    color: var(--_muted);
  }

  .line {
    display: inline-block;
    min-width: 2ch;
    margin-inline-end: 4px;
    text-align: end;
  }

  .badge {
    padding: 1px 8px;
    border-radius: 1em;
    background: color-mix(in srgb, var(--_tone) 14%, transparent);
    color: color-mix(in srgb, var(--_tone) 70%, var(--_text));
    font-size: 0.85em;
    font-weight: 500;
  }

  .text {
    display: block;
    max-width: 16em;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .touched {
    max-width: 10em;
    font-size: 0.85em;
  }

  .number .text {
    max-width: none;
    text-align: end;
  }

  .change {
    display: flex;
    gap: 6px;
    width: max-content;
    max-width: 28em;
    overflow-wrap: anywhere;
  }

  .number .change {
    margin-inline-start: auto;
  }

  .arrow:dir(rtl) {
    scale: -1 1;
  }

  del:has(i),
  ins {
    text-decoration: none;
  }

  ins {
    font-weight: 600;
  }

  .edited {
    background: color-mix(in srgb, var(--_accent) 8%, transparent);
  }

  .invalid {
    background: color-mix(in srgb, var(--_danger) 8%, transparent);
  }

  .error {
    display: block;
    min-width: 12em;
    color: var(--_danger);
    font-size: 0.9em;
  }

  .reason td {
    padding-top: 0;
  }

  .button.more {
    position: sticky;
    inset-inline-start: 0;
    width: 100%;
    border-top-color: var(--_border);
    border-radius: 0;
    outline-offset: -2px;
  }

  /* On a phone each row is a card, so that no change or error is out of sight. */
  @media (max-width: 640px) {
    .preview {
      max-height: none;
    }

    table,
    thead,
    tbody,
    tbody tr,
    tbody th {
      display: block;
    }

    thead tr {
      display: flex;
      overflow-x: auto;
    }

    thead th {
      flex: 1 0 10em;
      min-width: 0;
    }

    thead:not(:has(select)),
    thead th:first-child,
    .touched,
    tr:is(.changed, .unchanged) td:not(.edited, :first-of-type) {
      display: none;
    }

    tbody tr {
      padding-block: 4px;
    }

    tr + tr:not(.reason) {
      border-top: 1px solid var(--_border);
    }

    tr + tr:not(.reason) > * {
      border-top: 0;
    }

    tbody tr > th:first-child {
      width: auto;
    }

    td {
      display: grid;
      grid-template-columns: 7em minmax(0, 1fr);
      column-gap: var(--_space);
      padding-block: 2px;
    }

    td[data-header]::before {
      content: attr(data-header);
      overflow: hidden;
      color: var(--_muted);
      text-overflow: ellipsis;
      white-space: nowrap;
    }

    .error {
      grid-column: 1 / -1;
    }

    .number .text {
      text-align: start;
    }

    .change,
    .number .change {
      flex-wrap: wrap;
      row-gap: 0;
      width: auto;
      margin: 0;
    }
  }
`;

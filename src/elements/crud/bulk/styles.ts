import { css } from 'lit';

export const bulkStyles = css`
  :host {
    display: contents;
    --x-dialog-width: 38rem;
  }

  p {
    margin: 0;
  }

  .body {
    display: flex;
    flex-direction: column;
    gap: calc(var(--_space) * 2);
  }

  .choice {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(12rem, 1fr));
    gap: calc(var(--_space) * 2);
    --x-field-width: 100%;
  }

  .summary {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: var(--_space);
  }

  .counts {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    font-variant-numeric: tabular-nums;
  }

  .counts span {
    padding: 2px 10px;
    border-radius: 1em;
    background: color-mix(in srgb, currentColor 10%, transparent);
    color: var(--_tone, var(--_muted));
    font-weight: 500;
  }

  .pending {
    --_tone: var(--_accent);
  }

  .stored {
    --_tone: var(--_success);
  }

  .refused {
    --_tone: var(--_danger);
  }

  .unknown,
  .unsent {
    --_tone: var(--_warning);
  }

  .rows {
    max-height: min(24rem, 55dvh);
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
  }

  .rows:focus-visible {
    outline: var(--_focus-ring);
  }

  .rows .button {
    width: 100%;
  }

  table {
    width: 100%;
    border-spacing: 0;
    font-variant-numeric: tabular-nums;
    table-layout: fixed;
  }

  th,
  td {
    padding: 6px calc(var(--_space) * 1.25);
    font-weight: inherit;
    text-align: start;
    vertical-align: top;
    overflow-wrap: anywhere;
  }

  tbody tr > * {
    border-top: 1px solid var(--_border);
  }

  thead th {
    position: sticky;
    top: 0;
    background: var(--_subtle);
    color: var(--_muted);
    font-weight: 600;
  }

  thead th:last-child {
    width: 38%;
  }

  .old,
  .same td,
  small {
    color: var(--_muted);
  }

  .new {
    font-weight: 600;
  }

  .refused .new {
    color: var(--_muted);
    font-weight: inherit;
    text-decoration: line-through;
  }

  small {
    display: block;
    font-size: 0.93em;
  }

  .reason {
    color: var(--_tone);
  }

  [aria-busy='true'] {
    opacity: 0.7;
    cursor: progress;
  }
`;

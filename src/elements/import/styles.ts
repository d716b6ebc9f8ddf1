import { css } from 'lit';

export const importStyles = css`
  :host {
    display: contents;
  }

  x-dialog.wide {
    --x-dialog-width: 64rem;
  }

  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: calc(var(--_space) * 1.5);
  }

  p {
    margin: 0;
    overflow-wrap: anywhere;
  }

  .summary,
  label {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px var(--_space);
  }

  .summary {
    justify-content: space-between;
    min-height: 24px;
  }

  input {
    margin: 0;
    accent-color: var(--_accent);
  }

  strong {
    font-weight: 600;
  }

  .muted,
  .skipped,
  tr > th:first-child {
    color: var(--_muted);
  }

  .preview {
    max-height: min(26rem, 55dvh);
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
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
    padding-block: var(--_space);
    border-bottom: 1px solid var(--_border);
    background: var(--_subtle);
    font-weight: 600;
  }

  tr > th:first-child {
    width: 0;
    font-weight: 400;
    text-align: end;
    white-space: nowrap;
  }

  tr.refused > th {
    color: var(--_danger);
    font-weight: 600;
  }

  select {
    width: 100%;
    min-width: 8.5em;
    height: 28px;
    margin-top: 4px;
    padding-inline: 4px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
    font-weight: 400;
  }

  .text {
    display: block;
    max-width: 16em;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .number .text {
    max-width: none;
    text-align: end;
  }

  .invalid {
    background: color-mix(in srgb, var(--_danger) 8%, transparent);
  }

  .error {
    display: block;
    color: var(--_danger);
  }

  td .error {
    min-width: 12em;
    font-size: 0.9em;
  }

  .reason td {
    padding-top: 0;
  }
`;

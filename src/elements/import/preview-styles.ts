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
    max-height: max(12rem, min(26rem, 100dvh - 28rem));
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

  @media (max-width: 640px) {
    .preview {
      max-height: 60dvh;
    }
  }
`;

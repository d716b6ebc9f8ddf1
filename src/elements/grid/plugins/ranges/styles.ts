import { css } from 'lit';
import { barStyles } from '../../shared/bar-styles.js';

export const rangeStyles = css`
  ${barStyles}

  [data-ranges] > .body > .row > .cell:not(:has(.editor)) {
    -webkit-user-select: none;
    user-select: none;
  }

  [data-ranges] > .body > .row > .cell:focus {
    outline: var(--_focus-ring);
    touch-action: none;
  }

  [data-ranges] > .body > .row > .cell[data-edges] {
    position: relative;
  }

  [data-ranges] > .body > .row > .cell.frozen[data-edges] {
    position: sticky;
  }

  .cell[data-edges]::after {
    content: '';
    position: absolute;
    inset: 0;
    border: 0 solid var(--_accent);
    background: color-mix(in srgb, var(--_accent) 11%, transparent);
    pointer-events: none;
  }

  .cell[data-edges~='top']::after {
    border-top-width: 1px;
  }

  .cell[data-edges~='bottom']::after {
    border-bottom-width: 1px;
  }

  .cell[data-edges~='start']::after {
    border-inline-start-width: 1px;
  }

  .cell[data-edges~='end']::after {
    border-inline-end-width: 1px;
  }

  .range-bar {
    justify-content: space-between;
    font-size: 0.93em;
  }

  .range-bar > div {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }

  .commands {
    margin-inline: -8px;
  }

  .commands .button {
    min-height: 28px;
    padding-inline: 8px;
  }

  .figures {
    gap: 0 16px;
  }

  .figures b {
    color: var(--_text);
    font-weight: 600;
  }

  .figures .urgent {
    color: var(--_danger);
  }

  @media (forced-colors: active) {
    .cell[data-edges]::after {
      border-color: Highlight;
      background: none;
    }
  }
`;

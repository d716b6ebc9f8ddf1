import { css } from 'lit';
import { highlightStyles } from '../../../../core/highlighter.js';
import { toolBarStyles } from '../../shared/tool-bar.js';

export const findStyles = css`
  ${toolBarStyles}
  ${highlightStyles}

  .find {
    display: flex;
    flex: 1 1 17em;
    align-items: center;
    min-width: 0;
    max-width: 24em;
    height: 28px;
    margin-inline-start: auto;
    padding-inline-end: 1px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  .find:has(input:focus) {
    outline: var(--_focus-ring);
    outline-offset: -1px;
  }

  .find > label {
    display: flex;
    flex: auto;
    align-items: center;
    align-self: stretch;
    gap: 6px;
    min-width: 0;
    padding-inline-start: 6px;
  }

  .find input {
    flex: auto;
    width: 0;
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
    color: var(--_text);
    font: inherit;
    appearance: none;
  }

  .find input::placeholder {
    color: var(--_muted);
    opacity: 1;
  }

  .find > span {
    padding-inline: 6px;
    font-size: 0.93em;
    white-space: nowrap;
  }

  .find-note {
    flex: 1 0 100%;
    font-size: 0.93em;
    text-align: end;
  }

  .find-note.failure {
    color: var(--_danger);
  }

  .cell.cell.cell[part~='found-cell'] {
    background-image: linear-gradient(color-mix(in srgb, var(--x-match-color, #ffc400) 12%, transparent) 0 0);
  }

  .cell[part~='current-found-cell']:not(:focus) {
    outline: 2px solid var(--_warning);
    outline-offset: -2px;
  }

  @media (pointer: coarse) {
    .find {
      height: 36px;
    }

    .find .button.icon-only {
      width: 34px;
      min-height: 34px;
    }
  }
`;

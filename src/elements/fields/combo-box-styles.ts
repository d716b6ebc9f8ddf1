import { css } from 'lit';

export const comboBoxStyles = css`
  .entry {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    align-self: stretch;
    gap: 3px;
    min-width: 0;
    padding-block: 3px;
  }

  :host([compact]) .entry {
    flex-wrap: nowrap;
    padding: 0;
    overflow-x: auto;
    scrollbar-width: none;
  }

  .box .entry #control {
    flex: 1 0 2.5em;
  }

  .chip {
    display: flex;
    flex: none;
    align-items: center;
    max-width: 100%;
    min-height: min(24px, var(--_control-height) - 6px);
    padding-inline: 6px;
    border-radius: calc(var(--_radius) - 2px);
    outline: 1px solid transparent;
    background: var(--_selected);
  }

  button.chip {
    border: 0;
    background: none;
    color: var(--_accent);
    font: inherit;
    font-weight: 500;
    cursor: pointer;
  }

  button.chip:focus-visible {
    outline: 2px solid var(--_accent);
  }

  :host(:not([compact])) .entry:has(button.chip) {
    max-height: 16em;
    overflow-y: auto;
    margin-inline-start: -4px;
    padding-inline-start: 4px;
  }

  .chip:first-child {
    margin-inline-start: -4px;
  }

  :host([compact]) .chip:first-child {
    margin: 0;
  }

  .chip .button.icon-only {
    min-height: inherit;
    margin-inline-end: -6px;
  }

  .chip .icon {
    scale: 0.8;
  }

  [part~='create-option'] {
    color: var(--_accent);
    font-weight: 500;
  }

  .key {
    margin-inline-end: auto;
    color: var(--_muted);
  }

  .progress {
    color: var(--_muted);
    font-size: 0.9em;
    overflow-wrap: anywhere;
  }

  .progress:not(:empty) {
    margin-top: 4px;
  }

  #popup {
    width: anchor-size(width, var(--_anchor-width, 16em));
    min-width: 14em;
    text-align: start;
  }
`;

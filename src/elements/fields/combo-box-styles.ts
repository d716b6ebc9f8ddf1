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

  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  #popup {
    --_row: round(2.15em, 1px);
    width: anchor-size(width);
    min-width: 14em;
    text-align: start;
  }

  #list {
    max-height: calc(var(--_visible) * var(--_row));
    overflow: hidden auto;
    overflow-anchor: none;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }

  #list > div {
    height: calc(var(--_count) * var(--_row));
    padding-top: calc(var(--_first) * var(--_row));
  }

  [role='option'],
  .status:not(:empty) {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: var(--_space);
    padding-inline: var(--_space);
  }

  [role='option'] {
    height: var(--_row);
    border-radius: calc(var(--_radius) - 2px);
    cursor: pointer;
  }

  [role='option']:hover {
    background: var(--_hover);
  }

  [role='option'].active {
    outline: 1px solid transparent;
    outline-offset: -1px;
    background: var(--_selected);
  }

  [role='option'] .icon {
    color: var(--_accent);
  }

  [aria-selected='false'] .icon {
    display: none;
  }

  [aria-disabled='true'] {
    opacity: 0.5;
    cursor: default;
  }

  .status:not(:empty) {
    padding-block: 5px;
    color: var(--_muted);
  }
`;

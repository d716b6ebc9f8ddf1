import { css } from 'lit';

export const listboxStyles = css`
  span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  #list {
    --_row: round(2.15em, 1px);
    max-height: calc(var(--_visible) * var(--_row));
    overflow: hidden auto;
    overflow-anchor: none;
    overscroll-behavior: contain;
    scrollbar-width: thin;
  }

  #list.two-lines {
    --_row: round(3.3em, 1px);
  }

  .second-line {
    display: block;
    color: var(--_muted);
    font-size: 0.86em;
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

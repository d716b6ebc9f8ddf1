import { css } from 'lit';

export const menuStyles = css`
  :host {
    display: contents;
  }

  .popup {
    position-area: none;
    position-try-fallbacks: none;
    width: max-content;
    min-width: var(--x-menu-min-width, 11rem);
    max-width: min(24rem, 100vw - 8px);
    max-height: calc(100dvh - 8px);
    margin: 0;
    overscroll-behavior: contain;
    outline: none;
    font: var(--_font-size) / 1.4 var(--x-font-family, system-ui, sans-serif);
    text-align: start;
    user-select: none;
    -webkit-user-select: none;
  }

  .item {
    display: flex;
    align-items: center;
    gap: var(--_space);
    min-height: calc(var(--_control-height) - 4px);
    padding: 2px var(--_space);
    border-radius: calc(var(--_radius) - 2px);
    outline-offset: -2px;
    cursor: default;
  }

  .item:is(:focus, [aria-expanded='true']) {
    background: var(--_selected);
  }

  .item.danger {
    color: var(--_danger);
  }

  .item[aria-disabled='true'] {
    color: color-mix(in srgb, var(--_muted) 70%, transparent);
  }

  .item[aria-disabled='true']:focus {
    background: var(--_hover);
  }

  .mark {
    display: flex;
    flex: none;
    justify-content: center;
    width: 16px;
  }

  .label {
    flex: 1;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .hint {
    margin-inline-start: calc(var(--_space) * 2);
    color: var(--_muted);
    font-size: 0.9em;
  }

  hr {
    margin: 4px -4px;
    border: 0;
    border-top: 1px solid var(--_border);
  }

  @media (pointer: coarse) {
    .item {
      min-height: 40px;
    }
  }

  @media (forced-colors) {
    .item:focus {
      outline: 2px solid Highlight;
    }

    .item[aria-disabled='true'] {
      color: GrayText;
    }
  }
`;

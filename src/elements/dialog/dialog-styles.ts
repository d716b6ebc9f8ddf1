import { css } from 'lit';

const fillingScreen = css`
  width: 100%;
  max-width: none;
  height: 100dvh;
  max-height: none;
  border: 0;
  border-radius: 0;
`;

export const dialogStyles = css`
  :host {
    display: contents;
    --_padding: var(--x-dialog-padding, calc(var(--_space) * 2.5));
  }

  dialog {
    position: fixed;
    inset: 0;
    z-index: 1000;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr) auto;
    width: var(--x-dialog-width, 32rem);
    max-width: calc(100vw - 32px);
    max-height: calc(100dvh - 32px);
    padding: 0;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 2);
    outline: none;
    background: var(--_raised);
    color: inherit;
    box-shadow: var(--_shadow);
  }

  dialog[open] {
    display: grid;
    animation: appear var(--_duration) ease-out;
  }

  dialog::backdrop {
    background: var(--x-dialog-backdrop, #10131a73);
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }

  .header {
    grid-area: 1 / 1;
    padding: calc(var(--_space) * 2) var(--_padding) 0;
    overflow-wrap: anywhere;
  }

  h2 {
    margin: 0;
    font-size: 1.15em;
    font-weight: 600;
    line-height: 24px;
  }

  .close {
    grid-area: 1 / 2;
    align-self: start;
    margin-block-start: calc(var(--_space) * 2);
    margin-inline-end: calc(var(--_space) * 2);
  }

  .body {
    grid-area: 2 / 1 / 3 / 3;
    padding: calc(var(--_space) * 1.5) var(--_padding) var(--_padding);
    overflow: auto;
    overscroll-behavior: contain;
    outline-offset: -2px;
  }

  .footer {
    display: flex;
    grid-area: 3 / 1 / 4 / 3;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: var(--_space);
    padding: calc(var(--_space) * 1.5) var(--_padding);
    border-top: 1px solid var(--_border);
  }

  :host([fullscreen='always']) dialog {
    ${fillingScreen}
  }

  @media (max-width: 600px), (max-height: 420px) {
    :host([fullscreen='phone']) dialog {
      ${fillingScreen}
    }
  }
`;

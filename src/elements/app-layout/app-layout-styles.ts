import { css } from 'lit';

export const appLayoutStyles = css`
  :host {
    display: grid;
    grid-template: auto minmax(0, 1fr) / auto minmax(0, 1fr);
    height: 100dvh;
    background: var(--_surface);
    --_nav-width: var(--x-app-nav-width, 15rem);
  }

  header,
  .drawer-header {
    position: relative;
    display: flex;
    grid-area: 1 / 1 / 2 / 3;
    align-items: center;
    gap: var(--_space);
    min-height: calc(var(--_control-height) + var(--_space) * 2.5);
    padding: 4px calc(var(--_space) * 2.5);
    border-bottom: 1px solid var(--_border);
  }

  .heading {
    overflow: hidden;
    font-size: 1.15em;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  [name='actions'] {
    display: flex;
    align-items: center;
    gap: var(--_space);
    margin-inline-start: auto;
  }

  .button.icon-only {
    width: 40px;
    min-height: 40px;
    margin-inline: calc(var(--_space) * -1.5) -4px;
    color: var(--_text);
  }

  .skip {
    position: absolute;
    z-index: 1;
  }

  .skip:not(:focus) {
    clip-path: inset(50%);
  }

  [part='sidebar'],
  [part='content'],
  .drawer-body {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    grid-auto-flow: row;
    overflow: auto;
  }

  [part='sidebar'],
  .drawer-body {
    grid-template-rows: minmax(0, 1fr);
  }

  [part='sidebar'] {
    grid-area: 2 / 1;
    width: var(--_nav-width);
    border-inline-end: 1px solid var(--_border);
    background: var(--_subtle);
  }

  [part='content'] {
    grid-area: 2 / 2;
    outline: none;
  }

  dialog {
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) 0;
    width: calc(var(--_nav-width) + 3rem);
    max-width: 85vw;
    height: 100dvh;
    max-height: none;
    margin: 0;
    margin-inline-end: auto;
    padding: 0;
    border: 0;
    background: var(--_raised);
    color: inherit;
    box-shadow: var(--_shadow);
    --_outside: -100%;
  }

  dialog:dir(rtl) {
    --_outside: 100%;
  }

  dialog[open] {
    display: grid;
    animation: slide var(--_duration) ease-out;
  }

  dialog::backdrop {
    background: var(--x-dialog-backdrop, #10131a73);
  }

  @keyframes slide {
    from {
      translate: var(--_outside);
    }
  }

  @media print {
    :host {
      display: block;
      height: auto;
    }

    header,
    [part='sidebar'] {
      display: none;
    }

    [part='content'] {
      display: block;
      overflow: visible;
    }
  }
`;

import { css } from 'lit';

export const loginStyles = css`
  :host {
    display: block;
  }

  form {
    display: grid;
    gap: calc(var(--_space) * 2);
    max-width: var(--x-login-width, 22rem);
    margin: calc(var(--_space) * 4) auto;
    padding: calc(var(--_space) * 3.5);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) * 2);
    background: var(--_surface);
    color: var(--_text);
    font: var(--_font-size) / 1.4 var(--x-font-family, system-ui, sans-serif);
  }

  h2 {
    margin: 0;
    font-size: 1.4em;
    font-weight: 600;
  }

  x-text-field {
    width: auto;
  }

  .button {
    margin-block-start: calc(var(--_space) / 2);
  }

  [aria-busy='true'] {
    cursor: progress;
  }
`;

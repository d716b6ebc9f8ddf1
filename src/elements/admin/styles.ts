import { css } from 'lit';

export const adminStyles = css`
  :host {
    display: block;
    height: 100dvh;
  }

  x-app-layout {
    height: 100%;
  }

  .screen {
    display: flex;
    flex-direction: column;
    gap: calc(var(--_space) * 1.5);
    min-height: 0;
    padding: calc(var(--_space) * 2) calc(var(--_space) * 2.5) calc(var(--_space) * 2.5);
  }

  h1,
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }

  h1 {
    font-size: 1.4em;
    font-weight: 600;
  }

  a.button {
    text-decoration: none;
  }

  .notice {
    display: grid;
    justify-items: center;
    gap: calc(var(--_space) * 1.5);
    max-width: 32rem;
    margin: auto;
    text-align: center;
  }

  .notice h1 {
    font-size: 1.15em;
  }

  .notice p {
    color: var(--_muted);
  }

  @media (max-width: 600px) {
    .screen {
      padding: calc(var(--_space) * 1.5);
    }
  }
`;

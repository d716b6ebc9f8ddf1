import { css } from 'lit';

export const notificationStyles = css`
  :host {
    position: fixed;
    inset: auto;
    inset-block-end: 0;
    inset-inline-end: 0;
    width: min(26rem, 100vw);
    max-height: 100dvh;
    margin: 0;
    padding: 0;
    border: 0;
    overflow: visible;
    background: none;
    pointer-events: none;
  }

  section {
    display: flex;
    flex-direction: column;
    justify-content: end;
    gap: var(--_space);
    max-height: inherit;
    padding: calc(var(--_space) * 2);
  }

  .notification {
    display: flex;
    align-items: start;
    gap: var(--_space);
    padding: calc(var(--_space) * 1.25);
    padding-inline-start: calc(var(--_space) * 1.75);
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 2px);
    background: var(--_raised);
    box-shadow: var(--_shadow);
    pointer-events: auto;
  }

  .notification > .icon {
    height: 24px;
    color: var(--_kind, var(--_accent));
  }

  .success {
    --_kind: var(--_success);
  }

  .warning {
    --_kind: var(--_warning);
  }

  .error {
    --_kind: var(--_danger);
  }

  p {
    flex: 1;
    margin: 0;
    padding-block: 2px;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }

  .action {
    min-height: 24px;
    padding-inline: var(--_space);
    color: var(--_accent);
  }
`;

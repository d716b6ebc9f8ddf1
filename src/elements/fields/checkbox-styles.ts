import { css } from 'lit';

export const checkboxStyles = css`
  :host {
    width: auto;
  }

  .choice {
    display: flex;
    align-items: start;
    gap: var(--_space);
    padding-block: calc((var(--_control-height) - 1lh) / 2);
    anchor-name: --control;
  }

  input {
    flex: none;
    width: 16px;
    height: 1lh;
    margin: 0;
    font: inherit;
    accent-color: var(--_accent);
  }

  :host([readonly]) input {
    accent-color: var(--_muted);
  }

  .choice #label {
    margin: 0;
    font-weight: inherit;
  }

  :host(:disabled) .choice #label {
    opacity: 1;
  }

  .choice:has(:disabled) {
    opacity: 0.55;
  }

  /* A group has no aria-required, so its asterisk is read out. */
  :host([required]:not([readonly])) #label:has(+ .choices)::after {
    content: '*';
  }

  .choices {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: calc(var(--_space) * 2);
  }

  :host([compact]) .choices {
    flex-wrap: nowrap;
    overflow-x: auto;
    scrollbar-width: none;
    white-space: nowrap;
  }
`;

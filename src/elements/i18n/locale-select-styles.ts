import { css } from 'lit';

export const localeSelectStyles = css`
  :host {
    display: inline-flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--_space);
    vertical-align: middle;
  }

  .control {
    position: relative;
    display: flex;
    flex: auto;
    align-items: center;
  }

  select {
    flex: auto;
    height: var(--_control-height);
    padding: 0 30px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    font: inherit;
    appearance: none;
    cursor: pointer;
  }

  select:disabled {
    opacity: 0.5;
    cursor: default;
  }

  select[aria-busy='true'] {
    cursor: progress;
  }

  .icon {
    position: absolute;
    inset-inline-start: 8px;
    color: var(--_muted);
    pointer-events: none;
  }

  select + .icon {
    inset-inline: auto 8px;
  }

  [role='alert'] {
    color: var(--_danger);
  }
`;

import { css } from 'lit';

export const baseStyles = css`
  :host,
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }

  :host([hidden]),
  [hidden] {
    display: none !important;
  }

  :focus-visible {
    outline: var(--_focus-ring);
    outline-offset: 1px;
  }

  .icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }

  .icon.directional:dir(rtl) {
    scale: -1 1;
  }

  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
`;

/** For elements that draw text of their own. Mere containers leave the page's text as it is. */
export const textStyles = css`
  :host {
    color: var(--_text);
    font-family: var(--x-font-family, system-ui, sans-serif);
    font-size: var(--_font-size);
    line-height: 1.4;
  }
`;

/** `.button`, with any of `.primary`, `.danger`, `.quiet` and `.icon-only`. */
export const buttonStyles = css`
  .button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: var(--_control-height);
    padding: 0 calc(var(--_space) * 1.5);
    border: 1px solid color-mix(in srgb, var(--_control-border) 55%, transparent);
    border-radius: var(--_radius);
    background-color: var(--_surface);
    color: var(--_text);
    font: inherit;
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }

  .button:hover:not(:disabled) {
    background-image: linear-gradient(var(--_hover) 0 0);
  }

  .button:disabled {
    opacity: 0.5;
    cursor: default;
  }

  .button:is(.primary, .danger) {
    border-color: transparent;
    background-color: var(--_accent);
    color: var(--_on-accent);
  }

  .button.danger {
    background-color: var(--_danger);
  }

  .button:is(.quiet, .icon-only) {
    border-color: transparent;
    background-color: transparent;
  }

  .button.icon-only {
    flex: none;
    width: 24px;
    min-height: 24px;
    padding: 0;
    color: var(--_muted);
  }
`;

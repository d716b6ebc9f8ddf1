import { css } from 'lit';

export const tabStyles = css`
  :host {
    display: block;
    flex: 1 1 auto;
    min-height: 0;
    /* A page's reset of every element's padding would win otherwise. */
    padding: var(--x-tab-padding, calc(var(--_space) * 2)) !important;
    overflow: auto;
  }

  :host(:not(:state(selected))) {
    display: none !important;
  }

  :host(:focus-visible) {
    outline: var(--_focus-ring);
    outline-offset: -2px;
  }

  div {
    display: contents;
  }

  [part='status'] {
    display: grid;
    justify-items: center;
    gap: var(--_space);
    padding: calc(var(--_space) * 4);
    color: var(--_muted);
    font: var(--_font-size) / 1.4 var(--x-font-family, system-ui, sans-serif);
    text-align: center;
  }

  strong {
    color: var(--_text);
    font-weight: 600;
  }
`;

export const tabsheetStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
  }

  [part='panels'] {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  /* Only the bar has our font: the content keeps the page's. */
  [part='bar'] {
    display: flex;
    flex: none;
    gap: var(--_space);
    box-shadow: inset 0 -1px var(--_border);
    color: var(--_muted);
    font: var(--_font-size) / 1.4 var(--x-font-family, system-ui, sans-serif);
  }

  ::slotted([slot='actions']) {
    flex: none;
    align-self: center;
  }

  .strip {
    display: flex;
    flex: 1 1 auto;
    min-width: 0;
    min-height: 0;
  }

  .strip > .button {
    align-self: center;
    margin: 2px;
  }

  [role='tablist'] {
    display: flex;
    flex: 1 1 auto;
    min-height: calc(var(--_control-height) + var(--_space));
    overflow: auto hidden;
    outline: none;
    scrollbar-width: none;
  }

  [role='tab'] {
    position: relative;
    display: flex;
    flex: none;
    align-items: center;
    gap: 6px;
    max-width: var(--x-tab-max-width, 16rem);
    padding: 0 calc(var(--_space) * 1.5);
    border-radius: var(--_radius) var(--_radius) 0 0;
    outline-offset: -2px;
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
    -webkit-user-select: none;
    user-select: none;
  }

  [role='tab']:hover:not([aria-disabled]) {
    background: var(--_hover);
  }

  [aria-selected='true'] {
    color: var(--_text);
  }

  [aria-selected='true']::after {
    content: '';
    position: absolute;
    inset: auto 0 0;
    border: 1px solid var(--_accent);
  }

  [role='tab'][aria-disabled] {
    opacity: 0.5;
    cursor: default;
  }

  [part='label'] {
    flex: 1 1 auto;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  [part='icon'] {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    width: 16px;
    height: 16px;
    object-fit: contain;
  }

  [part='close-button'] {
    display: grid;
    flex: none;
    place-items: center;
    width: 24px;
    height: 24px;
    margin-inline: -2px -8px;
    border-radius: var(--_radius);
    color: var(--_muted);
  }

  [part='close-button']:hover {
    background: var(--_hover);
    color: var(--_text);
  }

  [part='close-button'] .icon {
    width: 14px;
  }

  :host([overflow='shrink']:not([vertical])) [role='tab'] {
    flex-shrink: 1;
    min-width: 4rem;
  }

  .x-sort-placeholder {
    opacity: 0.3;
  }

  [role='tab'].x-sort-image {
    border-radius: var(--_radius);
    background: var(--_raised);
    box-shadow: var(--_shadow);
  }

  :host([vertical]) {
    flex-direction: row;
  }

  :host([vertical]) :is([part='bar'], .strip, [role='tablist']) {
    flex-direction: column;
  }

  :host([vertical]) [part='bar'] {
    max-width: 50%;
    border-inline-end: 1px solid var(--_border);
    box-shadow: none;
  }

  :host([vertical]) [role='tablist'] {
    overflow: hidden auto;
  }

  :host([vertical]) [role='tab'] {
    min-height: calc(var(--_control-height) + var(--_space) / 2);
    border-radius: 0;
  }

  :host([vertical]) [aria-selected='true']::after {
    inset-block: 0;
    inset-inline: auto 0;
  }

  :host([vertical]) [part='scroll-button'] .icon {
    rotate: 90deg;
    scale: none;
  }

  @media (forced-colors: active) {
    [aria-selected='true']::after {
      border: 2px solid Highlight;
    }

    [role='tab'][aria-disabled] {
      color: GrayText;
    }
  }
`;

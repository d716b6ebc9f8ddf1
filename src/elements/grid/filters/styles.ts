import { css } from 'lit';
import { barStyles } from '../shared/bar-styles.js';

export const filterStyles = css`
  :host {
    display: inline-block;
    width: var(--x-field-width, 14em);
    max-width: 100%;
    vertical-align: top;
  }

  .box {
    position: relative;
    display: flex;
    align-items: center;
    width: 100%;
    height: var(--_filter-height, var(--_control-height));
    padding: 0;
    border: 1px solid color-mix(in srgb, var(--_control-border) 55%, transparent);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_muted);
    font: inherit;
    text-align: start;
  }

  .box:hover {
    border-color: var(--_control-border);
  }

  .box.set {
    border-color: var(--_accent);
    background-image: linear-gradient(var(--_selected) 0 0);
    color: var(--_text);
  }

  .box:is(:focus-visible, :has(:focus)) {
    outline: var(--_focus-ring);
    outline-offset: -1px;
  }

  .box > :is(input, select, span) {
    flex: 1;
    width: 100%;
    min-width: 0;
    margin: 0;
    padding: 0;
    padding-inline-start: 6px;
    overflow: hidden;
    border: 0;
    outline: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-overflow: ellipsis;
    white-space: nowrap;
    appearance: none;
  }

  .box > :is(input, select) {
    height: 100%;
  }

  .box > input {
    color: var(--_text);
    -webkit-user-select: text;
    user-select: text;
  }

  ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }

  option {
    background: var(--_raised);
    color: var(--_text);
  }

  .box > .icon {
    width: 14px;
    margin-inline: 2px 4px;
    color: var(--_muted);
  }

  .box > select {
    padding-inline-end: 20px;
  }

  select + .icon {
    position: absolute;
    inset-inline-end: 0;
    pointer-events: none;
  }

  select,
  button.box {
    cursor: pointer;
  }

  @media (forced-colors: active) {
    .box.set {
      border: 2px solid Highlight;
    }
  }
`;

export const panelStyles = css`
  button.box {
    anchor-name: --filter;
  }

  #popup {
    position-anchor: --filter;
    width: 17em;
    max-height: 100dvh;
    outline: 0;
    text-align: start;
    white-space: normal;
  }

  /* Where neither side of the button has room, as on a phone. */
  #popup:not(.counterflow) {
    position-try-fallbacks:
      flip-inline,
      block-end span-all,
      flip-block,
      flip-block flip-inline,
      block-start span-all;
  }

  .ends {
    --x-field-width: 100%;
    display: grid;
    gap: var(--_space);
    padding: var(--_space);
    -webkit-user-select: text;
    user-select: text;
  }

  footer {
    display: flex;
    justify-content: end;
    gap: var(--_space);
    padding: 4px var(--_space) var(--_space);
  }

  p {
    margin: 0;
    padding: 6px var(--_space);
    color: var(--_muted);
    font-size: 0.9em;
  }
`;

export const listStyles = css`
  .box.search {
    height: var(--_control-height);
    margin-bottom: 4px;
    padding-inline-start: 6px;
  }

  .box.search > .icon {
    margin: 0;
  }

  [role='option'] span {
    flex: 1;
  }

  small {
    color: var(--_muted);
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
  }

  [role='option'] .icon {
    display: block;
    order: -1;
    border: 1px solid var(--_control-border);
    border-radius: 4px;
    stroke: none;
    stroke-width: 2;
  }

  [aria-selected='true'] .icon {
    border-color: var(--_accent);
    background: var(--_accent);
    color: var(--_on-accent);
    stroke: currentColor;
  }

  footer {
    justify-content: space-between;
    margin: 4px -4px 0;
    padding: 4px 4px 0;
    border-top: 1px solid var(--_border);
  }

  footer .button {
    padding-inline: var(--_space);
    color: var(--_accent);
  }
`;

export const rowStyles = css`
  ${barStyles}

  .head .row:has(+ .filter) {
    border-bottom: 0;
  }

  .head .filter > .cell {
    --_filter-height: max(24px, var(--_row-height) - 8px);
    padding: 2px max(3px, var(--_padding) - 7px) 5px;
  }

  .filter > .cell > * {
    flex: auto;
    width: 100%;
    min-width: 0;
  }

  .filter .own {
    --x-field-width: 100%;
    --x-control-height: var(--_filter-height);
  }

  .matches {
    padding-inline-end: 4px;
    font-size: 0.93em;
  }

  .counting {
    opacity: 0.55;
    transition: opacity var(--_duration) 200ms;
  }

  .matches > .button {
    min-height: 28px;
    margin-inline-start: auto;
    padding-inline: 8px;
    color: var(--_accent);
  }
`;

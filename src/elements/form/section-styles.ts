import { css } from 'lit';

export const sectionStyles = css`
  .tab,
  .step,
  .fold {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: var(--_control-height);
    padding: 0;
    border: 0;
    border-radius: var(--_radius);
    background: none;
    color: inherit;
    font: inherit;
    text-align: start;
    cursor: pointer;
  }

  .error-mark {
    display: flex;
    color: var(--_danger);
  }

  .tabs,
  .steps {
    display: flex;
    flex-wrap: wrap;
    margin: 0 0 var(--_gap);
    padding: 0;
    color: var(--_muted);
    font-weight: 500;
  }

  .tabs {
    box-shadow: inset 0 -1px var(--_border);
  }

  .tab {
    min-height: calc(var(--_control-height) + var(--_space));
    padding-inline: calc(var(--_space) * 1.5);
    border-radius: var(--_radius) var(--_radius) 0 0;
    outline-offset: -2px;
  }

  .tab:hover {
    background: var(--_hover);
  }

  .tab[aria-selected='true'] {
    border-block: 2px solid transparent;
    border-block-end-color: var(--_accent);
    color: var(--_text);
  }

  .steps {
    gap: var(--_space);
    list-style: none;
  }

  .steps li {
    display: flex;
    align-items: center;
    gap: var(--_space);
  }

  .steps li:not(:last-child) {
    flex: auto;
  }

  .steps li:not(:last-child)::after {
    content: '';
    flex: 1;
    border-block-start: 1px solid var(--_border);
  }

  .number {
    display: grid;
    flex: none;
    place-items: center;
    width: 24px;
    height: 24px;
    border: 1px solid var(--_control-border);
    border-radius: 50%;
    font-size: 0.9em;
  }

  .done .number {
    border-color: var(--_accent);
    color: var(--_accent);
  }

  .step[aria-current] {
    color: var(--_text);
    font-weight: 600;
  }

  .step[aria-current] .number {
    border-color: transparent;
    background: var(--_accent);
    color: var(--_on-accent);
  }

  .step-buttons {
    display: flex;
    margin-block-start: var(--_gap);
  }

  .next {
    margin-inline-start: auto;
  }

  .panel > legend {
    padding: 0;
  }

  .panel > legend:has([aria-expanded='false']) {
    margin: 0;
  }

  .fold {
    width: 100%;
  }

  .fold[aria-expanded='true'] > .icon {
    rotate: 90deg;
  }

  .fold[aria-expanded='true'] > .icon:dir(rtl) {
    rotate: -90deg;
  }

  @container (width < 28rem) {
    .step:not([aria-current]) .name {
      position: absolute;
      width: 1px;
      height: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }
`;

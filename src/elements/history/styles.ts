import { css } from 'lit';

export const historyStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: calc(var(--_space) * 1.5);
    min-width: 0;
  }

  p,
  ol,
  dl,
  dd {
    margin: 0;
    padding: 0;
  }

  .muted,
  dt,
  summary,
  del {
    color: var(--_muted);
  }

  li {
    position: relative;
    padding-block-end: calc(var(--_space) * 2);
    padding-inline-start: 20px;
    outline: none;
    list-style: none;
  }

  li:last-child {
    padding-block-end: 0;
  }

  li::before {
    content: '';
    position: absolute;
    inset-block-start: 6px;
    inset-inline-start: 0;
    width: 9px;
    height: 9px;
    border-radius: 50%;
    background: var(--_accent);
  }

  .create::before {
    background: var(--_success);
  }

  .delete::before {
    background: var(--_danger);
  }

  li:not(:last-child)::after {
    content: '';
    position: absolute;
    inset-block: 20px -1px;
    inset-inline-start: 4px;
    border-inline-start: 1px solid var(--_border);
  }

  .head {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: var(--_space);
  }

  .head p {
    display: flex;
    flex-wrap: wrap;
    column-gap: var(--_space);
    min-width: 0;
    overflow-wrap: anywhere;
  }

  .head:has(.button) p {
    flex-direction: column;
  }

  time {
    white-space: nowrap;
  }

  strong {
    font-weight: 600;
  }

  summary {
    width: fit-content;
    margin-block-start: 2px;
    border-radius: var(--_radius);
    cursor: pointer;
  }

  summary:focus-visible {
    outline: var(--_focus-ring);
  }

  dl {
    display: grid;
    grid-template-columns: 6.5em minmax(0, 1fr);
    gap: 4px var(--_space);
    margin-block-start: 6px;
    overflow-wrap: anywhere;
  }

  dd {
    display: flex;
    align-items: start;
    justify-content: space-between;
    gap: 4px;
  }

  .value {
    display: block;
    max-height: 12lh;
    overflow: auto;
    white-space: pre-line;
  }

  .sides {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    column-gap: 6px;
    min-width: 0;
  }

  .sides.rows {
    flex-direction: column;
    align-items: start;
  }

  .sides .icon {
    width: 12px;
    height: 12px;
    color: var(--_muted);
  }

  ins {
    text-decoration: none;
  }

  dd .button {
    flex: none;
    width: 24px;
    min-width: 0;
    height: 24px;
    min-height: 0;
    margin-block: -2px;
    padding: 0;
    color: var(--_muted);
  }

  .more {
    align-self: start;
  }

  .alert p {
    flex: 1;
  }
`;

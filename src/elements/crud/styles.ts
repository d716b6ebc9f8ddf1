import { css } from 'lit';

const frame = css`
  :host {
    display: flex;
    flex-direction: column;
    gap: calc(var(--_space) * 1.25);
    height: 560px;
    min-width: 0;
    --x-dialog-width: initial;
    --_given-width: var(--x-dialog-width);
  }

  :host([page-scroll]) {
    height: auto !important;
    max-height: none !important;
  }

  x-dialog {
    --x-dialog-width: var(--_given-width, var(--_fitting-width, 38rem));
  }

  p {
    margin: 0;
  }

  .muted {
    color: var(--_muted);
  }

  .frame {
    display: flex;
    flex: auto;
    flex-direction: column;
    min-height: 0;
    overflow: clip;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  x-split-layout {
    flex: 1 1 0;
  }

  .list,
  .side {
    display: grid;
    flex: auto;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }

  x-grid,
  ::slotted([slot='grid']) {
    grid-area: 1 / 1;
    height: auto;
    min-height: 0;
  }

  .frame x-grid,
  .frame ::slotted([slot='grid']) {
    --x-grid-border: 0;
    border: 0;
    border-radius: 0;
  }

  /* The toolbar has the count already. */
  .unfiltered x-grid::part(match-count) {
    display: none;
  }

  .placeholder {
    z-index: 1;
    display: grid;
    grid-area: 1 / 1;
    place-content: center;
    padding: calc(var(--_space) * 3);
    background: var(--_subtle);
    color: var(--_muted);
    text-align: center;
  }
`;

const toolbar = css`
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--_space);
    container-type: inline-size;
  }

  .count {
    flex: auto;
    padding-inline: 4px;
    font-variant-numeric: tabular-nums;
    text-align: end;
    white-space: nowrap;
  }

  .search {
    display: flex;
    flex: 0 1 14rem;
    align-items: center;
    gap: 6px;
    height: var(--_control-height);
    padding-inline: var(--_space);
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_muted);
  }

  .search:focus-within {
    outline: var(--_focus-ring);
    outline-offset: -1px;
  }

  .search:has(:disabled) {
    opacity: 0.5;
  }

  .search input {
    flex: auto;
    width: 0;
    height: 100%;
    padding: 0;
    border: 0;
    outline: none;
    background: none;
    color: var(--_text);
    font: inherit;
    appearance: none;
  }

  .search ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }

  .tools {
    display: flex;
  }

  .button.tool {
    padding-inline: var(--_space);
  }

  @container (max-width: 68rem) {
    .tool .text {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }

  @container (max-width: 90rem) {
    .crowded .tool .text {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }

  @container (max-width: 44rem) {
    .search {
      flex: 1 1 8rem;
    }
  }

  @container (max-width: 58rem) {
    .crowded > .button:not(.primary) .icon + .text {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  }

  .task {
    display: flex;
    align-items: center;
    gap: calc(var(--_space) * 1.5);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }
`;

const editor = css`
  .editor {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .frame > .editor {
    max-height: 65%;
    border-top: 1px solid var(--_border);
  }

  h2 {
    margin: 0;
    padding: calc(var(--_space) * 1.5) calc(var(--_space) * 2) 4px;
    font-size: 1.075em;
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  #heading {
    outline: none;
  }

  .fields {
    display: flex;
    flex-direction: column;
    gap: calc(var(--_space) * 2);
  }

  .editor .fields {
    flex: auto;
    padding: var(--_space) calc(var(--_space) * 2) calc(var(--_space) * 2);
    overflow: auto;
  }

  .buttons {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: var(--_space);
  }

  x-dialog .buttons {
    flex: auto;
  }

  .editor .buttons {
    padding: calc(var(--_space) * 1.25) calc(var(--_space) * 2);
    border-top: 1px solid var(--_border);
  }

  .buttons .button:not(.remove) {
    min-width: 4.5rem;
  }

  /* Three buttons take two lines on a phone, and then fill them. */
  @media (max-width: 600px) {
    .buttons:has(.another) .button {
      flex: auto;
    }
  }

  .button.remove {
    margin-inline: calc(var(--_space) * -1) auto;
    padding-inline: var(--_space);
    color: var(--_danger);
  }

  [aria-busy='true'] {
    opacity: 0.7;
    cursor: progress;
  }
`;

const pages = css`
  .pages {
    display: grid;
    flex: auto;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }

  .page {
    display: flex;
    grid-area: 1 / 1;
    flex-direction: column;
    gap: calc(var(--_space) * 1.25);
  }

  .page[inert] {
    visibility: hidden;
    opacity: 0;
  }

  .record {
    position: relative;
    gap: calc(var(--_space) * 2);
    overflow: auto;
    scroll-padding-block-end: calc(var(--_control-height) * 2);
  }

  .record .editor {
    flex: none;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  .record .editor .fields {
    overflow: visible;
  }

  .record .editor .buttons {
    position: sticky;
    z-index: 1;
    bottom: 0;
    border-radius: 0 0 var(--_radius) var(--_radius);
    background: var(--_subtle);
  }
`;

const history = css`
  x-dialog:has(.history) {
    --x-dialog-width: 62rem;
  }

  /* The history stands beside the form where there is room, and under it elsewhere. */
  .sides {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: calc(var(--_space) * 2) calc(var(--_space) * 3);
  }

  .sides slot {
    display: block;
    flex: 3 1 30rem;
    min-width: 0;
  }

  .history {
    flex: 1 1 20rem;
    min-width: 0;
    max-height: 26rem;
    padding: calc(var(--_space) * 1.5) calc(var(--_space) * 2);
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_subtle);
  }

  h3 {
    margin: 0 0 var(--_space);
    font-size: 1em;
    font-weight: 600;
  }
`;

const notices = css`
  .alert {
    align-items: center;
    outline: none;
  }

  .alert :is(p, .lines) {
    flex: 1;
  }

  .alert .button .icon {
    margin: 0;
    color: inherit;
  }
`;

/** The grid grows to all its rows, and so must what is around it. */
const paper = css`
  @media print {
    :host {
      height: auto !important;
      max-height: none !important;
    }

    :host,
    :is(.frame, .list, .pages, .page):not([hidden]) {
      display: block;
      overflow: visible;
    }

    .frame {
      border: 0;
    }

    x-split-layout:not(:has(.side > :not(.placeholder))) {
      display: block;
      height: auto;
    }

    .toolbar,
    .page.page[inert],
    .side:has(> .placeholder) {
      display: none;
    }
  }
`;

export const crudStyles = [frame, toolbar, editor, pages, history, notices, paper];

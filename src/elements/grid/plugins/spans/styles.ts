import { css } from 'lit';

export const spanStyles = css`
  /* A span lies over its neighbours, which keep their room: so the row is laid out as ever, whichever are drawn. */
  .body .cell[aria-colspan] {
    min-width: var(--_span-width);
    margin-inline-end: var(--_span-margin);
  }

  .body .cell[data-span~='end'] {
    inset-inline-end: var(--_span-inset) !important;
  }

  .body .cell[data-span~='edge'] {
    border-inline-end: 1px solid var(--_border);
  }

  .cell[data-covered]:not(:has(.editor)) {
    visibility: hidden;
  }

  /* The line under a row is drawn where a cell can cover it. */
  .body > .row[data-merges] {
    padding-bottom: 1px;
    border-bottom: 0;
    box-shadow: inset 0 -1px var(--_row-border);
  }

  .body > .row > .cell.cell[data-merged] {
    background: var(--_surface);
  }

  .body > .row > .cell[data-merged~='down'] {
    margin-bottom: -1px;
  }

  .body > .row[data-merges] > .cell[data-merges]:not(:last-child) {
    border-inline-end: 1px solid var(--_row-border);
  }

  /* The value shows in the first row that is in view, and in the focused one. Screen readers have it in each. */
  :is(.row:not([data-in-view='first']) > [data-merged~='up'], [data-in-view='passed'] > [data-merged~='down']):not(
    :focus-within,
    :has(.editor)
  ) {
    color: transparent !important;

    &:not([data-prefixed]) > *,
    > .label {
      opacity: 0;
      pointer-events: none;
    }

    > slot {
      display: block;
    }
  }

  @media (forced-colors: active) {
    .body > .row[data-merges] {
      padding-bottom: 0;
      border-bottom: 1px solid;
    }
  }
`;

import { css } from 'lit';
import { listStyles } from './list-styles.js';
import { sectionStyles } from './section-styles.js';

const columnStyles = css`
  :host {
    display: block;
    /* A container has no width of its own, which would collapse a dialog around it. */
    container-type: inline-size;
    contain-intrinsic-inline-size: 34rem;
    --_gap: var(--x-form-gap, calc(var(--_space) * 2));
  }

  p {
    margin: 0;
  }

  .columns {
    --_count: min(var(--_columns, 2), var(--_room, 1));
    /* What one field usually adds to the height. */
    --_share: calc((1lh + 4px + var(--_control-height) + var(--_gap)) / var(--_count));
    display: grid;
    grid-template-columns: repeat(var(--_count), minmax(0, 1fr));
    align-content: start;
    gap: var(--_gap);
  }

  .cell {
    grid-column: span min(var(--_span), var(--_count));
  }

  [part~='field']:not([type='checkbox']) {
    width: 100%;
    vertical-align: top;
  }

  .label {
    display: block;
    margin-block-end: 4px;
    font-weight: 500;
  }

  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  .cell:not(:first-child) > :is(fieldset:not(.panel), .tabs, .steps) {
    margin-block-start: var(--_space);
  }

  legend {
    width: 100%;
    margin-block-end: calc(var(--_space) * 1.5);
    padding: 0 0 6px;
    border-block-end: 1px solid var(--_border);
    font-weight: 600;
  }

  .error {
    margin-block-start: 4px;
    color: var(--_danger);
    font-size: 0.9em;
  }

  @container (width >= 28rem) {
    .columns {
      --_room: 2;
    }

    /* In line with the boxes beside it, which have a label above them. */
    .cell:not(:only-child) > :is([data-x-tag='x-checkbox'], [data-x-tag='x-switch']) {
      margin-block-start: calc(1lh + 4px);
    }
  }

  @container (width >= 42rem) {
    .columns {
      --_room: 3;
    }
  }

  @container (width >= 56rem) {
    .columns {
      --_room: 4;
    }
  }
`;

/** For whatever `FormView` renders. */
export const layoutStyles = [columnStyles, listStyles, sectionStyles];

export const formStyles = css`
  .summary,
  .notice,
  .conflict {
    margin-block-end: var(--_gap);
  }

  .notice p {
    margin: 0;
  }

  .notice .button {
    flex: none;
    align-self: center;
    margin-inline-start: auto;
  }

  .notice.changed {
    --_danger: var(--_warning);
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--_space);
  }

  /* On the children, so that a row without buttons takes no room. */
  .actions > *,
  .actions ::slotted(*) {
    margin-block-start: calc(var(--_gap) * 1.5) !important;
  }

  [aria-busy='true'] {
    cursor: progress;
  }

  .status {
    color: var(--_success);
  }
`;

export const pageStyles = css`
  :host {
    display: block;
  }

  .notice {
    padding: calc(var(--_space) * 4) var(--_space);
    color: var(--_muted);
    text-align: center;
  }
`;

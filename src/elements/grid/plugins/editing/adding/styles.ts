import { css } from 'lit';

export const addingStyles = css`
  .foot .row.new {
    background: var(--_surface);
    font-weight: normal;
  }

  .row.new:not(:has(.editor)) {
    cursor: pointer;
  }

  /* The button may be wider than its column, and the cells beside it are empty. */
  .row.new > .cell:has(.add-row) {
    z-index: 2;
    justify-content: start;
    overflow: visible;
  }

  .row.new:has(.add-row) > .cell {
    border-inline-color: transparent;
  }

  .button.add-row {
    flex: none;
    min-height: 26px;
    margin-inline-start: -6px;
    padding-inline: 4px 8px;
    color: var(--_accent);
  }

  .row.new > .cell:has(.editor) {
    padding: 0 2px;
  }

  .row.new .editor {
    flex: auto;
    min-width: 0;
  }

  .row.new .editor[inert] {
    opacity: 0.6;
  }

  .new-label {
    display: none;
  }

  .scroller[data-cards] > .foot > .row.new:has(.editor) {
    max-height: 200px;
    overflow-y: auto;

    & > .cell:has(.editor) {
      flex: 0 0 100%;
      padding-block: 2px;
    }

    & .new-label {
      display: block;
      flex: 0 0 var(--_label-width);
      overflow: hidden;
      color: var(--_muted);
      font-size: 0.93em;
      text-align: start;
      text-overflow: ellipsis;
    }
  }

  .scroller[data-cards] > .foot > .row.new.new > .cell.cell::before {
    content: none;
  }

  .new-row-bar > span {
    max-height: 5.6em;
    overflow: auto;
    overflow-wrap: anywhere;
  }
`;

import { css } from 'lit';

const GAP = 8;
const PADDING = 6;
const TITLE_HEIGHT = 32;
const FIELD_HEIGHT = 26;

/** The height of a card whose values each take one line. */
export const cardHeight = (fieldCount: number): number =>
  GAP + 2 * PADDING + TITLE_HEIGHT + Math.max(0, fieldCount) * FIELD_HEIGHT;

// The view writes each column's width and place into its cells' own style, and only `!important` outranks that.
export const cardStyles = css`
  .scroller[data-cards] {
    --_label-width: 36%;
    background: var(--_subtle);

    & > * {
      width: auto !important;
    }

    & .cell.cell.cell {
      position: relative;
      inset: auto !important;
      margin-inline-start: 0 !important;
      border-inline: 0;
      background-color: transparent;
    }

    & .cell.cell.frozen {
      background-image: none;
    }

    & .resize-handle {
      display: none;
    }

    /* The header is a strip of buttons that scrolls by itself. */
    & > .head {
      overflow-x: auto;
      border-bottom: 1px solid var(--_border);
      background: var(--_subtle);
      scrollbar-width: thin;
    }

    & > .head > .row {
      width: max-content;
      padding-inline: ${GAP}px;
      border: 0;
    }

    & > .head > .header {
      padding-block: 6px;
    }

    & > .head > .header > .cell.cell.cell:not(.built-in) {
      justify-content: start;
      min-height: 30px;
      border-inline-end: 6px solid transparent;
      border-radius: 15px;
      border-start-end-radius: 21px 15px;
      border-end-end-radius: 21px 15px;
      background: var(--_surface) padding-box;
      box-shadow: inset 0 0 0 1px var(--_border);

      &[aria-sort$='ending'] {
        background-image: linear-gradient(var(--_selected) 0 0);
        box-shadow: inset 0 0 0 1px var(--_accent);
      }
    }

    & > .head > .header > .built-in {
      min-height: 30px;
    }

    /* Its rows stay in line: by one width for all, or by the columns' own where a cell covers several. */
    & > .head:not(:has(:not(.pinned) > [aria-colspan])) > .row:not(.pinned) > .cell:not(.built-in) {
      width: 148px !important;
    }

    & > .head:not(:has(> .row:not(.header, .pinned))) > .row.header > .cell.cell:not(.built-in) {
      width: auto !important;
    }

    & .row:is([part~='card'], [part~='group-row']) {
      flex-wrap: wrap;

      & > .built-in {
        order: -2;
        min-height: ${TITLE_HEIGHT}px;
      }

      & > .cell:not(.built-in) {
        flex: 0 0 calc(100% - var(--_label-width));
        min-width: 0;
        min-height: ${FIELD_HEIGHT}px;
        margin-inline-start: var(--_label-width) !important;
        padding-inline-start: var(--_padding);
        overflow: visible;
        justify-content: start;
        text-align: start;
        white-space: normal;
        overflow-wrap: anywhere;
      }

      & > .cell:not(.built-in):dir(rtl) {
        text-align: right;
      }

      /* A screen reader has the column's header for this. */
      & > .cell[data-label]:not([part~='card-title'], :has(> .group-heading))::before {
        content: attr(data-label) / '';
        position: absolute;
        inset-block-start: 0;
        inset-inline-end: 100%;
        width: 56.25%;
        padding-inline-start: var(--_padding);
        overflow: clip;
        color: var(--_muted);
        font-size: 0.93em;
        font-weight: 400;
        line-height: ${FIELD_HEIGHT}px;
        text-overflow: ellipsis;
        white-space: nowrap;
      }

      & > .cell.cell:is([part~='card-title'], :has(> .group-heading)) {
        flex: 1 1 40%;
        order: -1;
        min-height: ${TITLE_HEIGHT}px;
        margin-inline-start: 0 !important;
        font-weight: 600;
      }

      &:has(> .built-in) > .cell.cell:is([part~='card-title'], :has(> .group-heading)) {
        padding-inline-start: 2px;
      }
    }

    /* Its border is the gap between cards, since a row's height is measured without margins. */
    & .row.row[part~='card'] {
      padding-block: ${PADDING}px;
      border: solid transparent;
      border-width: ${GAP}px ${GAP}px 0;
      border-radius: calc(var(--_radius) + ${GAP}px) / calc(var(--_radius) + ${GAP}px) calc(var(--_radius) + ${GAP}px)
        var(--_radius) var(--_radius);
      background-color: var(--_surface);
      background-clip: padding-box;
      box-shadow: inset 0 0 0 1px var(--_border);

      &[aria-selected='true'] {
        box-shadow: inset 0 0 0 1px var(--_accent);
      }

      & > .cell:not(.built-in, :has(.editor)) {
        padding-block: 3px;
      }

      & > .cell:has(.editor) {
        padding-inline-start: 2px;
      }

      & > [part~='card-title'][data-label]:not(:has(.editor))::before {
        content: attr(data-label) ' ' / '';
        color: var(--_muted);
        font-weight: 400;
      }

      & > .details {
        width: 100%;
        margin-top: ${PADDING}px;
        background: none;
      }
    }

    & .row[part~='group-row'] {
      padding: 4px ${GAP}px;
    }

    & .group-heading {
      width: auto;
    }

    /* A pinned row stays put while the strip above it scrolls. */
    & > .head > .row.pinned {
      position: sticky;
      inset-inline-start: 0;
      width: 100%;
      border-top: 1px solid var(--_border);
    }

    & > .head > .row.pinned,
    & > .foot > .row {
      flex-wrap: wrap;
      padding: 4px ${GAP}px;

      & > .cell {
        width: auto !important;
        max-width: 100%;
        min-height: ${FIELD_HEIGHT}px;
      }

      & > .cell:not(:empty, .group)::before {
        content: attr(data-label) / '';
        color: var(--_muted);
        font-size: 0.93em;
        font-weight: 400;
      }

      & .totals-name {
        flex: none;
      }
    }

    /* Cells with nothing in them take no room, but keys still reach them, and then their row shows the focus. */
    & :is(.row[part~='group-row'], .foot > .row, .row.pinned) {
      & > .cell.cell.cell:empty {
        position: absolute;
        width: 0 !important;
        padding: 0;
        overflow: clip;
        outline: none;
      }

      &:has(> .cell:empty:focus-visible) {
        outline: var(--_focus-ring);
        outline-offset: -2px;
      }
    }
  }
`;

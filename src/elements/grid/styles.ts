import { css } from 'lit';

const frame = css`
  :host {
    --_row-height: var(--x-grid-row-height, 36px);
    --_padding: var(--x-grid-cell-padding, 12px);
    --_row-border: var(--_border);
    display: flex;
    flex-direction: column;
    height: 400px;
    min-width: 0;
    overflow: clip;
    /* A page's reset of every element's border would win otherwise. */
    border: var(--x-grid-border, 1px solid var(--_border)) !important;
    border-radius: var(--_radius);
    background: var(--_surface);
    font-variant-numeric: tabular-nums;
  }

  /* The rows lend it no width. This asks for some where content decides, as in a flex row, and insists on none. */
  :host::before {
    content: '';
    display: grid;
    grid-template-columns: minmax(0, 640px);
  }

  /* It has a box only where it must stick to the page. */
  .stage {
    display: contents;
  }

  .frame {
    position: relative;
    display: flex;
    flex: auto;
    min-height: 0;
    isolation: isolate;
  }

  .scroller {
    display: flex;
    flex: auto;
    flex-direction: column;
    overflow: auto;
    overflow-anchor: none;
    outline: none;
    background: var(--_surface);
    contain: strict;
    scrollbar-width: thin;
  }

  .head,
  .body,
  .foot {
    flex: none;
    min-width: 100%;
  }

  .head,
  .foot {
    position: sticky;
    z-index: 2;
  }

  .head {
    top: 0;
  }

  .foot {
    bottom: 0;
    margin-top: auto;
  }

  .body {
    position: relative;
    overflow: clip;
  }

  /* A veil, since opacity would have all the rows painted anew even where the wait is too short to show. */
  .stale .body::after {
    content: '';
    position: absolute;
    inset: 0;
    z-index: 1;
    background: color-mix(in srgb, var(--_surface) 45%, transparent);
    pointer-events: none;
    animation: appear 0s 200ms backwards;
  }

  .gate,
  .probe {
    position: absolute;
    outline: none;
  }

  .probe {
    height: var(--_row-height);
    visibility: hidden;
  }
`;

const rows = css`
  .row {
    display: flex;
    border-bottom: 1px solid var(--_border);
    background: var(--_subtle);
  }

  .foot .row {
    border-top: 1px solid var(--_border);
    border-bottom: 0;
    font-weight: 600;
  }

  .body > .row {
    position: absolute;
    width: 100%;
    border-color: var(--_row-border);
    background: var(--_surface);
    /* With paint in it, a row that did not change costs the browser less in each frame. */
    contain: content;
  }

  @media (hover: hover) {
    .body > .row:hover {
      background-image: linear-gradient(var(--_hover) 0 0);
    }
  }

  .body > .row[aria-selected='true'] {
    background-image: linear-gradient(var(--_selected) 0 0);
  }

  .cell {
    flex: none;
    align-content: center;
    min-height: calc(var(--_row-height) - 1px);
    padding: 0 var(--_padding);
    outline-offset: -2px;
  }

  .cell,
  .label {
    overflow: clip;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .label {
    min-width: 0;
  }

  .cell[data-prefixed],
  :is(.head, .foot) .cell {
    display: flex;
    align-items: center;
    gap: 4px;
  }

  .cell.center {
    justify-content: center;
    text-align: center;
  }

  .cell.end {
    justify-content: end;
    text-align: end;
  }

  /* Text runs its own way, so that its end is what is cut off, and stands at its column's side all the same. */
  :host(:dir(rtl)) :is(.cell, .label) {
    unicode-bidi: plaintext;
  }

  :host(:dir(rtl)) .cell:not(.center) {
    text-align: right;
  }

  :host(:dir(rtl)) .cell.end {
    text-align: left;
  }

  .cell[part~='failed-cell'] {
    color: var(--_danger);
    font-style: italic;
  }

  .loading > .cell::before {
    content: '';
    display: block;
    height: 8px;
    border-radius: 4px;
    background: var(--_hover);
  }

  .head .cell {
    position: relative;
    user-select: none;
  }

  .cell.frozen.frozen {
    position: sticky;
    z-index: 1;
    background: inherit;
  }

  .start-edge {
    border-inline-end: 1px solid var(--_border);
  }

  .end-edge {
    border-inline-start: 1px solid var(--_border);
  }

  .cell.built-in {
    padding: 0;
    text-overflow: clip;
  }

  @media (forced-colors: active) {
    .body > .row[aria-selected='true'] {
      outline: 2px solid Highlight;
      outline-offset: -2px;
      text-decoration: underline;
    }
  }
`;

const header = css`
  .header,
  .group-header {
    color: var(--_muted);
    font-size: 0.93em;
    font-weight: 600;
  }

  .subheader {
    color: var(--_muted);
    font-size: 0.93em;
  }

  .head .row:has(+ .subheader),
  .group-header {
    border-bottom: 0;
  }

  .group-header .group {
    justify-content: center;
    background: linear-gradient(var(--_border) 0 0) bottom / calc(100% - 2 * var(--_padding)) 1px no-repeat
      var(--_subtle);
  }

  .cell[aria-sort] {
    cursor: pointer;
  }

  .cell[aria-sort]:is(:hover, :not([aria-sort='none'])) {
    color: var(--_text);
  }

  .sort {
    display: flex;
    flex: none;
    align-items: center;
    color: var(--_accent);
    font-size: 0.8em;
  }

  .end > .sort {
    order: -1;
  }

  /* An arrow without SVG, whose first use in a page would hold up the first screen. */
  .sort::before {
    content: '';
    width: 8px;
    height: 10px;
    margin-inline: 3px;
    border-top: 10px solid;
    clip-path: polygon(50% 0, 100% 40%, 88% 50%, 58% 26%, 58% 100%, 42% 100%, 42% 26%, 12% 50%, 0 40%);
  }

  [aria-sort='descending'] > .sort::before {
    scale: 1 -1;
  }

  [aria-sort='none'] > .sort {
    color: var(--_muted);
    opacity: 0.6;
  }

  [aria-sort='none']:not(:hover, :focus-visible) > .sort {
    display: none;
  }
`;

const notices = css`
  .status {
    position: absolute;
    inset: var(--_row-height) 0 0;
    display: grid;
    place-items: center;
    padding: 12px;
    pointer-events: none;
  }

  .status.banner {
    z-index: 3;
    align-items: end;
  }

  .notice {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: 10px;
    max-width: 36em;
    color: var(--_muted);
    text-align: center;
    overflow-wrap: anywhere;
    pointer-events: auto;
  }

  .notice b {
    display: block;
    color: var(--_text);
    font-weight: 600;
  }

  .error .icon {
    width: 20px;
    height: 20px;
    color: var(--_danger);
  }

  .banner .notice {
    flex-direction: row;
    padding: 8px 12px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_raised);
    box-shadow: var(--_shadow);
    text-align: start;
  }

  .progress {
    position: absolute;
    inset: 0 0 auto;
    z-index: 3;
    height: 2px;
    background: linear-gradient(90deg, transparent 50%, var(--_accent), transparent);
    /* It starts out of sight, so that quick work shows nothing. Moving it whole takes no time from that work. */
    animation: sweep 1.1s 200ms linear infinite backwards;
  }

  .waiting {
    animation: appear 0s 200ms backwards;
  }

  @keyframes sweep {
    from {
      translate: -100%;
    }

    to {
      translate: 50%;
    }
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }

  @media (prefers-reduced-motion) {
    .progress {
      background: var(--_accent);
      animation: appear 0s 200ms backwards;
    }
  }
`;

const variants = css`
  :host([auto-height]) {
    height: auto;
  }

  :host([auto-height]) .scroller {
    max-height: calc(1001 * var(--_row-height));
    contain: inline-size layout paint;
  }

  :host([auto-height]) .bare .body {
    min-height: 140px;
  }

  :host([variant~='compact']) {
    --_row-height: var(--x-grid-row-height, 28px);
    --_padding: var(--x-grid-cell-padding, 8px);
  }

  :host([variant~='no-border']) {
    border: 0 !important;
    border-radius: 0;
  }

  :host([variant~='no-row-borders']) {
    --_row-border: transparent;
  }

  :host([variant~='column-borders']) .cell:not(:last-child) {
    border-inline-end: 1px solid var(--_border);
  }

  :host([variant~='row-stripes']) .even {
    background-color: var(--_subtle);
  }

  :host([variant~='wrap-cell-content']) .body :is(.cell, .label) {
    white-space: normal;
    overflow-wrap: anywhere;
  }

  :host([variant~='wrap-cell-content']) .body .cell {
    padding-block: 4px;
  }

  :host(:disabled) .body {
    opacity: 0.6;
  }
`;

export const gridStyles = [frame, rows, header, notices, variants];

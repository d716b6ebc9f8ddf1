import { css } from 'lit';
import { conflictStyles } from '../../../form/conflict-styles.js';
import { barStyles } from '../../shared/bar-styles.js';

export const editingStyles = css`
  ${barStyles}
  ${conflictStyles}

  .body .cell:has(.editor) {
    padding-block: 0;
    padding-inline-end: 2px;
    text-overflow: clip;
  }

  .body .cell:has(.editor):not([data-prefixed]) {
    padding-inline-start: 2px;
  }

  /* The text in the field stands where the cell's text stood. */
  .editor {
    --x-control-height: calc(var(--_row-height) - 5px);
    --x-field-width: 100%;
    anchor-name: --editor;
    anchor-scope: --editor;
  }

  .editor > :first-child {
    box-sizing: border-box;
    width: 100%;
    font: inherit;
    text-align: inherit;
  }

  .editor > ::part(box) {
    padding-inline: calc(var(--_padding) - 3px);
  }

  .editor
    > :is([data-x-tag='x-checkbox'], [data-x-tag='x-switch'], [data-x-tag='x-radio-group'], [data-x-tag='x-slider']) {
    padding-inline: calc(var(--_padding) - 2px);
    vertical-align: middle;
  }

  .editor.saving {
    opacity: 0.6;
  }

  .edit-message {
    position: fixed;
    position-anchor: --editor;
    position-area: block-end span-inline-end;
    position-try-fallbacks:
      flip-inline,
      flip-block,
      flip-block flip-inline;
    position-visibility: anchors-visible;
    inset: auto;
    width: max-content;
    max-width: min(24em, 90vw);
    margin: 4px 0;
    padding: 4px 8px;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_danger);
    color: var(--_on-accent);
    box-shadow: var(--_shadow);
    font-size: 0.93em;
    text-align: start;
    white-space: normal;
    pointer-events: none;
  }

  /* Enter may have moved the focus to the cell below, which must stay in sight. */
  .editor:not(:focus-within) .edit-message {
    position-area: block-start span-inline-end;
    position-try-fallbacks:
      flip-inline,
      inline-end span-block-end,
      inline-start span-block-end,
      flip-block,
      flip-block flip-inline;
  }

  .cell.cell.cell[part~='refused-cell'] {
    background-image: linear-gradient(color-mix(in srgb, var(--_danger) 12%, transparent) 0 0);
    text-decoration: underline wavy var(--_danger);
    text-underline-offset: 3px;
  }

  .conflict-bar {
    flex: none;
    max-height: 60%;
    overflow: auto;
    z-index: 1;
  }

  .conflict-bar > .conflict {
    border-width: 1px 0 0;
    border-radius: 0;
  }

  .conflict-actions {
    display: flex;
    gap: var(--_space);
  }

  .saving-line {
    position: relative;
    top: -2px;
  }

  .edit-bar > span {
    flex: 1 1 8em;
  }

  .edit-bar .button {
    min-height: 28px;
  }

  .edit-bar .urgent,
  .edit-report > .icon {
    color: var(--_danger);
  }

  .bar.edit-report {
    flex-wrap: nowrap;
    align-items: start;
    padding-block: 8px;
  }

  .edit-report > .icon {
    margin-top: 2px;
  }

  .edit-report > div {
    flex: auto;
    min-width: 0;
  }

  .edit-report b {
    color: var(--_text);
    font-weight: 600;
  }

  .account {
    max-height: 5.6em;
    overflow: auto;
    font-size: 0.93em;
    overflow-wrap: anywhere;
  }

  .account p {
    margin: 0;
  }
`;

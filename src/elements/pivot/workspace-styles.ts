import { css } from 'lit';
import { statusStyles } from './status-styles.js';

const frame = css`
  .workspace {
    display: flex;
    flex: auto;
    flex-direction: column;
    min-height: 0;
    container-type: inline-size;
  }

  .toolbar {
    display: flex;
    flex: none;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px var(--_space);
    padding: 4px var(--_space);
    border-bottom: 1px solid var(--_border);
  }

  .time-zone {
    display: flex;
    flex: 1 1 0;
    min-width: 0;
    align-items: center;
    gap: 4px;
    padding-inline: 4px;
    color: var(--_muted);
    font-size: 0.9em;
  }

  .time-zone svg {
    flex: none;
  }

  .time-zone span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .toolbar .actions {
    display: flex;
    gap: 4px;
    margin-inline-start: auto;
  }

  .toolbar .actions [aria-expanded='true'] {
    background-color: var(--_selected);
  }

  .main {
    display: flex;
    flex: auto;
    min-height: 0;
  }

  .table {
    position: relative;
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }

  .table.stale x-grid {
    opacity: 0.55;
    transition: opacity 0s 200ms;
  }

  x-dialog {
    --x-dialog-width: 1000px;
  }

  x-dialog x-grid {
    height: min(65dvh, 560px);
  }

  @container (width < 640px) {
    .main {
      flex-direction: column-reverse;
    }

    .actions span {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }

    .table {
      --x-grid-indent: 8px;
    }
  }
`;

const table = css`
  .table x-grid {
    flex: 1 1 0;
    min-height: 0;
    height: auto;
  }

  .table x-grid::part(subtotal-row),
  .table x-grid::part(total-cell) {
    font-weight: 600;
  }

  .table x-grid::part(total-cell) {
    background-color: color-mix(in srgb, var(--_text) 3%, transparent);
  }

  .table x-grid::part(group-header-cell) {
    display: block;
  }

  /* The label of a wide group stays in view while its columns scroll. */
  .heading {
    position: sticky;
    inset-inline-start: calc(var(--_label-width) + 12px);
    display: flex;
    align-items: center;
    gap: 2px;
    width: fit-content;
  }

  .heading .button {
    margin-inline-start: -6px;
  }
`;

const panel = css`
  .panel {
    display: flex;
    flex: 0 0 var(--x-pivot-panel-width, 240px);
    flex-direction: column;
    min-width: 0;
    overflow: hidden auto;
    border-inline-start: 1px solid var(--_border);
    background: var(--_subtle);
    scrollbar-width: thin;
    user-select: none;
  }

  .zone {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: 2px;
    padding: 6px 10px 10px;
    border-bottom: 1px solid var(--_border);
  }

  .zone.inviting {
    background-color: var(--_selected);
  }

  .zone-name {
    color: var(--_muted);
    font-size: 0.93em;
    font-weight: 600;
  }

  .chips {
    display: flex;
    flex-direction: column;
    grid-area: 2 / 1 / auto / -1;
    gap: 4px;
    min-width: 0;
  }

  .chip {
    position: relative;
    display: flex;
    align-items: center;
    max-width: 100%;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }

  .chip.dragged {
    border: 1px dashed var(--_accent);
  }

  .chip:is(.lands-before, .lands-after)::before {
    content: '';
    position: absolute;
    inset: -4px 0 auto;
    border: 1px solid var(--_accent);
  }

  .chip.lands-after::before {
    inset: auto 0 -4px;
  }

  .grab {
    display: flex;
    flex: auto;
    align-items: center;
    gap: 4px;
    min-width: 0;
    min-height: 28px;
    padding: 0 4px;
    border: 0;
    border-radius: var(--_radius);
    background: none;
    color: inherit;
    font: inherit;
    cursor: grab;
    outline-offset: -2px;
  }

  .grab bdi {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .grab .icon {
    color: var(--_muted);
  }

  .grip {
    display: flex;
    align-items: center;
    align-self: stretch;
  }

  /* A finger scrolls the list of fields, except on a grip. */
  .chip .grab,
  .grip {
    touch-action: none;
  }

  .chip .grab {
    font-weight: 500;
  }

  .chip .grab > .icon,
  .chip .button .icon {
    width: 12px;
  }

  .hint {
    padding: 4px 8px;
    border: 1px dashed var(--_border);
    border-radius: var(--_radius);
    color: var(--_muted);
  }

  .zone.fields {
    flex: 1 0 140px;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    align-items: stretch;
    min-height: 0;
    padding: 8px 0 0;
    border: 0;
  }

  .fields .zone-name {
    padding-inline: 10px;
  }

  .field-list {
    padding: 0 6px 6px;
    overflow: hidden auto;
    scrollbar-width: thin;
  }

  .field-list .grab {
    width: 100%;
  }

  .field-list .grab:hover {
    background: var(--_hover);
  }

  .field-list .grab > .icon {
    margin-inline-start: auto;
    color: var(--_accent);
  }

  .ghost {
    inset: auto;
    margin: 0;
    padding: 4px 10px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_raised);
    color: var(--_text);
    box-shadow: var(--_shadow);
    font-weight: 600;
    pointer-events: none;
  }

  @container (width < 640px) {
    .panel {
      flex: none;
      max-height: 45%;
      border: 0;
    }

    .zone {
      grid-template-columns: 5.2em minmax(0, 1fr) auto;
      gap: 4px;
      padding: 4px 10px;
    }

    .zone > .button {
      grid-area: 1 / 3;
    }

    .chips {
      flex-flow: row wrap;
      grid-area: 1 / 2;
    }

    .chip:is(.lands-before, .lands-after)::before {
      inset-block: 0;
      inset-inline: -4px auto;
    }

    .chip.lands-after::before {
      inset-inline: auto -4px;
    }

    .chip .grip {
      display: none;
    }

    .chip .grab {
      padding-inline: 8px 0;
    }

    /* Each zone's own button offers the fields. */
    .zone.fields {
      display: none;
    }
  }

  @media (pointer: coarse) {
    .grab,
    .panel .button.icon-only {
      min-width: 28px;
      min-height: 34px;
    }
  }
`;

export const workspaceStyles = [frame, statusStyles, table, panel];

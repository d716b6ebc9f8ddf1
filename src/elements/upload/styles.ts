import { css } from 'lit';

/** `.zone`: where files are dropped. It has `.over` during a drag. */
export const zoneStyles = css`
  .zone {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: center;
    gap: var(--_space);
    padding: calc(var(--_space) * 2);
    border: 1px dashed var(--_control-border);
    border-radius: var(--_radius);
    color: var(--_muted);
  }

  .zone.over {
    border: 1px solid var(--_accent);
    background: var(--_selected);
  }

  @media (pointer: coarse) {
    .drop-hint {
      display: none;
    }
  }
`;

export const fileListStyles = css`
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    display: flex;
    align-items: center;
    gap: var(--_space);
    padding-block: var(--_space);
  }

  li + li {
    border-top: 1px solid var(--_border);
  }

  .mark {
    display: grid;
    flex: none;
    place-items: center;
    width: var(--x-upload-preview-size, 32px);
    height: var(--x-upload-preview-size, 32px);
    border-radius: var(--_radius);
    background: var(--_hover);
    color: var(--_muted);
    object-fit: cover;
  }

  .about {
    display: grid;
    flex: 1;
    gap: 2px;
    justify-items: start;
    min-width: 0;
  }

  .name {
    max-width: 100%;
    overflow: hidden;
    color: inherit;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .status {
    color: var(--_muted);
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
  }

  .done .mark {
    color: var(--_success);
  }

  :is(.failed, .refused) :is(.mark, .status) {
    color: var(--_danger);
  }
`;

export const uploadStyles = css`
  :host {
    display: block;
  }

  #label {
    margin-bottom: 4px;
    font-weight: 500;
  }

  #hint {
    display: block;
    color: var(--_muted);
    font-size: 0.9em;
  }

  #hint::slotted(*) {
    display: block;
    margin-block: 4px 0 !important;
  }
`;

export const uploadFieldStyles = css`
  :host {
    width: var(--x-field-width, 20em);
  }

  .zone {
    flex-wrap: nowrap;
    justify-content: start;
    gap: 0;
    padding: 0;
    font-size: inherit;
  }

  .drop-hint {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  .zone .button {
    flex: none;
    min-height: calc(var(--_control-height) - 2px);
    padding-inline: var(--_space);
    color: var(--_accent);
  }

  .zone .button[aria-disabled='true'] {
    color: var(--_muted);
    cursor: default;
  }

  .invalid .zone {
    border-color: var(--_danger);
  }

  li {
    padding-block: calc(var(--_space) * 0.75);
  }
`;

export const downloadButtonStyles = css`
  :host {
    display: inline-flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 var(--_space);
    vertical-align: middle;
  }

  #start {
    position: relative;
    overflow: hidden;
  }

  #start[aria-disabled='true'] {
    cursor: progress;
  }

  progress {
    position: absolute;
    inset: auto 0 0;
    height: 3px;
    border-radius: 0;
  }

  .status {
    color: var(--_muted);
    font-size: 0.9em;
    font-variant-numeric: tabular-nums;
  }

  [role='alert'] {
    color: var(--_danger);
  }
`;

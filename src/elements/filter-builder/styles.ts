import { css } from 'lit';

export const builderStyles = css`
  :host {
    display: block;
  }

  .group,
  .children {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--_space);
  }

  .children:not(:has(*)) {
    display: none;
  }

  .inner {
    padding: var(--_space);
    border: 1px solid var(--_border);
    border-inline-start: 3px solid color-mix(in srgb, var(--_accent) 55%, transparent);
    border-radius: var(--_radius);
    background: var(--_subtle);
  }

  .inner .inner {
    background: var(--_surface);
  }

  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    font-weight: 500;
  }

  .rule {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    column-gap: 2px;
    container-type: inline-size;
  }

  .controls {
    display: grid;
    grid-template-columns: minmax(0, 7fr) minmax(0, 5.5fr) minmax(0, 10fr);
    align-items: start;
    gap: 6px;
  }

  .kept {
    grid-column: 2 / -1;
  }

  @container (width < 35em) {
    .controls {
      grid-template-columns: repeat(2, minmax(0, 1fr));
    }

    .operand,
    .kept {
      grid-column: 1 / -1;
    }

    .controls,
    .note:has(*) {
      margin-bottom: 4px;
    }
  }

  .button.remove {
    width: var(--_control-height);
    height: var(--_control-height);
  }

  .note {
    display: flex;
    grid-column: 1 / -1;
    gap: 6px;
    margin: 0;
    color: var(--_muted);
    font-size: 0.9em;
  }

  .note:has(*) {
    margin-top: 4px;
  }

  .note .icon {
    margin-top: 1px;
    color: var(--_warning);
  }

  .actions {
    display: flex;
    flex-wrap: wrap;
  }

  .actions .button {
    padding-inline: 6px var(--_space);
    color: var(--_accent);
  }
`;

import { css } from 'lit';

/** For what `ConflictView` renders. It stands in the shadow root of a form, a CRUD or a grid. */
export const conflictStyles = css`
  .conflict {
    display: grid;
    gap: var(--_space);
    padding: var(--_space) calc(var(--_space) * 1.5) calc(var(--_space) * 1.5);
    border: 1px solid color-mix(in srgb, var(--_warning) 35%, transparent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_warning) 7%, transparent);
    color: var(--_text);
    overflow-wrap: anywhere;
  }

  .conflict > p {
    display: flex;
    gap: var(--_space);
    margin: 0;
  }

  .conflict > p > .icon {
    flex: none;
    margin-block-start: 2px;
    color: var(--_warning);
  }

  .conflict fieldset {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--_space);
    min-width: 0;
    max-width: 44rem;
    margin: 0;
    padding: 0;
    border: 0;
  }

  .conflict legend {
    margin: 0;
    padding: 0 0 4px;
    border: 0;
    font-weight: 500;
  }

  .conflict label {
    display: grid;
    grid-template: auto 1fr / auto 1fr;
    gap: 0 6px;
    padding: 6px var(--_space);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    cursor: pointer;
  }

  .conflict label:has(:checked) {
    border-color: var(--_accent);
  }

  .conflict input {
    align-self: center;
    margin: 0;
    accent-color: var(--_accent);
  }

  .conflict .side {
    color: var(--_muted);
  }

  .conflict .value {
    grid-column: 1 / 3;
    max-height: 8lh;
    overflow: auto;
    white-space: pre-line;
  }
`;

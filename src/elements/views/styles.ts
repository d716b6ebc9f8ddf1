import { css } from 'lit';

/** For the parts of a bar that is a wrapping flex row. */
export const viewStyles = css`
  .view-buttons,
  .view-question,
  .view-notice {
    display: flex;
    align-items: center;
    gap: 4px var(--_space);
    min-width: 0;
    max-width: 100%;
    margin: 0;
  }

  :is(.view-buttons, .view-question, .view-notice) .button:not(.icon-only) {
    min-height: 28px;
  }

  .view-buttons .button {
    padding-inline: 6px;
  }

  .view-button {
    min-width: 0;
    max-width: 22em;
    margin-inline-start: -6px;
  }

  .view-button > bdi {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  .view-button > .icon,
  .view-changed {
    color: var(--_muted);
  }

  .view-changed {
    font-size: 0.93em;
    white-space: nowrap;
  }

  .button.view-save {
    color: var(--_accent);
  }

  .view-question > input {
    width: 16em;
    min-width: 0;
    height: 28px;
    padding: 0 8px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    outline-offset: -1px;
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
  }

  .view-question > [aria-disabled='true'] {
    opacity: 0.5;
  }

  :is(.view-question, .view-notice) > span {
    color: var(--_text);
    overflow-wrap: anywhere;
  }

  .view-notice {
    flex: 1 0 100%;
    order: 1;
    padding-block: 2px;
    font-size: 0.93em;
  }

  .view-notice > span {
    flex: auto;
  }

  .view-notice > .icon {
    color: var(--_warning);
  }

  .view-notice.failure > .icon {
    color: var(--_danger);
  }
`;

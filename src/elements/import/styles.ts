import { css } from 'lit';

export const importStyles = css`
  :host {
    display: contents;
  }

  x-dialog.wide {
    --x-dialog-width: 68rem;
  }

  .body {
    display: flex;
    flex-direction: column;
    gap: calc(var(--_space) * 1.5);
  }

  p {
    margin: 0;
    overflow-wrap: anywhere;
  }

  strong {
    font-weight: 600;
  }

  .muted {
    color: var(--_muted);
  }

  .summary,
  .row,
  .note {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: var(--_space);
  }

  .summary {
    justify-content: space-between;
    min-height: 24px;
  }

  .button.toggle {
    min-height: 28px;
    margin-inline: calc(var(--_space) * -1);
    padding-inline: var(--_space);
    color: var(--_muted);
  }

  .toggle[aria-expanded='true'] .icon {
    rotate: 180deg;
  }

  select {
    min-width: 0;
    max-width: 100%;
    height: var(--_control-height);
    padding-inline: 6px;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
    font-weight: 400;
    text-overflow: ellipsis;
  }

  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr));
    gap: var(--_space) calc(var(--_space) * 1.5);
    padding-bottom: calc(var(--_space) * 2);
    border-bottom: 1px solid var(--_border);
  }

  .settings label {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
  }

  .modes {
    column-gap: calc(var(--_space) * 2);
  }

  .check {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 24px;
  }

  .check input {
    flex: none;
    width: 16px;
    height: 16px;
    margin: 0;
    accent-color: var(--_accent);
  }

  .segments {
    display: flex;
    gap: 2px;
    width: fit-content;
    max-width: 100%;
    padding: 2px;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 2px);
    background: var(--_subtle);
  }

  .segments label {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 0 6px;
    min-height: calc(var(--_control-height) - 6px);
    padding-inline: calc(var(--_space) * 1.5);
    border: 1px solid transparent;
    border-radius: var(--_radius);
    text-align: center;
  }

  .segments input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    border-radius: inherit;
    background: none;
    appearance: none;
    cursor: pointer;
  }

  .segments input:disabled {
    cursor: default;
  }

  .segments label:has(:disabled) {
    color: var(--_muted);
  }

  .segments label:has(:checked) {
    border-color: var(--_accent);
    background: var(--_surface);
  }

  .note {
    --_tone: var(--_warning);
    column-gap: calc(var(--_space) * 2);
    padding: var(--_space) calc(var(--_space) * 1.5);
    border: 1px solid color-mix(in srgb, var(--_tone) 35%, transparent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_tone) 7%, transparent);
  }

  .note.failure {
    --_tone: var(--_danger);
  }

  .note.question {
    --_tone: var(--_accent);
  }

  .note p {
    display: flex;
    flex: 1 1 18rem;
    gap: var(--_space);
  }

  .note p .icon {
    margin-block-start: 2px;
    color: var(--_tone);
  }

  .button.choice {
    flex-direction: column;
    align-items: start;
    gap: 0;
    max-width: 100%;
    padding-block: 4px;
    text-align: start;
    white-space: normal;
  }

  .choice .muted {
    font-size: 0.9em;
    font-weight: 400;
  }

  /* The rows take the room that is left, so that only they scroll. */
  @media (min-width: 641px) and (min-height: 700px) {
    .body {
      max-height: calc(100dvh - 10.5rem);
    }

    .body > :not(.preview) {
      flex: none;
    }

    .body > .preview {
      min-height: 6rem;
    }
  }

  @media (max-width: 640px) {
    .choice,
    .question .row {
      flex: 1 1 9rem;
    }

    .segments {
      width: 100%;
    }

    .segments label {
      flex: auto;
      padding-inline: 4px;
    }

    .counts label {
      flex-direction: column-reverse;
      padding-block: 2px;
    }

    .counts span {
      font-size: 0.85em;
    }
  }

  @media (forced-colors: active) {
    .segments label:not(:has(:checked)) {
      border-color: Canvas;
    }
  }
`;

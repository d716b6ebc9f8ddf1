import { css } from 'lit';

export const fieldStyles = css`
  :host {
    display: inline-block;
    width: var(--x-field-width, 14em);
    max-width: 100%;
    vertical-align: top;
  }

  .field {
    position: relative;
  }

  #label {
    display: block;
    margin-bottom: 4px;
    font-weight: 500;
  }

  :host([required]:not([readonly])) #label::after {
    content: '*' / '';
    margin-inline-start: 2px;
    color: var(--_muted);
  }

  #hint,
  #error {
    margin-top: 4px;
    color: var(--_muted);
    font-size: 0.9em;
    overflow-wrap: anywhere;
  }

  #error {
    color: var(--_danger);
  }

  .field:not(.invalid) #error {
    margin: 0;
  }

  .box {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: var(--_control-height);
    padding-inline: var(--_space);
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
    anchor-name: --control;
  }

  .box:has(> #control:focus, > * > #control:focus) {
    outline: var(--_focus-ring);
    outline-offset: -1px;
  }

  :host([readonly]) .box {
    border-color: var(--_border);
    background: var(--_subtle);
  }

  :host(:disabled) :is(.box, .choice, #label) {
    opacity: 0.55;
  }

  .invalid .box {
    border-color: var(--_danger);
    outline-color: var(--_danger) !important;
  }

  .box #control {
    flex: 1;
    align-self: stretch;
    width: 100%;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
    color: inherit;
    font: inherit;
    text-align: inherit;
    text-overflow: ellipsis;
  }

  .box > .button {
    min-height: min(24px, var(--_control-height) - 2px);
    margin-inline: -2px -4px;
  }

  ::placeholder,
  slot:is([name='prefix'], [name='suffix']),
  .unit {
    color: var(--_muted);
    opacity: 1;
    white-space: nowrap;
  }

  ::-ms-reveal,
  ::-webkit-search-cancel-button {
    display: none;
  }

  .box ~ .popup {
    position-anchor: --control;
  }
`;

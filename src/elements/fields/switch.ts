import { css, type PropertyValues } from 'lit';
import { ToggleField } from './toggle-field.js';

const styles = css`
  input {
    --_track: var(--_control-border);
    --_thumb: var(--_surface);
    width: 34px;
    height: 20px;
    margin-block: calc((1lh - 20px) / 2);
    border-radius: 10px;
    appearance: none;
    background: radial-gradient(circle closest-side, var(--_thumb) 6.5px, transparent 7.25px) var(--_side) / 20px 20px
      no-repeat var(--_track);
    cursor: pointer;
    transition: background var(--_duration);
  }

  input,
  input:dir(rtl):checked {
    --_side: 0;
  }

  input:checked,
  input:dir(rtl) {
    --_side: 100%;
  }

  input:checked {
    --_track: var(--_accent);
    --_thumb: var(--_on-accent);
  }

  :host([readonly]) input:checked {
    --_track: var(--_muted);
  }

  :host([readonly]) input,
  input:disabled {
    cursor: default;
  }

  @media (forced-colors) {
    input#control {
      --_track: Canvas;
      --_thumb: CanvasText;
      forced-color-adjust: none;
      box-shadow: inset 0 0 0 1px CanvasText;
      outline-color: Highlight;
    }

    input#control:checked {
      --_track: SelectedItem;
      --_thumb: SelectedItemText;
    }
  }
`;

/**
 * On or off. As on a checkbox, the state is `checked`, and `value` is what it submits while it is on.
 *
 * @tag x-switch
 */
export class XSwitch extends ToggleField {
  static override styles = [ToggleField.styles, styles];

  protected override updated(changes: PropertyValues): void {
    super.updated(changes);
    this.control!.role = 'switch';
  }
}

import { define } from '../../core/define.js';
import { XButton } from './button.js';
import { XCheckboxGroup } from './checkbox-group.js';
import { XCheckbox } from './checkbox.js';
import { XComboBox } from './combo-box.js';
import { XDateField } from './date-field.js';
import { XDatetimeField } from './datetime-field.js';
import { XNumberField } from './number-field.js';
import { XSelect } from './select.js';
import { XTextArea } from './text-area.js';
import { XTextField } from './text-field.js';

define('x-button', XButton);
define('x-checkbox-group', XCheckboxGroup);
define('x-checkbox', XCheckbox);
define('x-combo-box', XComboBox);
define('x-date-field', XDateField);
define('x-datetime-field', XDatetimeField);
define('x-number-field', XNumberField);
define('x-select', XSelect);
define('x-text-area', XTextArea);
define('x-text-field', XTextField);

declare global {
  interface HTMLElementTagNameMap {
    'x-button': XButton;
    'x-checkbox-group': XCheckboxGroup;
    'x-checkbox': XCheckbox;
    'x-combo-box': XComboBox;
    'x-date-field': XDateField;
    'x-datetime-field': XDatetimeField;
    'x-number-field': XNumberField;
    'x-select': XSelect;
    'x-text-area': XTextArea;
    'x-text-field': XTextField;
  }
}

export {
  XButton,
  XCheckboxGroup,
  XCheckbox,
  XComboBox,
  XDateField,
  XDatetimeField,
  XNumberField,
  XSelect,
  XTextArea,
  XTextField,
};
export type { FieldChoice } from './choices.js';

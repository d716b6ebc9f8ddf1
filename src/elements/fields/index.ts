import { define } from '../../core/define.js';
import { XButton } from './button.js';
import { XCheckboxGroup } from './checkbox-group.js';
import { XCheckbox } from './checkbox.js';
import { XComboBox } from './combo-box.js';
import { XCustomField } from './custom-field.js';
import { XDateField } from './date-field.js';
import { XDateRangeField } from './date-range-field.js';
import { XDatetimeField } from './datetime-field.js';
import { JsonText } from './json-text.js';
import { XNumberField } from './number-field.js';
import { XRadioGroup } from './radio-group.js';
import { XSelect } from './select.js';
import { XSlider } from './slider.js';
import { XSwitch } from './switch.js';
import { XTextArea } from './text-area.js';
import { XTextField } from './text-field.js';
import { XTimeField } from './time-field.js';

define('x-button', XButton);
define('x-checkbox-group', XCheckboxGroup);
define('x-checkbox', XCheckbox);
define('x-combo-box', XComboBox);
define('x-custom-field', XCustomField);
define('x-date-field', XDateField);
define('x-date-range-field', XDateRangeField);
define('x-datetime-field', XDatetimeField);
define('x-json-text', JsonText);
define('x-number-field', XNumberField);
define('x-radio-group', XRadioGroup);
define('x-select', XSelect);
define('x-slider', XSlider);
define('x-switch', XSwitch);
define('x-text-area', XTextArea);
define('x-text-field', XTextField);
define('x-time-field', XTimeField);

declare global {
  interface HTMLElementTagNameMap {
    'x-button': XButton;
    'x-checkbox-group': XCheckboxGroup;
    'x-checkbox': XCheckbox;
    'x-combo-box': XComboBox;
    'x-custom-field': XCustomField;
    'x-date-field': XDateField;
    'x-date-range-field': XDateRangeField;
    'x-datetime-field': XDatetimeField;
    'x-number-field': XNumberField;
    'x-radio-group': XRadioGroup;
    'x-select': XSelect;
    'x-slider': XSlider;
    'x-switch': XSwitch;
    'x-text-area': XTextArea;
    'x-text-field': XTextField;
    'x-time-field': XTimeField;
  }
}

export {
  XButton,
  XCheckboxGroup,
  XCheckbox,
  XComboBox,
  XCustomField,
  XDateField,
  XDateRangeField,
  XDatetimeField,
  XNumberField,
  XRadioGroup,
  XSelect,
  XSlider,
  XSwitch,
  XTextArea,
  XTextField,
  XTimeField,
};
export type { FieldChoice } from './choices.js';
export type { DateRange } from './date-range.js';

import { shift } from '../../../test/support/field-types.js';
import { actsAsFormControl } from '../../../test/support/form-suite.js';
import { press, type } from '../../../test/support/input.js';
import './index.js';

const typed = (tag, text, value, submitted = String(value)) => ({
  tag,
  value,
  submitted: [submitted],
  attributes: { value: submitted },
  enter: () => type(text),
});

const setUp = (field) => {
  field.items = [
    { value: 1, label: 'One' },
    { value: 2, label: 'Two' },
  ];
};

// Firefox and WebKit load only the files that name the tag, and the shared suite is for @all-browsers.
actsAsFormControl(typed('x-text-field', 'Ada', 'Ada'));
actsAsFormControl({ ...typed('x-text-area', 'Ada', 'Ada'), submitsOnEnter: false });
actsAsFormControl(typed('x-number-field', '1,234.5', 1234.5));
actsAsFormControl(typed('x-date-field', '1/31/2026', '2026-01-31'));
actsAsFormControl({
  ...typed('x-datetime-field', '1/31/2026 9pm', '2026-01-31T12:00:00.000Z'),
  setUp: (field) => {
    field.timeZone = 'Asia/Tokyo';
  },
});
actsAsFormControl(typed('x-time-field', '1:45 pm', '13:45'));
actsAsFormControl({
  ...typed('x-custom-field', '1h 30m', 90),
  setUp: (field) => {
    field.type = shift.fields.lasts.customType.name;
  },
});
for (const tag of ['x-checkbox', 'x-switch']) {
  actsAsFormControl({
    tag,
    property: 'checked',
    value: true,
    empty: false,
    submitted: ['on'],
    submittedEmpty: [],
    attributes: { checked: '' },
    enter: () => press('Space'),
  });
}
actsAsFormControl({
  tag: 'x-checkbox-group',
  setUp,
  value: [1],
  submitted: ['1'],
  submittedEmpty: [],
  attributes: { value: '1' },
  enter: () => press('Space'),
});
actsAsFormControl({ ...typed('x-select', 'T', 2), setUp, submitsOnEnter: false });
actsAsFormControl({ ...typed('x-combo-box', 'two', 2), setUp });
actsAsFormControl({
  submittedEmpty: [],
  tag: 'x-combo-box',
  setUp(field) {
    setUp(field);
    field.multiple = true;
  },
  value: [1],
  submitted: ['1'],
  attributes: { value: '1' },
  enter: () => press('ArrowDown', 'Enter'),
});
actsAsFormControl({ ...typed('x-radio-group', ' ', 1), setUp });
actsAsFormControl({ ...typed('x-slider', '', 100), enter: () => press('End') });
actsAsFormControl(
  typed(
    'x-date-range-field',
    '1/1/2026-1/31/2026',
    { start: '2026-01-01', end: '2026-01-31' },
    '2026-01-01/2026-01-31',
  ),
);

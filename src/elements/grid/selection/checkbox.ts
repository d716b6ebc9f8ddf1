import type { GridColumn } from '../columns/options.js';

export const CHECKBOX_COLUMN = { key: 'x-selection', width: 40, frozen: true, align: 'center' } satisfies GridColumn;

export function createCheckbox(): HTMLInputElement {
  const checkbox = Object.assign(document.createElement('input'), {
    type: 'checkbox',
    tabIndex: -1,
    className: 'checkbox',
  });
  checkbox.part.value = 'checkbox';
  return checkbox;
}
